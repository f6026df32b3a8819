/**
 * What the studio needs besides the pictures. It may change in any release.
 *
 * @module
 */
export { loadEngine } from "./graph/layout.ts";
export { valueTables } from "./values.ts";
export { MOST_VARIABLES } from "./views/karnaugh.ts";
export { signalNames } from "./views/network.ts";
