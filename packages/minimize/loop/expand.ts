import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { CubeSet } from "../cubes/cube_set.ts";
import type { Problem } from "../cubes/problem.ts";
import { copyCube, type PackedCube, partsOf, raise } from "../cubes/space.ts";
import { Headroom } from "./headroom.ts";
import { byCrowding } from "./order.ts";

/** How many of the nearest cubes compete to be swallowed next; comparing them takes quadratic time. */
const CONTENDERS = 24;

/** Grows cubes into primes that swallow as many cubes of a list, the targets, as they can. */
export class Expander {
  readonly #headroom: Headroom;
  readonly #targets: CubeList;
  readonly #budget: Budget;
  readonly #random: Random;
  readonly #trial: PackedCube;
  /** The targets that reach under the ceiling of the cube in focus. */
  #nearby: number[] = [];

  /** `cover` is any cover of the problem. The caller may erase targets as it goes. */
  constructor(problem: Problem, cover: CubeList, targets: CubeList, budget: Budget, random: Random) {
    this.#headroom = new Headroom(problem, cover, budget);
    this.#targets = targets;
    this.#budget = budget;
    this.#random = random;
    this.#trial = cover.space.newCube();
  }

  /** Turns to an implicant that is to stay inside `limit`. Returns whether it can grow at all. */
  focus(cube: PackedCube, limit: PackedCube = this.#targets.space.full): boolean {
    const canGrow = this.#headroom.focus(cube, limit);
    this.#nearby = this.#targets.meeting(this.#headroom.ceiling);
    this.#budget.spend(this.#targets.searchWork + this.#nearby.length);
    return canGrow;
  }

  /** The targets that `cube`, grown from the one in focus, holds. */
  swallowed(cube: PackedCube): number[] {
    return this.#nearby.filter((k) => this.#targets.isInside(k, cube));
  }

  /** The targets of which `cube` could swallow any one. */
  reachable(cube: PackedCube): number[] {
    return this.#underCeiling().filter((k) => this.#canSwallow(cube, k));
  }

  /**
   * Makes `cube`, which holds the one in focus, prime. Raising its outputs first lets more cubes be shared, but
   * binds its inputs; some functions gain by that and others lose.
   */
  grow(cube: PackedCube, outputsFirst = false): void {
    this.#swallowTargets(cube);
    const parts = this.#random.shuffle(partsOf(this.#headroom.ceiling, cube));
    if (parts.length > 1) this.#sortByDemand(parts, cube, outputsFirst);
    this.#raiseParts(cube, parts);
  }

  /** Makes `cube`, which holds the one in focus, prime in a random direction. */
  growAtRandom(cube: PackedCube): void {
    this.#raiseParts(cube, this.#random.shuffle(partsOf(this.#headroom.ceiling, cube)));
  }

  #underCeiling(): number[] {
    return this.swallowed(this.#headroom.ceiling);
  }

  #canSwallow(cube: PackedCube, k: number): boolean {
    const targets = this.#targets;
    return !targets.isInside(k, cube) && this.#headroom.admits(targets.supercube(k, cube, this.#trial));
  }

  #swallowTargets(cube: PackedCube): void {
    const targets = this.#targets;
    let open = this.#underCeiling();
    while (open.length > 0 && this.#budget.spend(4 * open.length)) {
      if (open.length > 1) open.sort((a, b) => targets.partsOutside(a, cube) - targets.partsOutside(b, cube));
      let contenders = 0;
      open = open.filter((k) => contenders >= CONTENDERS || (this.#canSwallow(cube, k) && ++contenders > 0));
      if (contenders > 0) targets.supercube(this.#bestContender(cube, open, contenders), cube, cube);
    }
  }

  /** Of the first `contenders` open targets, the one that brings the most others with it. */
  #bestContender(cube: PackedCube, open: number[], contenders: number): number {
    const targets = this.#targets;
    let best = open[0], most = 0;
    for (let at = 0; at < contenders; at++) {
      const larger = targets.supercube(open[at], cube, this.#trial);
      let count = 0;
      for (const k of open) if (targets.isInside(k, larger)) count++;
      if (count > most) [best, most] = [open[at], count];
    }
    this.#budget.spend(contenders * open.length);
    return best;
  }

  /** Puts first the parts that lead into most targets: overlap lets those be reduced later. */
  #sortByDemand(parts: number[], cube: PackedCube, outputsFirst: boolean): void {
    const targets = this.#targets, open = this.#nearby.filter((k) => !targets.isInside(k, cube));
    const demands = parts.map((part) => {
      let demand = outputsFirst && part >= targets.space.outputPart(0) ? open.length + 1 : 0;
      for (const k of open) if (targets.hasPart(k, part)) demand++;
      return { part, demand };
    });
    demands.sort((a, b) => b.demand - a.demand).forEach(({ part }, at) => parts[at] = part);
    this.#budget.spend(parts.length * open.length);
  }

  #raiseParts(cube: PackedCube, parts: number[]): void {
    const slice = this.#trial;
    for (const part of parts) {
      copyCube(slice, cube);
      this.#targets.space.restrict(slice, part);
      if (this.#headroom.admits(slice)) raise(cube, part);
    }
  }
}

/** Options for {@linkcode expand}. */
export interface ExpandOptions {
  /** Cubes that need no look. */
  knownPrimes?: CubeSet;
  /** See {@linkcode Expander.grow}. */
  outputsFirst?: boolean;
}

/**
 * Makes each of `cubes` prime and drops those that another one swallows. `cover` is the same function in
 * the largest cubes at hand. Cubes that the budget does not reach stay as they are.
 */
export function expand(
  problem: Problem,
  cubes: CubeList,
  cover: CubeList,
  budget: Budget,
  random: Random,
  { knownPrimes, outputsFirst = false }: ExpandOptions = {},
): CubeList {
  const { space } = cubes, cube = space.newCube(), primes = new CubeList(space, cubes.length);
  // A cube in a thin part of the function is unlikely to be swallowed, so it goes first.
  const waiting = cubes.pick(byCrowding(cubes));
  const expander = new Expander(problem, cover, waiting, budget, random);
  for (let k = 0; k < waiting.length; k++) {
    if (!waiting.meets(k, space.full)) continue;
    waiting.read(k, cube);
    waiting.erase(k);
    if (budget.spend() && !knownPrimes?.has(cube)) {
      if (expander.focus(cube)) expander.grow(cube, outputsFirst);
      for (const swallowed of expander.swallowed(cube)) waiting.erase(swallowed);
    }
    primes.push(cube);
  }
  return primes;
}
