/**
 * Building a decision diagram, and finding a variable order that makes it small.
 *
 * @module
 */
export { buildDiagram, reorder, type ReorderOptions } from "./reorder.ts";
