/**
 * Building blocks for the other packages. They may change in any release.
 *
 * @module
 */
export { attemptEncodeTask, encodeRounds, type EncodeTask } from "./encode/encode.ts";
