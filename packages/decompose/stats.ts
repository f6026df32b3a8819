/**
 * Figures about a network. This entry point loads only the algebraic factoring.
 *
 * @module
 */
import type { LogicNode, Network } from "@logos-stream/mbd-core";
import { expectKind, isWire, levelCount } from "@logos-stream/mbd-core/unstable";
import { factoredLiterals } from "./algebra/quick_factor.ts";

/** The size of a network. Buffers and constants count for nothing, nor does the logic of don't cares. */
export interface NetworkStats {
  /** Gates, LUTs and cells. */
  nodes: number;
  /** Literals of the nodes as sums of products. */
  literals: number;
  /** Literals of the nodes' algebraically factored forms. */
  factoredLiterals: number;
  /** The most nodes on any path from an input or a latch to an output or a latch. */
  levels: number;
  /** Registers. */
  latches: number;
}

/** Large netlists repeat a few functions of this many cubes or fewer, so each is factored once. */
const MAX_REMEMBERED_CUBES = 16;

function writtenLiterals({ cubes }: LogicNode): number {
  let literals = 0;
  for (const cube of cubes) for (let k = 0; k < cube.length; k++) if (cube[k] !== "-") literals++;
  return literals;
}

/** Measures a network. */
export function networkStats(network: Network): NetworkStats {
  expectKind(network, "network");
  const levels = levelCount(network, network.inputs.length), known = new Map<string, number>();
  const stats = { nodes: 0, literals: 0, factoredLiterals: 0, levels, latches: network.latches.length };
  const factored = (node: LogicNode): number => {
    if (node.cubes.length > MAX_REMEMBERED_CUBES) return factoredLiterals(node);
    const key = node.cubes.join();
    if (!known.has(key)) known.set(key, factoredLiterals(node));
    return known.get(key)!;
  };
  for (const node of network.nodes) {
    if (isWire(node)) continue;
    const literals = writtenLiterals(node);
    stats.nodes++;
    stats.literals += literals;
    stats.factoredLiterals += node.cubes.length < 2 ? literals : factored(node);
  }
  return stats;
}
