/**
 * Cut enumeration, for every mapper.
 *
 * @module
 */
export * from "./priority_cuts.ts";
