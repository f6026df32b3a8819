import { lowestBit } from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import { GapFinder } from "../cubes/gap_finder.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube, lower, type PackedCube, partsOf } from "../cubes/space.ts";

/** With more neighbours than this, a look at single points first saves more tautology checks than it costs. */
const WORTH_PROBING = 40;
/** Two opposite corners of a cube, as in `Space.pickPoint`. */
const PROBES = [0x55555555, ~0x55555555];

/**
 * Tells how far one cube at a time may grow. With an OFF-set it looks for a cube in the way. Without one it
 * asks whether the cover and the don't cares hold the larger cube, and keeps each gap that it finds as a
 * piece of the OFF-set, so that the OFF-set itself is never needed.
 */
export class Headroom {
  /** The cube with every part that could be raised alone. Each implicant that holds the cube is in it. */
  readonly ceiling: PackedCube;
  readonly #budget: Budget;
  /** The OFF-set if there is one; otherwise everything else. */
  readonly #bounds: CubeList;
  readonly #allowed: GapFinder | undefined;
  /** OFF cubes that reach under the ceiling. */
  readonly #obstacles: CubeList;
  readonly #conflicts: PackedCube;
  readonly #region: PackedCube;
  /** The parts that may yet prove to be under the ceiling. */
  readonly #open: PackedCube;
  /** Per part, a chain of the cubes that offer it: pairs of a cube's place and the next pair, or 0. */
  readonly #offers: number[] = [0, 0];
  readonly #latestOffers: number[];
  /** True once a cube with several outputs to choose from has had many neighbours. */
  #wasCrowded = false;

  /** `cover` is any cover of the problem; the fewer and larger its cubes, the faster the answers. */
  constructor(problem: Problem, cover: CubeList, budget: Budget) {
    const { space } = cover;
    this.#budget = budget;
    this.#bounds = problem.off ?? CubeList.concat(cover, problem.dontCare);
    this.#allowed = problem.off ? undefined : new GapFinder(space, budget);
    this.#obstacles = new CubeList(space);
    this.ceiling = space.newCube();
    this.#conflicts = space.newCube();
    this.#region = space.newCube();
    this.#open = space.newCube();
    this.#latestOffers = new Array<number>(32 * space.words).fill(0);
  }

  /** Turns to an implicant that is to stay inside `limit`. Returns whether it can grow at all. */
  focus(cube: PackedCube, limit: PackedCube): boolean {
    const { ceiling } = this, bounds = this.#bounds, allowed = this.#allowed;
    this.#obstacles.length = 0;
    if (allowed) this.#raiseCeiling(cube, limit, allowed);
    else this.#lowerCeiling(cube, limit);
    if (ceiling.every((word, w) => word === cube[w])) return false;
    if (allowed) {
      allowed.clear();
      allowed.gather(bounds, ceiling);
    } else for (const k of bounds.meeting(ceiling)) this.#obstacles.pushFrom(bounds, k);
    return true;
  }

  /** Whether a cube under the ceiling is free of OFF points. */
  admits(cube: PackedCube): boolean {
    const obstacles = this.#obstacles;
    this.#budget.spend(2 + obstacles.length);
    for (let k = obstacles.length - 1; k >= 0; k--) if (obstacles.meets(k, cube)) return false;
    if (!this.#allowed?.find(cube)) return true;
    obstacles.push(this.#allowed.gap);
    return false;
  }

  #lowerCeiling(cube: PackedCube, limit: PackedCube): void {
    const off = this.#bounds, blocked = this.#conflicts, near = off.near(cube);
    blocked.fill(0);
    for (const k of near) off.addConflicts(k, cube, blocked);
    for (let w = 0; w < cube.length; w++) this.ceiling[w] = limit[w] & ~blocked[w];
    this.#budget.spend(off.searchWork + near.length);
  }

  /** A part can be raised if the cubes that hold it, and are apart in no other variable, leave no gap there. */
  #raiseCeiling(cube: PackedCube, limit: PackedCube, allowed: GapFinder): void {
    const { ceiling } = this, bounds = this.#bounds, conflicts = this.#conflicts, region = this.#region;
    const { data, words, space } = bounds, latest = this.#latestOffers, offers = this.#offers;
    const open = this.#open;
    for (let w = 0; w < words; w++) open[w] = limit[w] & ~cube[w];
    const near = this.#neighbours(cube);
    let end = 2;
    copyCube(ceiling, cube);
    for (const k of near) {
      let offered = 0;
      for (let w = 0; w < words; w++) offered |= data[k * words + w] & open[w];
      if (offered === 0) continue;
      copyCube(conflicts, space.empty);
      const touches = !bounds.addConflicts(k, cube, conflicts);
      for (let w = 0; w < words; w++) {
        let bits = (touches ? data[k * words + w] : conflicts[w]) & open[w];
        ceiling[w] |= bits;
        for (; bits !== 0; bits &= bits - 1, end += 2) {
          const part = 32 * w + lowestBit(bits);
          offers[end] = k;
          offers[end + 1] = latest[part];
          latest[part] = end;
        }
      }
    }
    this.#budget.spend(bounds.searchWork + 2 * near.length + end);
    for (const part of partsOf(ceiling, cube)) {
      allowed.clear();
      for (let at = latest[part]; at !== 0; at = offers[at + 1]) allowed.cubes.pushFrom(bounds, offers[at]);
      latest[part] = 0;
      copyCube(region, cube);
      space.restrict(region, part);
      if (allowed.find(region)) lower(ceiling, part);
    }
  }

  /** The cubes that may offer an open part. Where they are many, looks at single points close some parts first. */
  #neighbours(cube: PackedCube): number[] {
    const bounds = this.#bounds;
    const open = this.#open;
    for (let k = 0; k < PROBES.length && this.#wasCrowded; k++) {
      bounds.space.pickPoint(cube, PROBES[k], this.#region);
      bounds.closeOutputs(this.#region, open);
    }
    const near = bounds.near(cube, open);
    if (near.length <= WORTH_PROBING) return near;
    this.#wasCrowded = bounds.space.outputs > 1;
    for (const pattern of PROBES) this.#probe(cube, pattern);
    return bounds.near(cube, open);
  }

  /** Closes the open parts that lead from one point of the cube, which `pattern` picks, to an OFF point. */
  #probe(cube: PackedCube, pattern: number): void {
    const bounds = this.#bounds, point = this.#region, reached = this.#conflicts, open = this.#open;
    bounds.space.pickPoint(cube, pattern, point);
    copyCube(reached, bounds.space.empty);
    const near = bounds.near(point, open);
    for (const k of near) if (!bounds.addConflicts(k, point, reached)) bounds.supercube(k, reached, reached);
    for (let w = 0; w < open.length; w++) open[w] &= reached[w];
    this.#budget.spend(bounds.searchWork + near.length);
  }
}
