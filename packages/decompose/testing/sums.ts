import fc from "fast-check";
import type { Form } from "../algebra/form.ts";
import { type Sum, sumOf } from "../algebra/sum.ts";

/** A sum from text such as `"ab + aC"`, in which `a` is variable 0 and a capital negates. */
export function parseSum(text: string): Sum {
  const literal = (letter: string): number => (parseInt(letter, 36) - 10) * 2 + (letter < "a" ? 1 : 0);
  return text.split(" + ").map((word) => word === "1" ? [] : [...word].map(literal).sort((a, b) => a - b));
}

/** The inverse of {@linkcode parseSum}, with the products sorted. */
export function showSum(sum: Sum): string {
  const letter = (literal: number): string => String.fromCharCode((literal & 1 ? 65 : 97) + (literal >> 1));
  return sum.map((product) => product.map(letter).join("") || "1").sort().join(" + ");
}

/** Sums over `variables` variables, in which one product may contain another. */
export function arbitrarySum(variables: number, products: number): fc.Arbitrary<Sum> {
  const cube = fc.string({ unit: fc.constantFrom(..."011--"), minLength: variables, maxLength: variables });
  return fc.array(cube, { maxLength: products, size: "max" }).map((cubes) => sumOf({ cubes }));
}

/** The value of a form at the point whose bit `k` is variable `k`. */
export function formAt(form: Form, point: number): boolean {
  if (typeof form === "number") return (point >> (form >> 1) & 1) !== (form & 1);
  return form.operands[form.operator === "and" ? "every" : "some"]((operand) => formAt(operand, point));
}

/** The value of a sum at the point whose bit `k` is variable `k`. */
export function sumAt(sum: Sum, point: number): boolean {
  return sum.some((product) => product.every((literal) => formAt(literal, point)));
}
