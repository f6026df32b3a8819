/**
 * Proving that one design implements another, and finding the gate that is wrong when it does not.
 *
 * @module
 */
export { locate, type LocateOptions } from "./locate/locate.ts";
export type * from "./locate/location.ts";
export type * from "./verdict.ts";
export { verify } from "./verify.ts";
