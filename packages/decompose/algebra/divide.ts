import {
  compareProducts,
  hasLiterals,
  multiplyProducts,
  type Product,
  type Sum,
  withoutLiterals,
} from "./sum.ts";

/** The parts of `sum = quotient * divisor + remainder`. */
export interface Division {
  /** Shares no variable with the divisor. */
  quotient: Sum;
  /** The products that the divisor does not account for, in their original order. */
  remainder: Sum;
}

/** The literals that every product has. */
export function commonProduct(sum: Sum): Product {
  let common = sum.length > 0 ? sum[0] : [];
  for (let k = 1; k < sum.length && common.length > 0; k++) {
    if (!hasLiterals(sum[k], common)) common = withoutLiterals(common, withoutLiterals(common, sum[k]));
  }
  return common;
}

/** The sum without the literals that every product has. */
export function cubeFree(sum: Sum): Sum {
  const common = commonProduct(sum);
  return common.length === 0 ? sum : sum.map((product) => withoutLiterals(product, common));
}

/** Divides by a single product. */
export function divideByProduct(sum: Sum, divisor: Product): Division {
  const quotient: Product[] = [], remainder: Product[] = [];
  for (const product of sum) {
    if (hasLiterals(product, divisor)) quotient.push(withoutLiterals(product, divisor));
    else remainder.push(product);
  }
  return { quotient, remainder };
}

/** Where `product` stands in a sum in dictionary order, or -1. */
function find(sorted: Sum, product: Product): number {
  let low = 0, high = sorted.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1, order = compareProducts(sorted[middle], product);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

function inDictionaryOrder(sum: Sum): Sum {
  for (let k = 1; k < sum.length; k++) {
    if (compareProducts(sum[k - 1], sum[k]) > 0) return sum.toSorted(compareProducts);
  }
  return sum;
}

/** Weak division (Brayton and McMullen, 1982): the largest quotient that needs no Boolean identity. */
export function divide(sum: Sum, divisor: Sum): Division {
  if (divisor.length === 0 || divisor.length > sum.length) return { quotient: [], remainder: sum };
  if (divisor.length === 1) return divideByProduct(sum, divisor[0]);
  const sorted = inDictionaryOrder(sum), quotient: Product[] = [], covered = new Set<Product>();
  for (const first of sum) {
    if (!hasLiterals(first, divisor[0])) continue;
    const candidate = withoutLiterals(first, divisor[0]), multiples = [first];
    for (let k = 1; k < divisor.length; k++) {
      const multiple = multiplyProducts(candidate, divisor[k]);
      const at = multiple?.length === candidate.length + divisor[k].length ? find(sorted, multiple) : -1;
      if (at < 0) break;
      multiples.push(sorted[at]);
    }
    if (multiples.length < divisor.length) continue;
    quotient.push(candidate);
    for (const multiple of multiples) covered.add(multiple);
  }
  return { quotient, remainder: covered.size === 0 ? sum : sum.filter((product) => !covered.has(product)) };
}
