import {
  type Aig,
  lowestBit,
  pruneAig,
  referenceCounts,
  Simulation,
  variableWord,
} from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Miter, Point } from "./miter.ts";

/** Random patterns are simulated this many words at a time. */
const RANDOM_WORDS = 16;
/** Enumeration simulates this many words at a time, or fewer if the values would pass `MAX_VALUES`. */
const BLOCK_WORDS = 64, MAX_VALUES = 1 << 24;
/** A unit of work, which is a step of the solver, takes as long as simulating this many words of a node. */
const WORDS_PER_WORK = 16;

/** A simulated pattern that sets an output. */
function findWrongPattern(simulation: Simulation): Point | undefined {
  const { aig, words } = simulation;
  for (const output of aig.outputs) {
    for (let word = 0; word < words; word++) {
      if (simulation.word(output, word) === 0) continue;
      const pattern = 32 * word + lowestBit(simulation.word(output, word));
      return aig.inputs().map((input) => simulation.bit(input, pattern) === 1);
    }
  }
}

/** Looks for a difference on random patterns. In arithmetic they find rare ones far sooner than the solver. */
export function simulateAtRandom(miter: Miter, budget: Budget, random: Random): Point | undefined {
  const simulation = new Simulation(miter.aig, RANDOM_WORDS);
  for (;;) {
    const point = findWrongPattern(simulation.randomize(random));
    if (!budget.spend(RANDOM_WORDS * miter.aig.size / WORDS_PER_WORK) || point) return point;
  }
}

/** Per input, its rank among those on which the outputs depend, or -1. */
function supportRanks(aig: Aig): { ranks: number[]; count: number } {
  const references = referenceCounts(aig);
  let count = 0;
  const ranks = aig.inputs().map((input) => references[input >> 1] > 0 ? count++ : -1);
  return { ranks, count };
}

/** Simulates every pattern of the support of `outputs`, provided that the budget covers all of them. */
function enumerateCone(miter: Miter, outputs: number[], budget: Budget): Point | undefined {
  const cone = pruneAig(miter.aig, outputs.map((output) => miter.aig.outputs[output]));
  const { ranks, count } = supportRanks(cone), totalWords = 2 ** Math.max(0, count - 5);
  budget.spend(cone.size + miter.aig.size / WORDS_PER_WORK);
  if (totalWords > 2 ** 30 || totalWords * cone.size > budget.remaining * WORDS_PER_WORK) return undefined;
  let words = Math.min(totalWords, BLOCK_WORDS);
  while (words > 1 && words * cone.size > MAX_VALUES) words /= 2;
  const simulation = new Simulation(cone, words);
  for (let first = 0; first < totalWords; first += words) {
    if (budget.exhausted) return undefined;
    simulation.fill((input, word) => ranks[input] < 0 ? 0 : variableWord(ranks[input], first + word));
    budget.spend(words * cone.size / WORDS_PER_WORK);
    const point = findWrongPattern(simulation);
    if (point) return point;
  }
  miter.close(outputs);
}

/** Decides all outputs by exhaustive simulation, if they depend on few enough inputs. */
export function enumerateTogether(miter: Miter, budget: Budget): Point | undefined {
  return enumerateCone(miter, miter.open, budget);
}

/** Decides by exhaustive simulation each output that depends on few enough inputs. */
export function enumerateSingly(miter: Miter, budget: Budget): Point | undefined {
  for (const output of miter.open) {
    if (budget.exhausted) break;
    const point = enumerateCone(miter, [output], budget);
    if (point) return point;
  }
}
