import type { Key } from "../document.ts";

/** The outline of a node. The last four are the usual symbols of gates. */
export type Shape = "pill" | "box" | "and" | "or" | "xor" | "buffer";

/** What a node is, which decides its colours: a port, a don't care, or else logic. */
export type Role = "port" | "free";

export interface GraphNode {
  shape: Shape;
  label: string;
  /** Smaller lines below the label. */
  notes?: string[];
  /** Whether a gate inverts its output. */
  inverts?: boolean;
  role?: Role;
  /** Nodes with the same number share a colour. */
  group?: number;
  /** Keeps the node in the first or the last rank. */
  rank?: "source" | "sink";
  /** The network's signal that the node stands for. */
  signal?: number;
}

export interface GraphEdge {
  /** Positions in the graph's nodes. */
  from: number;
  to: number;
  /** The least number of ranks between the ends. */
  span?: number;
  dashed?: boolean;
  role?: Role;
  /** The edge's mark: an arrow, a complement edge's dot or an inverting input's bubble. */
  mark?: "arrow" | "dot" | "bubble";
  /** Lines beside the edge. */
  labels?: string[];
  /** The cell's pins that the edge feeds. */
  pin?: string;
}

/** A picture that needs a layout. It is written as DOT, or laid out and drawn as SVG. */
export interface Graph {
  /** A diagram runs down. A schematic runs right, with wires spread along the left side of each node. */
  style: "diagram" | "schematic" | "states";
  nodes: GraphNode[];
  edges: GraphEdge[];
  legend?: Key[];
}

/** Whether a shape is a gate's symbol, which has its label below it and not inside. */
export function isGate(shape: Shape): boolean {
  return shape !== "pill" && shape !== "box";
}

/** Per node, the edges that end there. */
export function edgesInto({ nodes, edges }: Graph): GraphEdge[][] {
  const into = nodes.map((): GraphEdge[] => []);
  for (const edge of edges) into[edge.to].push(edge);
  return into;
}
