/**
 * Two-level minimization, and compaction of decision diagrams with don't cares.
 *
 * @module
 */
export { type CoverStats, coverStats } from "./cover_stats.ts";
