import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import { GapFinder } from "../cubes/gap_finder.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube, hasPart, lower, type PackedCube, partsOf } from "../cubes/space.ts";

/** Studies the duties of one cube of a cover at a time: the ON points that no other cube covers. */
export class Duties {
  readonly #problem: Problem;
  readonly #budget: Budget;
  readonly #others: GapFinder;
  /** The ON cubes that meet the cube, if unlisted points are don't cares. */
  readonly #wanted: CubeList;
  readonly #cube: PackedCube;
  readonly #region: PackedCube;
  readonly #overlap: PackedCube;

  /** Studies covers of `problem`. */
  constructor(problem: Problem, budget: Budget) {
    const { space } = problem.on;
    this.#problem = problem;
    this.#budget = budget;
    this.#others = new GapFinder(space, budget);
    this.#wanted = new CubeList(space);
    this.#cube = space.newCube();
    this.#region = space.newCube();
    this.#overlap = space.newCube();
  }

  /** Turns to cube `k` of `cover`. */
  focus(cover: CubeList, k: number): this {
    const { on, dontCare, off } = this.#problem, cube = cover.read(k, this.#cube);
    this.#others.clear();
    this.#others.gather(cover, cube, k);
    this.#others.gather(dontCare, cube);
    if (off) {
      this.#wanted.length = 0;
      for (const place of on.meeting(cube)) this.#wanted.pushFrom(on, place);
      this.#budget.spend(on.searchWork + this.#wanted.length);
    }
    return this;
  }

  /** Whether the cube has any duty. */
  exist(): boolean {
    return this.#existIn(this.#cube);
  }

  /** Whether the cube has a duty that has the value `part`. */
  existAt(part: number): boolean {
    copyCube(this.#region, this.#cube);
    this.#wanted.space.restrict(this.#region, part);
    return this.#existIn(this.#region);
  }

  /** Sets `result` to the smallest cube that holds all the duties. Returns false if there are none. */
  enclose(result: PackedCube): boolean {
    if (!this.exist()) return false;
    const { gap } = this.#others;
    copyCube(result, gap);
    // The outputs come first, because each one that goes makes the other questions easier.
    for (const part of partsOf(this.#cube, result).reverse()) {
      if (hasPart(result, part)) continue;
      if (this.existAt(part)) { for (let w = 0; w < gap.length; w++) result[w] |= gap[w]; }
      else lower(this.#cube, part);
    }
    return true;
  }

  /** Sets `point` to one of the duties, with the earliest of `parts` that will do. These list all
   * that the cube has. Returns false if there are none. */
  draw(point: PackedCube, parts: readonly number[]): boolean {
    if (!this.exist()) return false;
    const { gap } = this.#others, { space } = this.#wanted, cube = this.#cube;
    copyCube(point, gap);
    // `point` is always a cube of duties inside `cube`, which shrinks until it is a single point.
    for (const part of parts) {
      if (!hasPart(cube, part)) continue;
      if (!hasPart(point, part)) {
        if (!this.existAt(part)) continue;
        copyCube(point, gap);
      }
      space.restrict(cube, part);
      space.restrict(point, part);
    }
    return true;
  }

  #existIn(region: PackedCube): boolean {
    if (!this.#problem.off) return this.#others.find(region);
    const wanted = this.#wanted;
    for (let k = 0; k < wanted.length; k++) {
      if (wanted.meets(k, region) && this.#others.find(wanted.intersection(k, region, this.#overlap))) {
        return true;
      }
    }
    this.#budget.spend(wanted.length);
    return false;
  }
}
