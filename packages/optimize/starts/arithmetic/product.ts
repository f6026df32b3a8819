import { type Budget, lowestBit, popCount } from "@logos-stream/mbd-core/unstable";
import type { Listing } from "../function.ts";
import type { Word } from "./polynomial.ts";

/** The bits of a product that an output may be. */
const PRODUCT_BITS = 2 ** 30 - 1;

/** The inputs that two operands need, if these of their bits are in use. */
function operandBits(both: number): number {
  return 64 - Math.clz32(both & 0xffff) - Math.clz32(both >>> 16);
}

/** The inputs that matter, each next the one that shows most nonzero points together with those before. */
function revealingOrder({ words, inputCount }: Listing): number[] {
  const left = Array.from({ length: inputCount }, (_, input) => input)
    .filter((input) => words.some((word, point) => word !== words[point ^ 1 << input]));
  const order: number[] = [];
  for (let chosen = 0; left.length > 0;) {
    const scores = left.map((input) => {
      let score = 0;
      for (let point = 1 << input; point < words.length; point = point + 1 | 1 << input) {
        const others = popCount(point & ~chosen) - 1;
        if (others <= 1 && words[point] !== words[point ^ 1 << input]) score += others === 0 ? inputCount : 1;
      }
      return score;
    });
    order.push(...left.splice(scores.indexOf(Math.max(...scores)), 1));
    chosen |= 1 << order.at(-1)!;
  }
  return order;
}

/**
 * Looks for two numbers made of the inputs, of whose product the outputs are some bits, or for one number and
 * its square. It places input after input, and backtracks once an output can be no bit of the product.
 */
export function findProduct(listing: Listing, budget: Budget): Word | undefined {
  const { words, inputCount, outputCount } = listing;
  if (words[0] !== 0) return undefined;
  const order = revealingOrder(listing);
  // Entry `k` is the point at which the inputs of `order` take the bits of `k`.
  const points = new Int32Array(1 << order.length);
  // An operand bit stands in the low half of an entry for the first operand, in the high half for the second.
  const operands = new Int32Array(points.length);
  let isSquare = false;
  const productOf = (both: number): number => Math.imul(both & 0xffff, isSquare ? both : both >>> 16);

  /** Narrows the bits that each output may be by the points that the input at `depth` adds. */
  function fits(depth: number, slot: number, candidates: Int32Array): boolean {
    for (let k = 1 << depth; k < 2 << depth; k++) {
      points[k] = points[k - (1 << depth)] | 1 << order[depth];
      operands[k] = operands[k - (1 << depth)] | 1 << slot;
      const product = productOf(operands[k]);
      budget.spend();
      for (let output = 0; output < outputCount; output++) {
        candidates[output] &= words[points[k]] >> output & 1 ? product : ~product;
        if (candidates[output] === 0) return false;
      }
    }
    return true;
  }

  function place(depth: number, used: number, candidates: Int32Array): Int32Array | undefined {
    if (depth === order.length) return candidates;
    const narrowed = new Int32Array(outputCount);
    for (let bit = 0; bit < inputCount && budget.remaining > 0; bit++) {
      for (const slot of isSquare || depth === 0 ? [bit] : [bit, 16 + bit]) {
        if (used >> slot & 1 || operandBits(used | 1 << slot) > inputCount) continue;
        narrowed.set(candidates);
        if (!fits(depth, slot, narrowed)) continue;
        const found = place(depth + 1, used | 1 << slot, narrowed);
        if (found) return found;
      }
    }
  }

  for (isSquare of [false, true]) {
    const candidates = place(0, 0, new Int32Array(outputCount).fill(PRODUCT_BITS));
    if (!candidates) continue;
    const values = words.map((_, point) =>
      productOf(order.reduce((both, input, k) => point >> input & 1 ? both | operands[1 << k] : both, 0))
    );
    return { values, positions: Array.from(candidates, lowestBit) };
  }
}
