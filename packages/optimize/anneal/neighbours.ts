import { type Graph, NIL } from "../graph/graph.ts";
import type { NodeSet } from "../graph/node_set.ts";
import type { Observability } from "./observability.ts";

/** The search starts from the fanins of this many members of the region. */
const SEEDS = 3;
/** Nodes whose fanins are taken for each whose fanouts are: what lies below is more often of use. */
const BELOW_PER_BESIDE = 4;
/** One node's fanouts may fill this part of the set; an input may have thousands. */
const FANOUT_SHARE = 0.5;

/** Fills `found` with about `limit` nodes near the analysed one that do not depend on it. */
export function collectNeighbours(
  graph: Graph,
  observability: Observability,
  limit: number,
  found: NodeSet,
): void {
  const { fanins, firstFanout, nextFanout, firstAnd } = graph, { fanoutCone, region } = observability;
  found.clear();
  for (let side = 0; side < 2 * Math.min(region.size, SEEDS); side++) {
    const fanin = fanins[2 * region.nodes[side >> 1] + (side & 1)] >> 1;
    if (!fanoutCone.has(fanin)) found.add(fanin);
  }
  for (let below = 0, beside = 0; beside < found.size && found.size < limit; beside++) {
    for (; below < found.size && below <= (beside + 1) * BELOW_PER_BESIDE; below++) {
      const node = found.nodes[below];
      if (node < firstAnd) continue;
      found.add(fanins[2 * node] >> 1);
      found.add(fanins[2 * node + 1] >> 1);
    }
    let edge = firstFanout[found.nodes[beside]];
    for (let tries = limit * FANOUT_SHARE; edge !== NIL && tries > 0; edge = nextFanout[edge], tries--) {
      if (edge >> 1 >= firstAnd && !fanoutCone.has(edge >> 1)) found.add(edge >> 1);
    }
  }
}
