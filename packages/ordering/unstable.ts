/**
 * Building and sifting in a live manager, for the other packages. They may change in any release.
 *
 * @module
 */
export { buildInto, type BuildOptions } from "./build.ts";
export { depthFirstOrder } from "./initial_order.ts";
export { attemptOrdering, type Rounds } from "./race.ts";
export { reorderRounds } from "./reorder.ts";
export { sift } from "./sift.ts";
export { sizeOf } from "./size.ts";
