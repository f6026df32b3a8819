/**
 * Maps circuits to the cells of a library.
 *
 * @module
 */
export { basicLibrary } from "./basic_library.ts";
export { CellMapStream, mapCells } from "./map_cells.ts";
export { type CellMatch, matchCells } from "./matching/match_cells.ts";
export type { CellMapOptions, CellMapStats } from "./options.ts";
export { type CellTimingOptions, type CellTimingReport, type PathPoint, timeCells } from "./time_cells.ts";
