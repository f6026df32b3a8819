import type { Budget } from "@logos-stream/mbd-core/unstable";
import { Cofactors, NO_LITERAL, type Visit } from "./cofactors.ts";
import type { CubeList } from "./cube_list.ts";
import { copyCube, hasPart, lower, type PackedCube, type Space } from "./space.ts";

/**
 * A tautology check that gives a witness: it looks in a region for a cube of points, a gap, that none of
 * its cubes holds. Once the budget has ended it takes the whole region for a gap, which errs on the safe
 * side for every caller: nothing is expanded, reduced or dropped.
 */
export class GapFinder {
  /** The cubes that are to cover. */
  readonly cubes: CubeList;
  /** The gap that was last found. */
  readonly gap: PackedCube;
  readonly #cofactors: Cofactors;
  readonly #budget: Budget;
  readonly #visit: Visit = (from, to, depth) => this.#search(from, to, depth);

  /** Starts with no cubes. */
  constructor(space: Space, budget: Budget) {
    this.#cofactors = new Cofactors(space, budget);
    this.#budget = budget;
    this.cubes = this.#cofactors.cubes;
    this.gap = space.newCube();
  }

  /** Removes all cubes. */
  clear(): void {
    this.cubes.length = 0;
  }

  /** Adds the cubes of `list` that meet `region`, but for the one at `except`. */
  gather(list: CubeList, region: PackedCube, except = -1): void {
    const found = list.meeting(region);
    for (const k of found) if (k !== except) this.cubes.pushFrom(list, k);
    this.#budget.spend(list.searchWork + found.length);
  }

  /** Whether the cubes leave a gap in `region`. */
  find(region: PackedCube): boolean {
    if (!this.#cofactors.descend(region, this.#visit)) return false;
    if (this.#budget.remaining === 0) copyCube(this.gap, region);
    return true;
  }

  #search(from: number, to: number, depth: number): boolean {
    const cofactors = this.#cofactors, region = cofactors.region(depth), { stack } = cofactors;
    while (cofactors.proceed(to - from, depth) && from < to) {
      let forced = false;
      cofactors.forgetLiterals();
      copyCube(this.gap, region);
      for (let at = from; at < to; at++) {
        const literal = cofactors.literal(stack[at], this.gap);
        if (literal === NO_LITERAL) return false;
        if (literal < 0) continue;
        // A cube with one literal covers one half of the region, so any gap is in the other.
        if (!hasPart(region, literal)) return false;
        lower(region, literal ^ 1);
        forced = true;
      }
      if (!forced && !cofactors.avoidUnate(region)) {
        const part = cofactors.mostBinatePart(from, to, region);
        if (cofactors.branch(from, to, depth, part, this.#visit)) return true;
        return cofactors.branch(from, to, depth, part ^ 1, this.#visit);
      }
      to = cofactors.narrow(from, to, region);
    }
    copyCube(this.gap, region);
    return true;
  }
}
