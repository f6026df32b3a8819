import { foldForm, type Form, type Product } from "@logos-stream/decompose/unstable";
import type { SumNetwork } from "../network/sum_network.ts";

/** Boolean functions as numbers whose lowest bit complements, as diagram edges and graph literals are. */
export interface Algebra {
  readonly one: number;
  and(a: number, b: number): number;
  /** False only if it is proven that the factors are never 1 together. */
  mayHold(factors: readonly number[]): boolean;
}

/** A node's surroundings, as functions in some algebra. */
export interface Context extends Algebra {
  /** The function of the node, or of one of its divisors. */
  valueOf(signal: number): number;
  /** Outside these points the node may take any value. */
  readonly care: number;
}

/** The function of a form, given those of its signals. */
export function evaluate(algebra: Algebra, form: Form, valueOf: (signal: number) => number): number {
  return foldForm(form, (literal) => valueOf(literal >> 1) ^ literal & 1, (operator, operands) => {
    const flip = operator === "or" ? 1 : 0;
    return operands.reduce((product, operand) => algebra.and(product, operand ^ flip), algebra.one) ^ flip;
  });
}

/** The functions of a product's literals. */
export function factorsOf(context: Context, product: Product): number[] {
  return product.map((literal) => context.valueOf(literal >> 1) ^ literal & 1);
}

/** A signal, and then up to `limit - 1` of the nearest nodes that depend on it, fanins first. */
export function fanoutRegion(network: SumNetwork, signal: number, limit: number): number[] {
  const region = new Set([signal]);
  for (const member of region) {
    for (const reader of network.readers[member]) {
      if (region.size >= limit) break;
      region.add(reader);
    }
  }
  return network.order(region, (member) => region.has(member));
}

/**
 * The points at which complementing the first node of `region` shows outside it: the sum of Boolean
 * differences. An output shows nothing where `dontCareOf` it is 1.
 */
export function careSet(
  algebra: Algebra,
  network: SumNetwork,
  region: readonly number[],
  valueOf: (signal: number) => number,
  dontCareOf: (output: number) => number,
): number {
  const flipped = new Map([[region[0], valueOf(region[0]) ^ 1]]), members = new Set(region);
  let unseen = algebra.one;
  for (const member of region) {
    const before = valueOf(member);
    const after = flipped.get(member) ??
      evaluate(algebra, network.nodes[member]!.form, (fanin) => flipped.get(fanin) ?? valueOf(fanin));
    flipped.set(member, after);
    let hidden = algebra.one;
    const readers = network.readers[member];
    if (readers.size >= members.size || [...readers].some((reader) => !members.has(reader))) hidden ^= 1;
    for (const output of network.outputsOf.get(member) ?? []) {
      hidden = algebra.and(hidden, dontCareOf(output));
    }
    if (hidden === algebra.one) continue;
    const same = algebra.and(algebra.and(before, after ^ 1) ^ 1, algebra.and(before ^ 1, after) ^ 1);
    unseen = algebra.and(unseen, algebra.and(same ^ 1, hidden ^ 1) ^ 1);
  }
  return unseen ^ 1;
}
