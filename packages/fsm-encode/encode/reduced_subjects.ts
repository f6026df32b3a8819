import type { Run } from "@logos-stream/mbd-core/unstable";
import { findClosedCover } from "../reduce/closed_cover.ts";
import { coverTable } from "../reduce/cover_table.ts";
import { minimizeStates } from "../reduce/minimize_states.ts";
import { chain, type Reduction } from "../table.ts";
import { type Demands, type Subject, subjectOf } from "./subject.ts";

/** The SAT work that `encode` spends on minimizing states, a quarter of what `reduce` does. */
const REDUCTION_WORK = { fast: 1e7, normal: 1e8, high: 1e9 };

/**
 * Tables that do a machine's work, fewest states first: its minimum, up to `variants` other closed covers, and the
 * table with only equivalent states merged. The fewest states do not always give the smallest logic. If the pins
 * rule out all of these, the machine itself remains.
 */
export function reducedSubjects(live: Subject, demands: Demands, variants: number, run: Run): Subject[] {
  const work = run.byEffort(REDUCTION_WORK), { best, refined, problem } = minimizeStates(live, run, work);
  const reductions: Reduction[] = [best], budget = run.budget(work / 2), random = run.random();
  for (let k = 0; problem && k < variants && !budget.exhausted; k++) {
    // Every second cover may have one class more, if that takes no more bits.
    const fewest = best.classes.length, size = fewest + (fewest & fewest - 1 ? k % 2 : 0);
    const cover = findClosedCover(problem, size, budget, random);
    const reduction = typeof cover === "string" ? undefined : coverTable(refined.table, cover, budget);
    if (reduction) reductions.push(chain(refined, reduction));
  }
  const distinct = new Map([...reductions, refined].map((each) => [each.classes.join(" "), each]));
  const subjects = [...distinct.values()].flatMap((reduction) => subjectOf(reduction, demands) ?? []);
  return subjects.length > 0 ? subjects.sort((a, b) => a.classes.length - b.classes.length) : [live];
}
