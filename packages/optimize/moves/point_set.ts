import { popCount } from "@logos-stream/aig/unstable";
import type { NodeSet } from "../graph/node_set.ts";

/** The most literals that are remembered as missing a set. */
export const MAX_MISSING = 96;

/** The values of a graph's nodes on some patterns: node `n` has `words` words from `n * stride`. */
export interface Signatures {
  values: Int32Array;
  stride: number;
  words: number;
}

/** A set of patterns, kept as its words that are not 0, so that a sparse set is quick to test. */
export class PointSet {
  /** The number of words. */
  size = 0;
  readonly offsets: Int32Array;
  readonly masks: Int32Array;
  /** After `findMissing`, literals that are 0 on every point. */
  readonly missing = new Int32Array(MAX_MISSING);
  missingCount = 0;
  /** The words read so far. */
  work = 0;

  constructor(maxWords: number) {
    this.offsets = new Int32Array(maxWords);
    this.masks = new Int32Array(maxWords);
  }

  add(offset: number, mask: number): void {
    if (mask === 0) return;
    this.offsets[this.size] = offset;
    this.masks[this.size++] = mask;
  }

  /** Becomes the points of `source` at which `literal` is 0. */
  subtract(source: PointSet, values: Int32Array, stride: number, literal: number): void {
    const { offsets, masks, size } = source, row = (literal >> 1) * stride, keep = (literal & 1) - 1;
    this.size = 0;
    for (let k = 0; k < size; k++) this.add(offsets[k], masks[k] & (values[row + offsets[k]] ^ keep));
    this.work += size;
  }

  /**
   * Lists the divisors' literals that miss the set, which must not be empty. Those known to miss a
   * `superset` are not tested again.
   */
  findMissing(values: Int32Array, stride: number, divisors: NodeSet, superset?: PointSet): void {
    const { offsets, masks, size, missing } = this, { nodes, size: divisorCount } = divisors;
    const firstOffset = offsets[0], firstMask = masks[0];
    const known = (superset ?? this).missing, knownCount = superset?.missingCount ?? 0;
    let count = 0, work = 2 * divisorCount;
    for (let d = 0, next = 0; d < divisorCount && count < MAX_MISSING; d++) {
      if (next < knownCount && known[next] >> 1 === nodes[d]) {
        missing[count++] = known[next++];
        continue;
      }
      const row = nodes[d] * stride, ones = values[row + firstOffset] & firstMask;
      if (ones !== 0 && ones !== firstMask) continue;
      const flip = ones === 0 ? 0 : -1;
      let k = 1;
      while (k < size && ((values[row + offsets[k]] ^ flip) & masks[k]) === 0) k++;
      if (k === size) missing[count++] = 2 * nodes[d] - flip;
      work += k;
    }
    this.missingCount = count;
    this.work += work;
  }

  /** Whether one of two literals is 1 at every point. */
  isCovered(values: Int32Array, stride: number, a: number, b: number): boolean {
    const { offsets, masks, size } = this, rowA = (a >> 1) * stride, rowB = (b >> 1) * stride;
    const keepA = (a & 1) - 1, keepB = (b & 1) - 1;
    let k = 0;
    while (
      k < size && (masks[k] & (values[rowA + offsets[k]] ^ keepA) & (values[rowB + offsets[k]] ^ keepB)) === 0
    ) k++;
    this.work += k + 2;
    return k === size;
  }

  /** At how many points of the first `words` words a literal is 1. */
  count(values: Int32Array, stride: number, literal: number, words: number): number {
    const { offsets, masks } = this, row = (literal >> 1) * stride, flip = -(literal & 1) | 0;
    const end = Math.min(words, this.size);
    let count = 0;
    for (let k = 0; k < end; k++) count += popCount(masks[k] & (values[row + offsets[k]] ^ flip));
    this.work += 2 * end;
    return count;
  }
}
