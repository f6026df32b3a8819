/**
 * Building blocks for the other packages. They may change in any release.
 *
 * @module
 */
export { type Attempt, attemptEncoding } from "./encode/attempt.ts";
export { encodeRounds } from "./encode/encode.ts";
