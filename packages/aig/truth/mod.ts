/**
 * Truth tables of up to 16 variables.
 *
 * @module
 */
export * from "./isop.ts";
export * from "./npn.ts";
export * from "./sop.ts";
export * from "./table.ts";
export * from "./variables.ts";
