/**
 * Building a decision diagram, and finding a variable order that makes it small.
 *
 * @module
 */
export {
  buildDiagram,
  reorder,
  type ReorderMethod,
  type ReorderOptions,
  type ReorderStats,
  ReorderStream,
} from "./reorder.ts";
export { reorderBy, type ReorderByStats } from "./reorder_by.ts";
export type { Cost } from "./size.ts";
