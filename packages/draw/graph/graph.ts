import type { Key } from "../document.ts";

/** The outline of a node. */
export type Shape = "pill" | "box";

/** What a node is, which decides its colours: a port, a don't care, or else logic. */
export type Role = "port" | "free";

export interface GraphNode {
  shape: Shape;
  label: string;
  /** Smaller lines below the label. */
  notes?: string[];
  role?: Role;
  /** Nodes with the same number share a colour. */
  group?: number;
  /** Keeps the node in the first or the last rank. */
  rank?: "source" | "sink";
  /** The number of the machine's state that the node stands for. */
  state?: number;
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
  /** A diagram runs down. A schematic runs right, and is a graph only for DOT. */
  style: "diagram" | "schematic" | "states";
  nodes: GraphNode[];
  edges: GraphEdge[];
  legend?: Key[];
}
