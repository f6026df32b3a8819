import { Aig } from "@logos-stream/aig/unstable";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { withDecoder } from "../decoder.ts";
import { bitText, FREE, type Listing, reversedWords } from "../function.ts";
import { addTerms } from "./adder_tree.ts";
import { Staircase } from "./separation.ts";
import { wholeWeights } from "./weights.ts";

/** Steps of the search for whole weights at each scale, and the points that may be summed in all. */
const STEPS = { fast: 50, normal: 1500, high: 4000 };
const WORK = { fast: 5e6, normal: 5e7, high: 4e8 };
/** With fewer levels, any spacing is even. */
const MIN_EVEN_LEVELS = 3;

function bitLength(number: number): number {
  return 32 - Math.clz32(number);
}

/** After `weigh`, per level but the first, the low bits of `sum + offset` that do not tell it from the last. */
function idleBits({ levels, least, greatest }: Staircase, offset: number): number[] {
  return levels.slice(1).map((_, k) => bitLength(greatest[k] + offset ^ least[k + 1] + offset) - 1);
}

/** After `weigh`, what to add to the sums so that none is negative and the levels begin at round numbers. */
function roundestOffset(stairs: Staircase): number {
  const lowest = stairs.least[0];
  const highest = stairs.greatest[stairs.levels.length - 1];
  let best = 0;
  let bestCost = Infinity;
  for (let offset = -lowest; offset <= highest - 2 * lowest; offset++) {
    const idle = idleBits(stairs, offset);
    const cost = bitLength(highest + offset) - idle.reduce((sum, bits) => sum + bits) - 2 * Math.min(...idle);
    if (cost < bestCost) [best, bestCost] = [offset, cost];
  }
  return best;
}

/**
 * An adder tree and a decoder, if the outputs as a number are a rising function of one weighted sum of the
 * inputs: a threshold function, a comparator, or a quantized neuron.
 */
export function thresholdStart(listing: Listing, run: Run, stream: number): Aig | undefined {
  const stairs = Staircase.of(listing.words) ?? Staircase.of(reversedWords(listing));
  const budget = run.budget(run.byEffort(WORK));
  const real = stairs?.separate(budget);
  if (!stairs || !real) return undefined;
  const random = run.random(stream);
  const options = { steps: run.byEffort(STEPS), budget, random };
  const even = stairs.levels.length >= MIN_EVEN_LEVELS && stream % 2 === 0;
  const weights = even && wholeWeights(stairs, real, { ...options, even }) ||
    wholeWeights(stairs, real, { ...options, even: false });
  if (!weights) return undefined;

  stairs.weigh(weights, budget);
  const offset = roundestOffset(stairs);
  const dropped = Math.min(...idleBits(stairs, offset));
  const width = bitLength(stairs.greatest[stairs.levels.length - 1] + offset);
  const aig = new Aig(listing.inputCount);
  const terms = Array.from(weights, (weight, input) => ({ literal: aig.input(input), weight }));
  aig.outputs = addTerms(aig, terms, offset, width, stream > 1 ? random : undefined).slice(dropped);
  const rows = new Map<number, string>();
  listing.words.forEach((word, point) => {
    const code = stairs.sums[point] + offset >> dropped;
    if (word !== FREE && !rows.has(code)) rows.set(code, bitText(word, listing.outputCount));
  });
  return withDecoder(aig, rows, run, stream);
}
