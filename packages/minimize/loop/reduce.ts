import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { Duties } from "./duties.ts";

/** Shrinks the cubes one after another, in `order`, as far as leaves the function covered. */
export function reduce(problem: Problem, cover: CubeList, order: number[], budget: Budget): CubeList {
  const cubes = cover.pick(order), duties = new Duties(problem, budget), cube = cover.space.newCube();
  for (let k = 0; k < cubes.length && budget.spend(); k++) {
    if (duties.focus(cubes, k).enclose(cube)) cubes.write(k, cube);
    else cubes.erase(k);
  }
  return cubes.withoutEmpty();
}

/** Each cube shrunk as if it were the only one to shrink. The result is no cover. */
export function cores(problem: Problem, cover: CubeList, budget: Budget): CubeList {
  const result = new CubeList(cover.space, cover.length);
  const duties = new Duties(problem, budget), cube = cover.space.newCube();
  for (let k = 0; k < cover.length && budget.spend(); k++) {
    if (duties.focus(cover, k).enclose(cube)) result.push(cube);
  }
  return result;
}
