import type { Diagram, Ports } from "../design.ts";
import { ONE, X } from "../edge.ts";
import { portsOf } from "../ports.ts";
import { flipped, isTerminal, type NodeStore, phaseOf } from "./node_store.ts";

/** Rebuilds a diagram from the bottom up with `make`, and returns the new roots. */
export function loadDiagram(
  diagram: Diagram,
  make: (variable: number, low: number, high: number) => number,
): number[] {
  const { nodes } = diagram, edges = new Int32Array(2 + nodes.length / 3);
  const loaded = (edge: number): number => flipped(edges[edge >> 1], edge & 1);
  edges.set([ONE, X]);
  for (let at = 0, node = 2; at < nodes.length; at += 3, node++) {
    edges[node] = make(nodes[at], loaded(nodes[at + 1]), loaded(nodes[at + 2]));
  }
  return diagram.roots.map(loaded);
}

/** The functions `roots` as a design. Its nodes depend only on the functions and the order. */
export function exportDiagram(store: NodeStore, roots: readonly number[], ports: Ports): Diagram {
  const edges = new Int32Array(store.edgeBound >> 1), nodes = new Int32Array(store.size * 3);
  const isDone = (edge: number): boolean => isTerminal(edge) || edges[edge >> 1] !== 0;
  const exported = (edge: number): number => isTerminal(edge) ? edge : edges[edge >> 1] ^ (edge & 1);
  let count = 0;
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const node = pending.pop()! & ~1;
    if (isDone(node)) continue;
    const low = store.low(node), high = store.high(node);
    if (!isDone(low) || !isDone(high)) {
      pending.push(node, high, low);
      continue;
    }
    const flip = phaseOf(exported(low), exported(high));
    nodes[count * 3] = store.variable(node);
    nodes[count * 3 + 1] = flipped(exported(low), flip);
    nodes[count * 3 + 2] = flipped(exported(high), flip);
    edges[node >> 1] = (2 + count++) * 2 | flip;
  }
  const { order } = store;
  return {
    kind: "diagram",
    ...portsOf(ports),
    order,
    nodes: nodes.slice(0, count * 3),
    roots: roots.map(exported),
  };
}
