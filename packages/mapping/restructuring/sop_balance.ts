import { Aig, mapLiteral, NEGATIVE_SHIFT, PriorityCuts, referenceCounts } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { addBalancedSum, shorterSum, type SumOfProducts } from "./fast_structures.ts";

const CUT_SIZE = 6;
const CUT_LIMIT = 6;
/** Ranks a level above any number of literals. */
const LEVEL_COST = 1000;
/** The cache of sums is emptied at this size. */
const MAX_KNOWN = 100_000;

/** Per high word of a cut's function, then per low word. */
const sums = new Map<number, Map<number, SumOfProducts>>();
let knownSums = 0;

function sumOf(low: number, high: number): SumOfProducts {
  const known = sums.get(high)?.get(low);
  if (known) return known;
  if (++knownSums % MAX_KNOWN === 0) sums.clear();
  const sum = shorterSum(Int32Array.of(low, high), CUT_SIZE);
  sums.set(high, (sums.get(high) ?? new Map()).set(low, sum));
  return sum;
}

/** The exponent of the least power of two that is at least `value`, which is at least 1. */
function ceilLog2(value: number): number {
  return 32 - Math.clz32(value - 1);
}

/** A leaf that is this many levels ahead of the latest counts as no earlier than that. */
const LEAD = 12;

/** A graph rebuilt. */
export interface Balanced {
  readonly aig: Aig;
  /** Per node of the source, its literal in `aig`, or -1 if no cut that was chosen ends there. */
  readonly images: Int32Array;
}

/**
 * Makes a graph shallower, at the cost of nodes: each is rebuilt as the balanced sum of products of whichever of its
 * cuts gives the lowest level (Mishchenko and others, "Delay optimization using SOP balancing", 2011).
 */
export function balanceSops(source: Aig, inputLevels: ArrayLike<number>, random: Random): Balanced {
  const cuts = new PriorityCuts(source, { cutSize: CUT_SIZE, cutLimit: CUT_LIMIT, ranksByFunction: true });
  const levels = new Int32Array(source.size);
  levels.set(inputLevels, 1);
  const weights = new Int32Array(CUT_SIZE);
  const sumAt = (cut: number): SumOfProducts => sumOf(cuts.tableWord(cut, 0), cuts.tableWord(cut, 1));
  let level = 0;

  // The shallowest tree over levels `l` has the level `ceil(log2(sum(2 ** l)))`, by Kraft's inequality.
  const rank = (cut: number): number => {
    const size = cuts.size(cut);
    const { cubes, literals } = sumAt(cut);
    let latest = 0;
    let total = 0;
    for (let k = 0; k < size; k++) latest = Math.max(latest, levels[cuts.leaf(cut, k)]);
    for (let k = 0; k < size; k++) weights[k] = 1 << Math.max(0, LEAD - latest + levels[cuts.leaf(cut, k)]);
    for (const cube of cubes) {
      let product = 0;
      for (let k = 0; k < size; k++) if ((cube | cube >> NEGATIVE_SHIFT) >> k & 1) product += weights[k];
      total += 1 << ceilLog2(Math.max(1, product));
    }
    level = Math.max(0, latest - LEAD + ceilLog2(Math.max(1, total)));
    return LEVEL_COST * level + literals + random.fraction();
  };
  const references = referenceCounts(source);
  for (let node = source.firstAnd; node < source.size; node++) {
    if (references[node] === 0) continue;
    cuts.update(node, rank);
    rank(cuts.cut(node, 0));
    levels[node] = level;
  }

  const isUsed = new Uint8Array(source.size);
  for (const output of source.outputs) isUsed[output >> 1] = 1;
  for (let node = source.size - 1; source.isAnd(node); node--) {
    if (isUsed[node]) { for (const leaf of cuts.leaves(cuts.cut(node, 0))) isUsed[leaf] = 1; }
  }
  const aig = new Aig(source.inputCount, source.andCount);
  const images = new Int32Array(source.size).fill(-1, 1);
  images.set(aig.inputs(), 1);
  for (let node = source.firstAnd; node < source.size; node++) {
    if (!isUsed[node]) continue;
    const cut = cuts.cut(node, 0);
    const leaves = cuts.leaves(cut).map((leaf) => ({ literal: images[leaf], level: levels[leaf] }));
    images[node] = addBalancedSum(aig, sumAt(cut), leaves).literal;
  }
  aig.outputs = source.outputs.map((output) => mapLiteral(images, output));
  return { aig, images };
}
