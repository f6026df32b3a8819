import type { LogicNode, Sop } from "@logos-stream/mbd-core";

/** A cube as its literals in ascending order. A literal is twice a variable, plus 1 if it is negated. */
export type Product = readonly number[];

/** An algebraic expression: a sum of distinct products. `[]` is 0 and `[[]]` is 1. */
export type Sum = readonly Product[];

/** Orders products by their literals, as a dictionary orders words. */
export function compareProducts(a: Product, b: Product): number {
  const shared = Math.min(a.length, b.length);
  for (let k = 0; k < shared; k++) if (a[k] !== b[k]) return a[k] - b[k];
  return a.length - b.length;
}

/** Whether `product` has every literal of `part`. */
export function hasLiterals(product: Product, part: Product): boolean {
  let at = 0;
  for (const literal of part) {
    while (at < product.length && product[at] < literal) at++;
    if (at === product.length || product[at] !== literal) return false;
  }
  return true;
}

/** `product` without the literals of `part`. */
export function withoutLiterals(product: Product, part: Product): Product {
  const rest: number[] = [];
  let at = 0;
  for (const literal of product) {
    while (at < part.length && part[at] < literal) at++;
    if (at === part.length || part[at] !== literal) rest.push(literal);
  }
  return rest;
}

/** The product of two products, or `undefined` if one negates a literal of the other. */
export function multiplyProducts(a: Product, b: Product): Product | undefined {
  const merged: number[] = [];
  let i = 0, j = 0;
  while (i < a.length && j < b.length) {
    if ((a[i] ^ b[j]) === 1) return undefined;
    if (a[i] === b[j]) j++;
    else merged.push(a[i] < b[j] ? a[i++] : b[j++]);
  }
  while (i < a.length) merged.push(a[i++]);
  while (j < b.length) merged.push(b[j++]);
  return merged;
}

/** The products in dictionary order, each once. */
export function distinctProducts(products: readonly Product[]): Sum {
  const sorted = products.toSorted(compareProducts);
  return sorted.filter((product, k) => k === 0 || compareProducts(sorted[k - 1], product) !== 0);
}

/**
 * The cubes of `sop` as a sum, whatever its `onSet`. Column `k` becomes variable `variables[k]`, or `k` if
 * none are given. Variables may repeat.
 */
export function sumOf(sop: Pick<Sop, "cubes">, variables?: readonly number[]): Sum {
  const products: Product[] = [];
  for (const cube of sop.cubes) {
    let literals: number[] = [];
    for (let k = 0; k < cube.length; k++) {
      if (cube[k] !== "-") literals.push((variables ? variables[k] : k) * 2 + (cube[k] === "0" ? 1 : 0));
    }
    if (variables) {
      literals = literals.sort((a, b) => a - b).filter((literal, k, all) =>
        k === 0 || literal !== all[k - 1]
      );
      if (literals.some((literal, k) => k > 0 && literal >> 1 === literals[k - 1] >> 1)) continue;
    }
    products.push(literals);
  }
  return distinctProducts(products);
}

/** The variables that a sum mentions, in ascending order. */
export function supportOf(sum: Sum): number[] {
  const variables = new Set<number>();
  for (const product of sum) for (const literal of product) variables.add(literal >> 1);
  return [...variables].sort((a, b) => a - b);
}

/** A node for a sum whose variables are signals. */
export function nodeOf(sum: Sum, onSet = true): LogicNode {
  const fanins = supportOf(sum);
  const cubes = sum.map((product) => {
    let cube = "", at = 0;
    for (const fanin of fanins) {
      cube += at < product.length && product[at] >> 1 === fanin ? "10"[product[at++] & 1] : "-";
    }
    return cube;
  });
  return { fanins, cubes, onSet };
}

/** The literals of a sum as it is written. */
export function sumLiterals(sum: Sum): number {
  let literals = 0;
  for (const product of sum) literals += product.length;
  return literals;
}
