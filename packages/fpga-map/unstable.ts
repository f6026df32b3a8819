/**
 * Building blocks for the command and the other packages. They may change in any release.
 *
 * @module
 */
export { mapLutsInRounds } from "./map_luts.ts";
export { attemptLutTask, type LutTask, type Rounds as LutRounds } from "./search/schedule.ts";
