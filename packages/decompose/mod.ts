/**
 * Breaks a circuit into a network of simple nodes, and writes functions as factored forms.
 *
 * @module
 */
export { type NetworkStats, networkStats } from "./stats.ts";
