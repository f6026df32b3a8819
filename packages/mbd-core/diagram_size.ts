import type { Diagram } from "./design.ts";
import { not } from "./edge.ts";

/** The two ways to count a diagram. Both include the terminals that it reaches. */
export interface DiagramSize {
  /** With complement edges, so that a function and its complement are one node. */
  nodes: number;
  /** Without complement edges. */
  plainNodes: number;
}

/** Counts the nodes that a diagram's outputs reach. */
export function diagramSize({ nodes, roots }: Diagram): DiagramSize {
  const reached = new Uint8Array(4 + nodes.length / 3 * 2), size = { nodes: 0, plainNodes: 0 };
  for (const root of roots) reached[root] = 1;
  for (let edge = reached.length - 2, at = nodes.length - 3; edge >= 0; edge -= 2, at -= 3) {
    size.nodes += reached[edge] | reached[edge + 1];
    size.plainNodes += reached[edge] + reached[edge + 1];
    if (at < 0) continue;
    if (reached[edge]) reached[nodes[at + 1]] = reached[nodes[at + 2]] = 1;
    if (reached[edge + 1]) reached[not(nodes[at + 1])] = reached[not(nodes[at + 2])] = 1;
  }
  return size;
}
