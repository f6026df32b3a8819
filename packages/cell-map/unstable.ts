/**
 * What the apps need besides the public interface. It may change in any release.
 *
 * @module
 */
export { attemptCells, cellRounds, type CellTask } from "./map_cells.ts";
