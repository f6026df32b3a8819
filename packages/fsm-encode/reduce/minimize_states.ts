import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import { chain, quotient, type Reduction } from "../table.ts";
import { incompatibleClique } from "./clique.ts";
import { type CoverProblem, coverProblem, findClosedCover } from "./closed_cover.ts";
import { Compatibility } from "./compatibility.ts";
import { coverTable } from "./cover_table.ts";
import { foldStates } from "./folding.ts";
import { mergeEquivalent } from "./refinement.ts";

/** The work allowed to each step that comes before the exact search: a second or two at most. */
const WORK = { refinement: 2e7, table: 2e8, clique: 5e7, folding: 5e7, letters: 2e7 };

/** What state minimization found. Its reductions are of the machine. */
export interface StateMinimization {
  /** The machine with only equivalent states merged. */
  refined: Reduction;
  best: Reduction;
  /** No machine with fewer states will do. */
  lowerBound: number;
  /** Of the states of `refined`, unless they are too many or known to be incompatible. */
  compatibility?: Compatibility;
  /** Describes the closed covers of `refined`, if there are any with fewer states and the budget allowed. */
  problem?: CoverProblem;
}

/** Merges equivalent states, then compatible ones greedily, then spends `exactWork` on finding the minimum. */
export function minimizeStates(live: Reduction, run: Run, exactWork: number): StateMinimization {
  const merged = mergeEquivalent(live.table, run.budget(WORK.refinement));
  const refined = chain(live, merged), { table } = refined, count = table.rows.length;
  if (merged.complete) return { refined, best: refined, lowerBound: count };

  const compatibility = Compatibility.of(table, run.budget(WORK.table));
  const clique = compatibility ? incompatibleClique(compatibility, run.budget(WORK.clique)) : [0];
  const known = { compatibility, lowerBound: clique.length };
  const folded = quotient(table, foldStates(table, known, run.budget(WORK.folding), run.random()));
  const found: StateMinimization = { refined, best: chain(refined, folded), ...known };
  if (compatibility && exactWork > 0 && clique.length < count) {
    found.problem = coverProblem(table, compatibility, clique, run.budget(WORK.letters));
    searchUpward(found, run, run.budget(exactWork));
  }
  return found;
}

/** Tries each size from the lower bound up. One that is too hard to decide leaves work for the larger ones. */
function searchUpward(found: StateMinimization, run: Run, budget: Budget): void {
  const { problem, refined } = found;
  for (
    let size = found.lowerBound;
    problem && size < found.best.classes.length && !budget.exhausted;
    size++
  ) {
    run.progress(`trying ${size} states`, found.best.classes.length, "states");
    const part = budget.part(budget.remaining / (size + 1 < found.best.classes.length ? 2 : 1));
    const cover = findClosedCover(problem, size, part);
    budget.spend(part.spent);
    if (cover === "unsat") found.lowerBound = size + 1;
    else if (cover !== "unknown") {
      const reduction = coverTable(refined.table, cover, run.budget(WORK.letters));
      if (reduction) found.best = chain(refined, reduction);
      return;
    }
  }
}
