import { LimitError, not, ONE, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";

/**
 * A set of cubes as a graph that shares its parts: those with the literal `variable` = 0, those with
 * `variable` = 1, and those without it. It can stand for far more cubes than fit in memory.
 */
export interface CubeGraph {
  readonly variable: number;
  /** The variable's level; infinite in the two leaves. */
  readonly level: number;
  /** The three subsets; empty in the two leaves. */
  readonly branches: readonly CubeGraph[];
  /** The number of cubes. */
  readonly count: number;
  /** The function that the cubes cover. */
  readonly edge: number;
}

/** The graph without a cube. */
export const NO_CUBES: CubeGraph = { variable: -1, level: Infinity, branches: [], count: 0, edge: ZERO };
const UNIVERSE: CubeGraph = { variable: -1, level: Infinity, branches: [], count: 1, edge: ONE };

/** A call that waits for its branches. */
interface Frame {
  lower: number;
  upper: number;
  level: number;
  branches: CubeGraph[];
}

/** The error for a cover that has more cubes than the user allows. */
export function tooManyCubes(maxCubes: number): LimitError {
  return new LimitError(
    `the cover has more than ${maxCubes} cubes; raise the limit on cubes, or keep the logic multi-level`,
  );
}

/**
 * Minato's irredundant sum of products (1993), with results remembered between calls. They hold edges that
 * are not kept, so an instance must not outlive a collection of its manager.
 */
export class Isop {
  readonly #manager: Manager;
  readonly #known = new Map<number, CubeGraph>();

  /** Covers functions of `manager`. */
  constructor(manager: Manager) {
    this.#manager = manager;
  }

  /**
   * Prime cubes, none of them redundant, that hold `lower` and lie in `upper`; neither may reach X. Returns
   * nothing as soon as it is clear that there are more than `maxCubes`.
   */
  cover(lower: number, upper: number, maxCubes = Infinity): CubeGraph | undefined {
    const frames: Frame[] = [];
    for (let result = this.#enter(lower, upper, frames);;) {
      if (result && result.count > maxCubes) return undefined;
      const frame = frames.at(-1);
      if (!frame) return result;
      if (result) frame.branches.push(result);
      result = frame.branches.length < 3 ? this.#enterBranch(frame, frames) : this.#join(frames.pop()!);
    }
  }

  /** The cover if it is known; otherwise opens a frame for it. */
  #enter(lower: number, upper: number, frames: Frame[]): CubeGraph | undefined {
    if (lower === ZERO) return NO_CUBES;
    if (upper === ONE) return UNIVERSE;
    const known = this.#known.get(keyOf(lower, upper)), manager = this.#manager;
    if (known) return known;
    frames.push({ lower, upper, level: Math.min(manager.level(lower), manager.level(upper)), branches: [] });
    return undefined;
  }

  #enterBranch({ lower, upper, level, branches }: Frame, frames: Frame[]): CubeGraph | undefined {
    const manager = this.#manager;
    const low = (f: number): number => manager.level(f) === level ? manager.low(f) : f;
    const high = (f: number): number => manager.level(f) === level ? manager.high(f) : f;
    // A point needs the literal only if its neighbour across the variable is OFF.
    if (branches.length === 0) {
      return this.#enter(manager.and(low(lower), not(high(upper))), low(upper), frames);
    }
    if (branches.length === 1) {
      return this.#enter(manager.and(high(lower), not(low(upper))), high(upper), frames);
    }
    const leftLow = manager.and(low(lower), not(branches[0].edge));
    const left = manager.or(leftLow, manager.and(high(lower), not(branches[1].edge)));
    return left === ZERO ? NO_CUBES : this.#enter(left, manager.and(low(upper), high(upper)), frames);
  }

  #join({ lower, upper, level, branches }: Frame): CubeGraph {
    const manager = this.#manager, variable = manager.variableAt(level), [low, high, rest] = branches;
    const edge = manager.or(manager.make(variable, low.edge, high.edge), rest.edge);
    const count = low.count + high.count + rest.count;
    const graph = count === rest.count ? rest : { variable, level, branches, count, edge };
    this.#known.set(keyOf(lower, upper), graph);
    return graph;
  }
}

/** An edge has at most 27 bits, so a signed product by 2 ** 26 keeps every pair apart in a double. */
function keyOf(lower: number, upper: number): number {
  const key = (lower >> 1) * 2 ** 27 + upper;
  return lower & 1 ? -key - 1 : key;
}
