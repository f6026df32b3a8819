import { type Diagram, ONE, X } from "@logos-stream/mbd-core";
import type { Graph, GraphEdge, GraphNode } from "../graph/graph.ts";
import { edgeKey } from "../graph/render.ts";
import { shorten } from "../text.ts";
import type { Level } from "./levels.ts";

/** Per node, terminals first, 1 if an output reaches it. */
function reached({ nodes, roots }: Diagram): Uint8Array {
  const marks = new Uint8Array(2 + nodes.length / 3);
  for (const root of roots) marks[root >> 1] = 1;
  for (let at = nodes.length - 3; at >= 0; at -= 3) {
    if (marks[2 + at / 3]) marks[nodes[at + 1] >> 1] = marks[nodes[at + 2] >> 1] = 1;
  }
  return marks;
}

function nodesPerInput(diagram: Diagram): Int32Array {
  const counts = new Int32Array(diagram.inputs.length);
  reached(diagram).subarray(2).forEach((mark, k) => counts[diagram.nodes[3 * k]] += mark);
  return counts;
}

/** The levels that hold a node, top first. */
export function diagramLevels(diagram: Diagram): Level[] {
  const counts = nodesPerInput(diagram);
  return diagram.order.filter((input) => counts[input] > 0)
    .map((input) => ({ name: diagram.inputs[input], count: counts[input] }));
}

/** A diagram with one rank per level. `cells` lists the cells that cover each node; the first colours it. */
export function diagramGraph(diagram: Diagram, cells?: number[][]): Graph {
  const counts = nodesPerInput(diagram), used = diagram.order.filter((input) => counts[input] > 0);
  const rankOfInput = new Map(used.map((input, level) => [input, level + 1]));
  const rankOf = (node: number): number =>
    node < 2 ? used.length + 1 : rankOfInput.get(diagram.nodes[3 * node - 6])!;
  const nodes: GraphNode[] = [], edges: GraphEdge[] = [], places = new Map<number, number>();
  const connect = (from: number, rank: number, edge: number, dashed: boolean): void => {
    const to = places.get(edge >> 1)!, span = rankOf(edge >> 1) - rank;
    edges.push({
      from,
      to,
      span,
      dashed,
      role: edge === X ? "free" : undefined,
      mark: edge & 1 ? "dot" : undefined,
    });
  };

  reached(diagram).forEach((mark, node) => {
    if (!mark) return;
    places.set(node, nodes.length);
    if (node === ONE >> 1) nodes.push({ shape: "box", label: "1", rank: "sink" });
    else if (node === X >> 1) nodes.push({ shape: "box", label: "X", role: "free", rank: "sink" });
    else {
      const [input, low, high] = diagram.nodes.subarray(3 * node - 6, 3 * node - 3),
        covering = cells?.[node - 2] ?? [];
      connect(nodes.length, rankOf(node), low, true);
      connect(nodes.length, rankOf(node), high, false);
      const notes = covering.length > 0 ? [shorten(covering.map((cell) => `#${cell + 1}`).join(" "))] : [];
      nodes.push({ shape: "pill", label: diagram.inputs[input], notes, group: covering[0] });
    }
  });
  diagram.roots.forEach((root, output) => {
    connect(nodes.length, 0, root, false);
    nodes.push({ shape: "box", label: diagram.outputs[output], role: "port", rank: "source" });
  });

  const legend = [
    edgeKey("if 1", {}),
    edgeKey("if 0", { dashed: true }),
    edgeKey("complement", { mark: "dot" }),
  ];
  if (places.has(X >> 1)) legend.push(edgeKey("don't care", { role: "free" }));
  if (cells) legend.push({ text: "#1, #2…: the cell that covers a node" });
  return { style: "diagram", nodes, edges, legend };
}
