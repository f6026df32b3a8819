/**
 * Two-level minimization, and compaction of decision diagrams with don't cares.
 *
 * @module
 */
export { compact, type CompactOptions, type CompactStats, CompactStream } from "./compact.ts";
export { type CoverStats, coverStats } from "./cover_stats.ts";
export {
  type CoverGuarantees,
  type LazyCover,
  minimize,
  minimizeLazily,
  type MinimizeOptions,
  type MinimizeStats,
  MinimizeStream,
} from "./minimize.ts";
export { toCover as collapse, type ToCoverOptions as CollapseOptions } from "./to_cover.ts";
