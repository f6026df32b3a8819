/**
 * Reports in words, for the command. They may change in any release.
 *
 * @module
 */
export { describeVerdict } from "./describe.ts";
export { describeLocation } from "./locate/describe_location.ts";
