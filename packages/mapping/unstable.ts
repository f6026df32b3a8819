/**
 * The one mapper, for the packages that give it a target. It may change in any release.
 *
 * @module
 */
export * from "./covering/cover.ts";
export * from "./covering/matcher.ts";
export * from "./logic.ts";
export { faninsOf, isLogic, tableOf } from "./restructuring/cone.ts";
export * from "./resynthesis/energy.ts";
export * from "./resynthesis/partial_function.ts";
export * from "./resynthesis/pattern_classes.ts";
export * from "./resynthesis/support_search.ts";
export type * from "./target.ts";
export * from "./search/graph_starts.ts";
export type { BoxPath } from "./search/boxes.ts";
export * from "./search/objective.ts";
export * from "./search/schedule.ts";
export * from "./search/tasks.ts";
export type { MappingOptions } from "./search/search.ts";
