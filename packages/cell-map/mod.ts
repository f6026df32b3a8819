/**
 * Maps circuits to the cells of a library.
 *
 * @module
 */
export { basicLibrary } from "./basic_library.ts";
export { type CellMapOptions, type CellMapStats, CellMapStream, mapCells } from "./map_cells.ts";
export { type CellMatch, matchCells } from "./matching/match_cells.ts";
