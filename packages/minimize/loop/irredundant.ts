import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { Duties } from "./duties.ts";
import { bySize } from "./order.ts";
import { selectCubes } from "./select.ts";

/** With fewer redundant cubes than this, no choice among them beats dropping the smallest first. */
const WORTH_A_TABLE = 3;
/** The work that the covering table, and then its solution, may take per redundant cube. */
const TABLE_WORK = 40_000;
const SOLVER_WORK = 2_000;

/** Drops redundant cubes one at a time, the smallest first. */
export function dropRedundant(problem: Problem, cover: CubeList, budget: Budget): CubeList {
  const cubes = cover.pick(bySize(cover)), duties = new Duties(problem, budget);
  for (let k = 0; k < cubes.length && budget.spend(); k++) {
    if (!duties.focus(cubes, k).exist()) cubes.erase(k);
  }
  return cubes.withoutEmpty();
}

/** A small subset of the cover that still covers the function, and from which no cube can go. */
export function irredundant(problem: Problem, cover: CubeList, budget: Budget, random: Random): CubeList {
  const duties = new Duties(problem, budget);
  const needed = new CubeList(cover.space, cover.length), optional = new CubeList(cover.space);
  for (let k = 0; k < cover.length; k++) {
    (!budget.spend() || duties.focus(cover, k).exist() ? needed : optional).pushFrom(cover, k);
  }
  if (optional.length <= 1) return needed;
  const rest = { ...problem, dontCare: CubeList.concat(needed, problem.dontCare) };
  const selection = optional.length < WORTH_A_TABLE ? undefined : selectCubes(rest, optional, optional, {
    budget,
    random,
    tableWork: optional.length * (TABLE_WORK + rest.dontCare.length),
    solverWork: optional.length * SOLVER_WORK,
  });
  return CubeList.concat(needed, selection?.cubes ?? dropRedundant(rest, optional, budget));
}
