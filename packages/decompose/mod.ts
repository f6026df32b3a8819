/**
 * Breaks a circuit into a network of simple nodes, and writes functions as factored forms.
 *
 * @module
 */
export { type NetworkStats, networkStats } from "./stats.ts";
export {
  decompose,
  type DecomposeMethod,
  type DecomposeOptions,
  type DecomposeStats,
  DecomposeStream,
} from "./decompose.ts";
export { factor, type FactorOptions, type FactorStats, FactorStream } from "./factor.ts";
export type { FactorMethod } from "./factoring/methods.ts";
