/** The edge to the constant 1. */
export const ONE = 0;
/** The edge to the constant 0. */
export const ZERO = 1;
/** The edge to the don't-care terminal. */
export const X = 2;

/** The complement of an edge. X is its own. */
export function not(edge: number): number {
  return edge === X ? X : edge ^ 1;
}
