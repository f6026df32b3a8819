import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { solveCovering } from "../covering/solve.ts";
import type { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { coveringRows } from "./covering_rows.ts";

/** What {@linkcode selectCubes} may spend. Both amounts of work come out of the budget. */
export interface SelectOptions {
  budget: Budget;
  random: Random;
  tableWork: number;
  solverWork: number;
  /** Hears the number of cubes now and then. */
  onProgress?: (cubes: number) => void;
}

/** An irredundant cover, and whether no smaller one was on offer. */
export interface Selection {
  cubes: CubeList;
  proven: boolean;
}

/**
 * The fewest of the `candidates` that cover the function, as far as the work allows; nothing if the
 * covering table is too large. `cover` is any cover of the problem.
 */
export function selectCubes(
  problem: Problem,
  cover: CubeList,
  candidates: CubeList,
  { budget, random, tableWork, solverWork, onProgress }: SelectOptions,
): Selection | undefined {
  const tableBudget = budget.part(tableWork);
  const rows = coveringRows(problem.off ? problem.on : cover, problem.dontCare, candidates, tableBudget);
  budget.spend(tableBudget.spent);
  if (!rows) return undefined;
  const cube = cover.space.newCube(), solverBudget = budget.part(solverWork);
  const penalties = candidates.places().map((k) => cover.space.transistors(candidates.read(k, cube)));
  const { columns, proven } = solveCovering(rows, solverBudget, { penalties, random, onProgress });
  budget.spend(solverBudget.spent);
  return { cubes: candidates.pick(columns), proven };
}
