/**
 * What the apps need besides the public interface. It may change in any release.
 *
 * @module
 */
export { attemptCells, type CellTask } from "./attempt.ts";
export { cellRounds } from "./map_cells.ts";
