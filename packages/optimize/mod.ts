/**
 * Restructures multi-level logic to have fewer literals.
 *
 * @module
 */
export { optimize, type OptimizeOptions, type OptimizeStats, OptimizeStream } from "./optimize.ts";
