import type { Product, Sum } from "./sum.ts";

/** An AND or an OR. It has two or more operands, none of its own kind, or else none: then it is a constant. */
export interface Gate {
  /** The operation. */
  readonly operator: "and" | "or";
  /** The subexpressions. */
  readonly operands: readonly Form[];
  /** How many literals the whole expression has. */
  readonly literals: number;
}

/** A factored form: a literal (twice a variable, plus 1 if it is negated) or a gate over forms. */
export type Form = number | Gate;

/** The constant 1. */
export const TRUE: Gate = { operator: "and", operands: [], literals: 0 };
/** The constant 0. */
export const FALSE: Gate = { operator: "or", operands: [], literals: 0 };

/** How many literals a form has. */
export function formLiterals(form: Form): number {
  return typeof form === "number" ? 1 : form.literals;
}

/** The AND or the OR of some forms, with constants folded and gates of the same kind merged. */
export function gate(operator: Gate["operator"], forms: readonly Form[]): Form {
  const operands: Form[] = [];
  let literals = 0;
  for (const form of forms) {
    literals += formLiterals(form);
    if (typeof form === "number") operands.push(form);
    else if (form.operator === operator) { for (const operand of form.operands) operands.push(operand); }
    else if (form.operands.length === 0) return form;
    else operands.push(form);
  }
  if (operands.length === 0) return operator === "and" ? TRUE : FALSE;
  return operands.length === 1 ? operands[0] : { operator, operands, literals };
}

/** The complement of a form, by De Morgan's laws. */
export function negate(form: Form): Form {
  if (typeof form === "number") return form ^ 1;
  return gate(form.operator === "and" ? "or" : "and", form.operands.map(negate));
}

/** The form with each variable replaced by a form. */
export function substitute(form: Form, formOf: (variable: number) => Form): Form {
  if (typeof form !== "number") {
    return gate(form.operator, form.operands.map((operand) => substitute(operand, formOf)));
  }
  return form & 1 ? negate(formOf(form >> 1)) : formOf(form >> 1);
}

/** A product as a form. */
export function productForm(product: Product): Form {
  return gate("and", product);
}

/** A sum as a form, not factored. */
export function flatForm(sum: Sum): Form {
  return gate("or", sum.map(productForm));
}

/** Computes a value for a form from its leaves up, for example a literal of a graph that is being built. */
export function foldForm<T>(
  form: Form,
  leaf: (literal: number) => T,
  combine: (operator: Gate["operator"], operands: T[]) => T,
): T {
  if (typeof form === "number") return leaf(form);
  return combine(form.operator, form.operands.map((operand) => foldForm(operand, leaf, combine)));
}
