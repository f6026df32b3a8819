/**
 * Building blocks for the command and the other packages. They may change in any release.
 *
 * @module
 */
export { attemptLutTask, type LutRounds, type LutTask, mapLutsInRounds } from "./map_luts.ts";
export { type DiagramCells, diagramCells } from "./mux/covering/cover_diagram.ts";
export { mapMultiplexersInRounds } from "./mux/map_multiplexers.ts";
export type { MuxRounds } from "./mux/schedule.ts";
export { attemptMuxTask } from "./mux/tasks.ts";
