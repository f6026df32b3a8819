/**
 * Building blocks for the command and the other packages. They may change in any release.
 *
 * @module
 */
export { attemptLutTask, type LutRounds, type LutTask, mapLutsInRounds } from "./map_luts.ts";
export { type DiagramCells, diagramCells } from "./mux/diagram/cover_diagram.ts";
export { attemptMuxTask, mapMultiplexersInRounds, type MuxRounds } from "./mux/map_multiplexers.ts";
