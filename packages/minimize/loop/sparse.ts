import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube, lower, partsOf } from "../cubes/space.ts";
import { Duties } from "./duties.ts";
import { Expander } from "./expand.ts";
import { bySize } from "./order.ts";

/** Disconnects cubes from outputs that do not need them. Returns the places of those that lost some. */
function lowerOutputs(problem: Problem, cubes: CubeList, budget: Budget): number[] {
  const { space } = cubes, duties = new Duties(problem, budget), cube = space.newCube();
  const inputs = space.outputCube([]);
  return cubes.places().filter((k) => {
    const outputs = partsOf(cubes.read(k, cube), inputs);
    if (outputs.length === 0 || !budget.spend()) return false;
    duties.focus(cubes, k);
    const idle = outputs.filter((part) => !duties.existAt(part));
    for (const part of idle) lower(cube, part);
    cubes.write(k, cube);
    return idle.length > 0 && idle.length < outputs.length;
  });
}

/** Drops literals from the cubes at `places`, which keep their outputs. Returns whether any went. */
function raiseInputs(
  problem: Problem,
  cubes: CubeList,
  places: number[],
  budget: Budget,
  random: Random,
): boolean {
  const { space } = cubes, cube = space.newCube(), limit = space.newCube();
  const expander = new Expander(problem, cubes.withoutEmpty(), new CubeList(space), budget, random);
  let changed = false;
  for (const k of places) {
    if (!budget.spend()) break;
    copyCube(limit, cubes.read(k, cube));
    for (let w = 0; w < space.outputWord; w++) limit[w] = space.full[w];
    if (!expander.focus(cube, limit)) continue;
    expander.grow(cube);
    cubes.write(k, cube);
    changed = true;
  }
  return changed;
}

/**
 * Trades the spare outputs of prime cubes for fewer literals. In the result no literal, no cube and no
 * connection to an output can go.
 */
export function makeSparse(problem: Problem, primes: CubeList, budget: Budget, random: Random): CubeList {
  const cubes = primes.pick(bySize(primes));
  let lowered: number[];
  do lowered = lowerOutputs(problem, cubes, budget); while (
    lowered.length > 0 && raiseInputs(problem, cubes, lowered, budget, random)
  );
  return cubes.withoutEmpty();
}
