import { type Cover, type Cube, LimitError } from "@logos-stream/mbd-core";
import { Budget } from "@logos-stream/mbd-core/unstable";
import { allPrimes } from "../exact/primes.ts";
import { CubeList } from "./cube_list.ts";
import { GapFinder } from "./gap_finder.ts";
import { type Space, spaceOf } from "./space.ts";
import { packCubes, unpackCubes } from "./text.ts";

/** The work that one question may take: a minute or so. */
const WORK = 1e10;
const MAX_PRIMES = 1e6;

/** Questions about sets of points, each given by rows with a `1` at its outputs. They need no diagram. */
export class RowSets {
  readonly #space: Space;

  /** The rows have the columns of `cover`. */
  constructor(cover: Cover) {
    this.#space = spaceOf(cover);
  }

  /** Whether two sets share a point. */
  meet(left: Cube[], right: Cube[]): boolean {
    const cubes = packCubes(this.#space, left);
    const others = packCubes(this.#space, right);
    const cube = this.#space.newCube();
    return cubes.places().some((k) => others.meeting(cubes.read(k, cube)).length > 0);
  }

  /** Whether `outer` has every point of `inner`. */
  holds(outer: Cube[], inner: Cube[]): boolean {
    const bounds = packCubes(this.#space, outer);
    const cubes = packCubes(this.#space, inner);
    const cube = this.#space.newCube();
    const budget = new Budget(WORK);
    const gaps = new GapFinder(this.#space, budget);
    const hasGap = cubes.places().some((k) => {
      gaps.clear();
      gaps.gather(bounds, cubes.read(k, cube));
      return gaps.find(cube);
    });
    if (budget.exhausted) throw new LimitError("the covers are too hard to compare cube by cube; try verify");
    return !hasGap;
  }

  /** All the primes of a set. */
  primes(rows: Cube[]): Cube[] {
    const on = packCubes(this.#space, rows);
    const primes = allPrimes(
      { on, dontCare: new CubeList(this.#space) },
      on,
      MAX_PRIMES,
      new Budget(WORK / 10),
    );
    if (!primes) throw new LimitError(`the primes are too hard to find, or more than ${MAX_PRIMES}`);
    return unpackCubes(primes);
  }
}
