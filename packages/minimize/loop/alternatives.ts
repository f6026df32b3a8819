import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { CubeList } from "../cubes/cube_list.ts";
import { CubeSet } from "../cubes/cube_set.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube } from "../cubes/space.ts";
import { Expander } from "./expand.ts";
import { cores } from "./reduce.ts";

/** The most other cores towards which one core is grown. */
const MAX_PARTNERS = 6;

/**
 * The cubes of an irredundant cover, and other primes that could take their places: each cube is shrunk to
 * its core, then grown over the core of another cube, and `detours` times in a random direction.
 */
export function alternatives(
  problem: Problem,
  cover: CubeList,
  detours: number,
  budget: Budget,
  random: Random,
): CubeList {
  const { space } = cover, found = CubeSet.of(cover), core = space.newCube(), cube = space.newCube();
  const targets = cores(problem, cover, budget);
  const expander = new Expander(problem, cover, targets, budget, random);
  for (let k = 0; k < targets.length && budget.spend(); k++) {
    if (found.has(targets.read(k, core)) || !expander.focus(core)) continue;
    for (const partner of random.shuffle(expander.reachable(core)).slice(0, MAX_PARTNERS)) {
      expander.grow(targets.supercube(partner, core, cube), detours % 2 === 0);
      found.add(cube);
    }
    for (let detour = 0; detour < detours; detour++) {
      copyCube(cube, core);
      expander.growAtRandom(cube);
      found.add(cube);
    }
  }
  return found.cubes;
}
