import {
  distinctProducts,
  multiplyProducts,
  negate,
  type Product,
  repeatedLiterals,
  type Sum,
} from "@logos-stream/decompose/unstable";
import { multiplyOut, type SumNode, sumNode } from "../network/sum_node.ts";
import { type Context, factorsOf } from "./algebra.ts";

/** The complement of a node is minimized too if it has at most this many products. */
const MAX_COMPLEMENT_PRODUCTS = 24;

/**
 * The steps of two-level minimization for one phase of a node. The don't cares are never listed: each step
 * asks the context whether a product meets the points that must be 1, or those that must be 0.
 */
class Minimization {
  readonly #context: Context;
  readonly #on: number;
  readonly #off: number;

  constructor(context: Context, value: number) {
    this.#context = context;
    this.#on = context.and(context.care, value);
    this.#off = context.and(context.care, value ^ 1);
  }

  /** Makes each product prime, dropping first the literals that `worth` values least. */
  expand(sum: Sum, worth: (literal: number) => number): Sum {
    return distinctProducts(
      sum.map((product) =>
        product.toSorted((a, b) => worth(a) - worth(b)).reduce((prime, literal) => {
          const wider = prime.filter((other) => other !== literal);
          return this.#context.mayHold([this.#off, ...factorsOf(this.#context, wider)]) ? prime : wider;
        }, product)
      ),
    );
  }

  /**
   * Drops the products that the others make needless, longest first. Each of the rest takes on those of
   * `literals` that hold wherever it alone is needed.
   */
  reduce(sum: Sum, literals: readonly number[] = []): Sum {
    const context = this.#context,
      products = sum.toSorted((a, b) => b.length - a.length),
      kept: Product[] = [];
    const outsideLater = products.map(() => context.one);
    for (let k = products.length - 1; k > 0; k--) {
      outsideLater[k - 1] = context.and(outsideLater[k], this.#valueOf(products[k]) ^ 1);
    }
    let uncovered = this.#on;
    products.forEach((product, k) => {
      const needed = context.and(context.and(this.#valueOf(product), uncovered), outsideLater[k]);
      if (!context.mayHold([needed])) return;
      for (const literal of literals) {
        const narrower = multiplyProducts(product, [literal]);
        if (!narrower || narrower.length === product.length) continue;
        if (!context.mayHold([needed, ...factorsOf(context, [literal ^ 1])])) product = narrower;
      }
      kept.push(product);
      uncovered = context.and(uncovered, this.#valueOf(product) ^ 1);
    });
    return distinctProducts(kept);
  }

  #valueOf(product: Product): number {
    const context = this.#context;
    return factorsOf(context, product).reduce((value, factor) => context.and(value, factor), context.one);
  }
}

function frequencies(sum: Sum): (literal: number) => number {
  const counts = new Map(repeatedLiterals(sum).map(({ literal, count }) => [literal, count]));
  return (literal) => counts.get(literal) ?? 1;
}

/** Covers of a node over `divisors`, which include its fanins. Each agrees with it wherever that matters. */
export function minimizeNode(
  context: Context,
  signal: number,
  node: SumNode,
  divisors: readonly number[],
): SumNode[] {
  const literals = divisors.flatMap((divisor) => [2 * divisor, 2 * divisor + 1]),
    fanins = new Set(node.fanins);
  const complement = multiplyOut(node.onSet ? negate(node.form) : node.form, MAX_COMPLEMENT_PRODUCTS);
  return [node.sum, complement].flatMap((sum, phase) => {
    if (!sum) return [];
    const onSet = node.onSet === (phase === 0);
    const steps = new Minimization(context, context.valueOf(signal) ^ (onSet ? 0 : 1));
    const prime = steps.reduce(steps.expand(sum, frequencies(sum)));
    const reduced = steps.reduce(prime, literals), frequency = frequencies(reduced);
    // Keeping the new divisors to the last is what substitutes them for the fanins.
    const substituted = steps.expand(
      reduced,
      (k) => frequency(k) + (fanins.has(k >> 1) ? 0 : reduced.length),
    );
    return [prime, steps.reduce(substituted)].map((cover) => sumNode(cover, onSet));
  });
}
