import { type Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { CubeList } from "../cubes/cube_list.ts";
import { CubeSet } from "../cubes/cube_set.ts";
import type { Problem } from "../cubes/problem.ts";
import { alternatives } from "./alternatives.ts";
import { expand } from "./expand.ts";
import { irredundant } from "./irredundant.ts";
import { byCrowding } from "./order.ts";
import { reduce } from "./reduce.ts";
import { makeSparse } from "./sparse.ts";

/** Options for {@linkcode minimizeCubes}. */
export interface LoopOptions {
  /**
   * How many rounds in a row may fail to save a cube. With 0 the cover is only made prime and irredundant;
   * 1 stops at the first local minimum; 2 also tries to leave it, as Espresso does.
   *
   * @default {2}
   */
  patience?: number;
  /**
   * Whether to cut literals and output connections at the end. It rarely changes the number of cubes.
   *
   * @default {true}
   */
  sparse?: boolean;
  /** A cover of the function to start from, in place of its ON-set. */
  start?: CubeList;
  /** The source of random choices. */
  random?: Random;
}

/** Makes any cover of the problem prime and irredundant. */
export function primeCover(problem: Problem, cover: CubeList, budget: Budget, random: Random): CubeList {
  return irredundant(problem, expand(problem, cover, cover, budget, random), budget, random);
}

/** Improves a prime, irredundant cover until `patience` rounds in a row have saved no cube. */
export function improve(
  problem: Problem,
  cover: CubeList,
  patience: number,
  budget: Budget,
  random: Random,
): CubeList {
  let best = cover;
  let outputsFirst = false;
  // A round that the budget cuts short is lost, so none starts without the work that the last one took.
  for (let round = 0, failures = 0, work = 0; failures < patience && cover.length > 1; round++) {
    if (budget.remaining < work) break;
    const before = budget.spent;
    let primes: CubeList;
    if (failures % 2 === 1) primes = alternatives(problem, cover, failures >> 1, budget, random);
    else {
      const order = round === 0 ? byCrowding(cover).reverse() : random.shuffle(cover.places());
      const options = { knownPrimes: CubeSet.of(cover), outputsFirst };
      primes = expand(problem, reduce(problem, cover, order, budget), cover, budget, random, options);
      outputsFirst = !outputsFirst;
    }
    const next = irredundant(problem, primes, budget, random);
    if (budget.exhausted) break;
    work = budget.spent - before;
    failures = next.length < cover.length ? 0 : failures + 1;
    if (next.length <= cover.length) cover = next;
    if (cover.isSmallerThan(best)) best = cover;
  }
  return best;
}

/**
 * A small cover by the expand, irredundant and reduce loop (Brayton et al., 1984; Rudell, 1986), with no
 * set-up beyond a few small arrays. The result is correct whenever the budget ends, never has more cubes
 * than the start, and is prime and irredundant if the budget lasts. A unit of work is about one look at
 * one cube.
 */
export function minimizeCubes(problem: Problem, budget: Budget, options: LoopOptions = {}): CubeList {
  const { patience = 2, sparse = true, start = problem.on, random = new Random(1) } = options;
  const cover = improve(problem, primeCover(problem, start, budget, random), patience, budget, random);
  return sparse && cover.space.outputs > 1 ? makeSparse(problem, cover, budget, random) : cover;
}
