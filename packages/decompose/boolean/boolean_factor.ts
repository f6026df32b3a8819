import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Interval } from "@logos-stream/minimize/unstable";
import { commonProduct } from "../algebra/divide.ts";
import { flatForm, type Form, gate, productForm } from "../algebra/form.ts";
import { repeatedLiterals } from "../algebra/kernels.ts";
import { factorSum } from "../algebra/quick_factor.ts";
import { sumLiterals } from "../algebra/sum.ts";
import { type Covered, type Covers, exactly } from "../covers.ts";
import { besideAnd, besideOr, diagramKernels, divideBoolean, offSetGain } from "./division.ts";

/** A function has exponentially many kernels; only so many are looked at. */
const MAX_KERNELS = 24;
/** Deeper than this the factoring is algebraic, which always ends. */
const MAX_DEPTH = 100;

/** Proposes divisors of a function, of which `cover` is a cover, the most promising first. */
export type Divisors = (covers: Covers, f: Interval, cover: Covered) => Iterable<number>;

function* limited(kernels: Iterable<number>): Generator<number> {
  let count = 0;
  for (const kernel of kernels) {
    yield kernel;
    if (++count === MAX_KERNELS) return;
  }
}

/** The MBD kernels as they are found. */
export const anyKernel: Divisors = ({ manager }, _, cover) => limited(diagramKernels(manager, cover.edge));

/** The MBD kernels by the gain from their OFF-sets. */
export const byOffSet: Divisors = (covers, f, cover) =>
  Array.from(
    anyKernel(covers, f, cover),
    (kernel) => ({ kernel, gain: offSetGain(covers, f, cover, kernel) }),
  )
    .sort((a, b) => b.gain - a.gain).map(({ kernel }) => kernel);

/** The MBD kernels in a random order. */
export function randomKernel(random: Random): Divisors {
  return ({ manager }, _, cover) =>
    limited(diagramKernels(manager, cover.edge, (variables) => random.shuffle(variables)));
}

/**
 * Factors some function in an interval by Boolean division (Jacobi, 1993, 7.1.7). It takes the first divisor
 * whose three parts have fewer literals than the whole; where there is none, it divides algebraically.
 */
export function factorBoolean(covers: Covers, f: Interval, divisors: Divisors, depth = 0): Form {
  const { manager } = covers, cover = covers.cover(f), literals = sumLiterals(cover.sum);
  if (repeatedLiterals(cover.sum).length === 0) return flatForm(cover.sum);
  if (depth === MAX_DEPTH) return factorSum(cover.sum);
  const factor = (part: Interval): Form => factorBoolean(covers, part, divisors, depth + 1);
  const common = productForm(commonProduct(cover.sum));
  if (commonProduct(cover.sum).length > 0) {
    const cofactor = (edge: number): number => manager.cofactorCube(edge, covers.edgeOf(common));
    return gate("and", [common, factor({ lower: cofactor(f.lower), upper: cofactor(f.upper) })]);
  }
  for (const divisor of divisors(covers, f, cover)) {
    const { quotient, remainder } = divideBoolean(covers, f, divisor);
    const parts = [quotient, remainder, covers.cover(exactly(divisor))];
    if (parts.reduce((total, { sum }) => total + sumLiterals(sum), 0) >= literals) continue;
    // Each part may use the freedom that the parts before it have left.
    const left = factor(besideAnd(manager, besideOr(manager, f, remainder.edge), divisor));
    const right = factor(besideAnd(manager, besideOr(manager, f, remainder.edge), covers.edgeOf(left)));
    const product = gate("and", [left, right]);
    return gate("or", [product, factor(besideOr(manager, f, covers.edgeOf(product)))]);
  }
  return factorSum(cover.sum);
}
