import { type Diagram, X } from "@logos-stream/mbd-core";
import { flipped } from "@logos-stream/mbd-core/unstable";

/** What to count: `nodes` with complement edges, or `plain` nodes without them. */
export type Cost = "nodes" | "plain";

/** The nodes that a diagram's outputs reach, terminals included. */
export function sizeOf({ nodes, roots }: Diagram, cost: Cost): number {
  const reached = new Uint8Array(4 + nodes.length / 3 * 2), mask = cost === "plain" ? -1 : ~1;
  for (const root of roots) reached[root & mask] = 1;
  let size = 0;
  for (let edge = reached.length - 1; edge >= 0; edge--) {
    if (!reached[edge]) continue;
    size++;
    if (edge <= X) continue;
    const at = ((edge >> 1) - 2) * 3;
    reached[flipped(nodes[at + 1], edge & 1) & mask] = reached[flipped(nodes[at + 2], edge & 1) & mask] = 1;
  }
  return size;
}
