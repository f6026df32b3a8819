import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { signedDigitCount } from "./adder_tree.ts";
import type { Staircase } from "./separation.ts";

/** The largest weight that is tried. */
const MAX_WEIGHT = 4096;
/** Each scale of the weights is this many times the last. */
const SCALE_STEP = 1.2;
/** The digits that one unit of overlap between levels counts for. */
const OVERLAP_COST = 1.5;
/** The chance of taking a step that costs one more digit. */
const UPHILL = 0.15;
/** Rounding leaves an overlap of a few units. A scale at which it stays above this is soon given up. */
const HOPELESS_OVERLAP = 3;

/** After `weigh`, the units by which the levels fail to stay apart. */
function overlapOf(stairs: Staircase): number {
  let overlap = 0;
  for (let level = 1; level < stairs.levels.length; level++) {
    overlap += Math.max(0, 1 - stairs.gapBelow(level));
  }
  return overlap;
}

/** The same if each level must begin at its value times `spacing`, plus one offset for all. */
function evenOverlapOf({ levels, least, greatest }: Staircase, spacing: number): number {
  let lowest = -Infinity;
  let highest = Infinity;
  for (let level = 1; level < levels.length; level++) {
    lowest = Math.max(lowest, greatest[level - 1] + 1 - levels[level] * spacing);
    highest = Math.min(highest, least[level] - levels[level] * spacing);
  }
  return Math.max(0, lowest - highest);
}

/** The mean distance between the beginnings of two levels, per unit of their values. */
function spacingOf({ levels, least }: Staircase): number {
  return (least[levels.length - 1] - least[1]) / (levels.at(-1)! - levels[1]);
}

function digitsOf(weights: Float64Array): number {
  return weights.reduce((digits, weight) => digits + signedDigitCount(weight), 0);
}

/** Walks from `weights` by steps of one, and returns those with fewest digits that had no overlap. */
function walk(
  weights: Float64Array,
  overlapWith: (weights: Float64Array) => number,
  steps: number,
  random: Random,
): Float64Array | undefined {
  let best: Float64Array | undefined;
  let cost = Infinity;
  let leastOverlap = Infinity;
  const trial = weights.slice();
  for (let step = 0; step < (leastOverlap > HOPELESS_OVERLAP ? steps / 8 : steps); step++) {
    const overlap = overlapWith(trial);
    const digits = digitsOf(trial);
    leastOverlap = Math.min(leastOverlap, overlap);
    if (overlap === 0 && (!best || digits < digitsOf(best))) best = trial.slice();
    let allowed = cost;
    while (random.fraction() < UPHILL) allowed++;
    if (digits + OVERLAP_COST * overlap <= allowed) {
      cost = digits + OVERLAP_COST * overlap;
      weights.set(trial);
    }
    trial.set(weights);
    do trial[random.below(trial.length)] += random.below(2) * 2 - 1; while (random.below(2) === 0);
  }
  return best;
}

/** Options for {@linkcode wholeWeights}. */
export interface WeightOptions {
  /** Has the levels begin a power of two apart, so that the sum's high bits are the function's value. */
  even: boolean;
  /** The steps of the search at each scale. */
  steps: number;
  budget: Budget;
  random: Random;
}

/** Whole weights with few signed digits that keep the levels apart, from the least scale of `real` that has any. */
export function wholeWeights(
  stairs: Staircase,
  real: Float64Array,
  { even, steps, budget, random }: WeightOptions,
): Float64Array | undefined {
  stairs.weigh(real, budget);
  const largest = Math.max(...real.map(Math.abs));
  const unit = even ? spacingOf(stairs) : largest;
  for (let scale = 1; scale * largest / unit <= MAX_WEIGHT && !budget.exhausted;) {
    const overlapWith = (weights: Float64Array): number => {
      stairs.weigh(weights, budget);
      return even ? evenOverlapOf(stairs, scale) : overlapOf(stairs);
    };
    const found = walk(real.map((weight) => Math.round(weight * scale / unit)), overlapWith, steps, random);
    if (found) return found;
    scale = even ? 2 * scale : Math.ceil(SCALE_STEP * scale);
  }
}
