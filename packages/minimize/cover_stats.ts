/**
 * The size of a cover as a PLA. This module loads none of the minimizer.
 *
 * @module
 */
import type { Cover } from "@logos-stream/mbd-core";
import { expectKind } from "@logos-stream/mbd-core/unstable";

/** The size of a cover as a PLA, in the terms of Calazans (1993). */
export interface CoverStats {
  /** The product terms: rows that feed an output. Rows that only list don't cares are not built. */
  cubes: number;
  /** The literals of those terms. A multiple-valued input counts one per value that a term excludes. */
  literals: number;
  /** Terms times columns: two per binary input, one per value of any other input, one per output. */
  area: number;
  /** The literals, plus one per connection of a term to an output. */
  transistors: number;
  /** The percentage of the area that holds no transistor. */
  sparsity: number;
}

/** Measures the PLA that a cover's rows describe: its ON-set, or its OFF-set if it lists only that. */
export function coverStats(cover: Cover): CoverStats {
  expectKind(cover, "cover");
  const connected = cover.rest === "on" ? "0" : "1";
  let cubes = 0, literals = 0, connections = 0;
  for (const { inputs, outputs } of cover.cubes) {
    if (!outputs.includes(connected)) continue;
    cubes++;
    for (const mark of inputs) if (mark !== "-") literals++;
    for (const mark of outputs) if (mark === connected) connections++;
  }
  const values = (cover.multipleValued ?? []).reduce((sum, { size }) => sum + size, 0);
  const area = cubes * (2 * cover.inputs.length - values + cover.outputs.length);
  const transistors = literals + connections;
  const sparsity = area === 0 ? 0 : Math.round(10_000 * (1 - transistors / area)) / 100;
  return { cubes, literals, area, transistors, sparsity };
}
