/**
 * What the packages' tests share: random designs, and a truth-table oracle that uses none of the product.
 *
 * @module
 */
export * from "./arbitraries.ts";
export * from "./oracle.ts";
