/**
 * The one mapper, for the packages that give it a target. It may change in any release.
 *
 * @module
 */
export * from "./covering/cover.ts";
export * from "./logic.ts";
export * from "./knobs.ts";
export * from "./resynthesis/energy.ts";
export * from "./resynthesis/partial_function.ts";
export * from "./resynthesis/pattern_classes.ts";
export * from "./resynthesis/support_search.ts";
export type * from "./target.ts";
