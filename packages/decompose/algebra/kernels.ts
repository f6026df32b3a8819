import { commonProduct, cubeFree, divideByProduct } from "./divide.ts";
import { multiplyProducts, type Product, type Sum, withoutLiterals } from "./sum.ts";

/** A cube-free quotient of a sum by a product. */
export interface Kernel {
  /** Has at least two products, and no literal that all of them share. */
  kernel: Sum;
  /** The product by which the sum was divided. */
  cokernel: Product;
}

/** A literal and the number of products that have it. */
export interface Occurrences {
  /** Twice a variable, plus 1 if it is negated. */
  literal: number;
  /** At least 2. */
  count: number;
}

/** Indexed by literal, and all zero between calls. */
let tally = new Int32Array(0);

/** The literals that occur in more than one product, in ascending order. */
export function repeatedLiterals(sum: Sum): Occurrences[] {
  let largest = 0;
  for (const product of sum) if (product.length > 0) largest = Math.max(largest, product[product.length - 1]);
  if (largest >= tally.length) tally = new Int32Array(2 * largest + 2);
  const repeated: Occurrences[] = [];
  for (const product of sum) {
    for (const literal of product) if (++tally[literal] === 2) repeated.push({ literal, count: 0 });
  }
  for (const entry of repeated) entry.count = tally[entry.literal];
  for (const product of sum) for (const literal of product) tally[literal] = 0;
  return repeated.sort((a, b) => a.literal - b.literal);
}

/**
 * One kernel in which no literal repeats, reached by dividing by the rarest repeated literal each time.
 * There is none worth having if no literal of the sum repeats.
 */
export function levelZeroKernel(sum: Sum): Sum | undefined {
  let kernel: Sum | undefined;
  for (let repeated = repeatedLiterals(sum); repeated.length > 0; repeated = repeatedLiterals(kernel)) {
    const rarest = repeated.reduce((best, entry) => entry.count <= best.count ? entry : best);
    kernel = cubeFree(divideByProduct(kernel ?? sum, [rarest.literal]).quotient);
  }
  return kernel;
}

/**
 * The kernels of a sum, once for each co-kernel (Brayton and McMullen, 1982). Their number can be
 * exponential, so the search ends after `limit`; it goes breadth first, and so finds the large ones first.
 */
export function kernels(sum: Sum, limit = Infinity): Kernel[] {
  if (sum.length < 2 || limit < 1) return [];
  const found: Kernel[] = [{ kernel: cubeFree(sum), cokernel: commonProduct(sum) }], firstLiterals = [0];
  for (let next = 0; next < found.length; next++) {
    const { kernel, cokernel } = found[next];
    for (const { literal } of repeatedLiterals(kernel)) {
      if (literal < firstLiterals[next]) continue;
      if (found.length >= limit) return found;
      const multiples = kernel.filter((product) => product.includes(literal)),
        common = commonProduct(multiples);
      // A smaller common literal leads to the same kernel on another branch.
      if (common[0] < literal) continue;
      found.push({
        kernel: multiples.map((product) => withoutLiterals(product, common)),
        cokernel: multiplyProducts(cokernel, common)!,
      });
      firstLiterals.push(literal + 1);
    }
  }
  return found;
}
