import type { Sop } from "@logos-stream/mbd-core";
import { commonProduct, cubeFree, divide, divideByProduct } from "./divide.ts";
import { flatForm, type Form, formLiterals, gate, negate, productForm, TRUE } from "./form.ts";
import { levelZeroKernel, repeatedLiterals } from "./kernels.ts";
import { type Product, type Sum, sumOf } from "./sum.ts";

/** Dividing by kernels takes quadratic time, so a sum with more products is first split by its literals. */
const MAX_KERNEL_PRODUCTS = 600;

/** Parentheses nest no deeper than this, so that forms may be walked recursively. */
const MAX_DEPTH = 200;

/** Picks a kernel that has a co-kernel other than 1. There is one if any literal repeats. */
export type KernelChoice = (sum: Sum) => Sum | undefined;

/** One step of factoring: `sum = left * right + remainder`. */
export interface Factoring {
  /** One factor. */
  left: Sum;
  /** The other factor. */
  right: Sum;
  /** The products that are in neither. */
  remainder: Sum;
}

/** Takes out whichever of `literals` occurs most often, with all that its products have in common. */
function factorByLiteral(sum: Sum, literals: Product): Factoring {
  const best = repeatedLiterals(sum).filter(({ literal }) => literals.includes(literal))
    .reduce((best, entry) => entry.count > best.count ? entry : best);
  const common = commonProduct(sum.filter((product) => product.includes(best.literal)));
  const { quotient, remainder } = divideByProduct(sum, common);
  return { left: [common], right: quotient, remainder };
}

/** The step that a kernel of the sum, other than the sum itself, leads to (Brayton, 1987). */
export function factorByKernel(sum: Sum, kernel: Sum): Factoring {
  const { quotient } = divide(sum, kernel);
  if (quotient.length === 1) return factorByLiteral(sum, quotient[0]);
  const left = cubeFree(quotient), { quotient: right, remainder } = divide(sum, left);
  const common = commonProduct(right);
  return common.length === 0 ? { left, right, remainder } : factorByLiteral(sum, common);
}

/** Groups the products by their most frequent literal, in one pass. */
function splitByLiterals(sum: Sum, choose: KernelChoice, depth: number): Form {
  const counts = new Map(repeatedLiterals(sum).map(({ literal, count }) => [literal, count]));
  const groups = new Map<number, Product[]>();
  for (const product of sum) {
    const key = product.reduce((best, literal) =>
      (counts.get(literal) ?? 1) > (counts.get(best) ?? 1) ? literal : best
    );
    if (!groups.get(key)?.push(product)) groups.set(key, [product]);
  }
  return gate("or", Array.from(groups.values(), (group) => factorAt(group, choose, depth + 1)));
}

function factorAt(sum: Sum, choose: KernelChoice, depth: number): Form {
  if (sum.length < 2 || depth >= MAX_DEPTH) return flatForm(sum);
  if (sum.some((product) => product.length === 0)) return TRUE;
  const common = commonProduct(sum);
  if (common.length > 0) {
    return gate("and", [productForm(common), factorAt(cubeFree(sum), choose, depth + 1)]);
  }
  if (sum.length > MAX_KERNEL_PRODUCTS) return splitByLiterals(sum, choose, depth);
  const terms: Form[] = [];
  let rest = sum;
  for (let kernel = choose(rest); kernel; kernel = choose(rest)) {
    const { left, right, remainder } = factorByKernel(rest, kernel);
    terms.push(gate("and", [factorAt(left, choose, depth + 1), factorAt(right, choose, depth + 1)]));
    rest = remainder;
  }
  return gate("or", [...terms, flatForm(rest)]);
}

/** Factors a sum algebraically, by one kernel at a time. The form never has more literals. */
export function factorSum(sum: Sum, choose: KernelChoice = levelZeroKernel): Form {
  return factorAt(sum, choose, 0);
}

/** A factored form of the function, `onSet` included. Variable `k` is column `k` of the cubes. */
export function factorSop(sop: Sop): Form {
  const form = factorSum(sumOf(sop));
  return sop.onSet ? form : negate(form);
}

/** The literals of {@linkcode factorSop}'s form. */
export function factoredLiterals(sop: Sop): number {
  return formLiterals(factorSum(sumOf(sop)));
}
