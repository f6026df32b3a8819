import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import { GapFinder } from "../cubes/gap_finder.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube, lower, type PackedCube, partsOf } from "../cubes/space.ts";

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
  }

  /** Turns to an implicant that is to stay inside `limit`. Returns whether it can grow at all. */
  focus(cube: PackedCube, limit: PackedCube): boolean {
    const { ceiling } = this, bounds = this.#bounds, allowed = this.#allowed;
    this.#obstacles.length = 0;
    this.#conflicts.fill(0);
    if (allowed) this.#raiseCeiling(cube, limit, allowed);
    else this.#lowerCeiling(cube, limit);
    this.#budget.spend(bounds.length);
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
    const off = this.#bounds, blocked = this.#conflicts;
    for (let k = 0; k < off.length; k++) if (off.distance(k, cube) === 1) off.addConflicts(k, cube, blocked);
    for (let w = 0; w < cube.length; w++) this.ceiling[w] = limit[w] & ~blocked[w];
  }

  #raiseCeiling(cube: PackedCube, limit: PackedCube, allowed: GapFinder): void {
    const { ceiling } = this, bounds = this.#bounds, reached = this.#conflicts, region = this.#region;
    allowed.clear();
    for (let k = 0; k < bounds.length; k++) {
      const distance = bounds.distance(k, cube);
      if (distance > 1) continue;
      allowed.cubes.pushFrom(bounds, k);
      if (distance === 1) bounds.addConflicts(k, cube, reached);
      else bounds.supercube(k, reached, reached);
    }
    for (let w = 0; w < cube.length; w++) ceiling[w] = cube[w] | limit[w] & reached[w];
    for (const part of partsOf(ceiling, cube)) {
      copyCube(region, cube);
      bounds.space.restrict(region, part);
      if (allowed.find(region)) lower(ceiling, part);
    }
  }
}
