import {
  distinctProducts,
  factorSum,
  foldForm,
  type Form,
  formLiterals,
  hasLiterals,
  multiplyProducts,
  negate,
  type Product,
  type Sum,
  supportOf,
} from "@logos-stream/decompose/unstable";

/** The function of a node, over the signals of its network. */
export interface SumNode {
  readonly sum: Sum;
  /** False if the node is the complement of `sum`. */
  readonly onSet: boolean;
  /** The node's function, `onSet` included, as `stats` factors it. */
  readonly form: Form;
  /** The literals of `form`. */
  readonly cost: number;
  /** In ascending order. */
  readonly fanins: readonly number[];
}

/** A node for a sum as it stands. */
export function sumNode(sum: Sum, onSet = true): SumNode {
  const factored = factorSum(sum), cost = formLiterals(factored);
  // Without literals the form is a constant, whatever other products the sum has.
  if (cost === 0 && sum.length > 1) sum = [[]];
  return { sum, onSet, form: onSet ? factored : negate(factored), cost, fanins: supportOf(sum) };
}

/** The most products that multiplying a form out can give. */
function productCount(form: Form): number {
  return foldForm(
    form,
    () => 1,
    (operator, counts) =>
      operator === "and" ? counts.reduce((a, b) => a * b, 1) : counts.reduce((a, b) => a + b, 0),
  );
}

function withoutContained(products: readonly Product[]): Sum {
  const sum = distinctProducts(products);
  return sum.filter((product) =>
    !sum.some((other) => other.length < product.length && hasLiterals(product, other))
  );
}

function multiplySums(left: Sum, right: Sum): Sum {
  const products: Product[] = [];
  for (const a of left) {
    for (const b of right) {
      const product = multiplyProducts(a, b);
      if (product) products.push(product);
    }
  }
  return products;
}

/** A form multiplied out, unless that may take more than `maxProducts`. No product contains another. */
export function multiplyOut(form: Form, maxProducts: number): Sum | undefined {
  if (!(productCount(form) <= maxProducts)) return undefined;
  return withoutContained(foldForm<Sum>(
    form,
    (literal) => [[literal]],
    (operator, sums) => operator === "and" ? sums.reduce(multiplySums, [[]]) : sums.flat(),
  ));
}

/** A node for a form, in the phase that has fewer products, unless both have more than `maxProducts`. */
export function formNode(form: Form, maxProducts: number): SumNode | undefined {
  const on = multiplyOut(form, maxProducts), off = multiplyOut(negate(form), maxProducts);
  if (off && (!on || off.length < on.length)) return sumNode(off, false);
  return on && sumNode(on);
}
