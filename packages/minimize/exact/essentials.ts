import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import { GapFinder } from "../cubes/gap_finder.ts";
import type { Problem } from "../cubes/problem.ts";

/** A prime cover in two parts. */
export interface Essentials {
  /** Primes that hold an ON point that no other prime holds. Some minimum cover has them all. */
  essential: CubeList;
  /** The other cubes. */
  rest: CubeList;
}

/**
 * Sasao's test (1984): a prime is essential if one of its ON points has no neighbour outside the prime that
 * is ON or free. The test needs the don't cares as cubes, so with an OFF-set it finds none.
 */
export function findEssentials({ dontCare, off }: Problem, primes: CubeList, budget: Budget): Essentials {
  const { space } = primes, essential = new CubeList(space), rest = new CubeList(space);
  const allowed = CubeList.concat(primes, dontCare), shadows = new GapFinder(space, budget);
  const prime = space.newCube(), shadow = space.newCube(), conflicts = space.newCube();
  // A value that only the other cube has is a neighbour of every value of the prime, shared or not.
  const addValueShadows = (k: number): void => {
    for (let w = space.binaryWords; w < space.words; w++) {
      if ((allowed.data[k * space.words + w] & ~prime[w]) === 0) continue;
      conflicts.fill(0)[w] = 1;
      space.copyVariables(allowed.intersection(k, prime, shadow), prime, conflicts);
      shadows.cubes.push(shadow);
    }
  };
  const isEssential = (): boolean => {
    shadows.clear();
    shadows.gather(dontCare, prime);
    for (const k of allowed.near(prime)) {
      if (allowed.isInside(k, prime)) continue;
      const distance = allowed.distance(k, prime);
      allowed.intersection(k, prime, shadow);
      if (distance === 1) {
        allowed.addConflicts(k, prime, conflicts.fill(0));
        space.copyVariables(shadow, prime, conflicts);
      }
      shadows.cubes.push(shadow);
      if (distance === 0) addValueShadows(k);
    }
    return shadows.find(prime) && budget.spend(allowed.searchWork + shadows.cubes.length * space.words);
  };
  for (let k = 0; k < primes.length; k++) {
    primes.read(k, prime);
    (!off && budget.spend() && isEssential() ? essential : rest).push(prime);
  }
  return { essential, rest };
}
