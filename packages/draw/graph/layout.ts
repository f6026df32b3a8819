import type { Viz } from "@viz-js/viz";
import type { Point, Size } from "../geometry.ts";
import { toLayoutDot } from "./dot.ts";
import type { Graph } from "./graph.ts";
import { sizeOf } from "./shapes.ts";

/** The course of an edge. */
export interface Route {
  /** A start, then three control points per cubic Bézier segment. */
  points: Point[];
  /** The tip of the arrow, a little beyond the last point. */
  tip?: Point;
  /** The centre of the edge's labels. */
  label?: Point;
}

/** Where everything lies, in pixels from the top left corner. */
export interface Layout {
  width: number;
  height: number;
  nodes: (Point & Size)[];
  edges: Route[];
}

/** What is read of Graphviz's `json0` output, in which heights count upwards. */
interface Placed {
  bb: string;
  objects?: { name: string; pos?: string }[];
  edges?: { id: string; pos: string; lp?: string }[];
}

let engine: Promise<Viz> | undefined;

/** Graphviz is over a megabyte, so it loads with the first picture that needs it. */
export function loadEngine(): Promise<Viz> {
  return engine ??= import("@viz-js/viz").then(({ instance }) => instance());
}

/** Lays a graph out with Graphviz's `dot`. */
export async function layOut(graph: Graph): Promise<Layout> {
  const sizes = graph.nodes.map(sizeOf);
  const viz = await loadEngine();
  const placed: Placed = JSON.parse(viz.renderString(toLayoutDot(graph, sizes), { format: "json0" }));
  const [left, bottom, right, top] = placed.bb.split(",").map(Number);
  const point = (text: string): Point => {
    const [x, y] = text.split(",").slice(-2).map(Number);
    return { x: x - left, y: top - y };
  };
  const layout: Layout = { width: right - left, height: top - bottom, nodes: [], edges: [] };
  for (const { name, pos } of placed.objects ?? []) {
    const k = Number(name.slice(1));
    if (pos) layout.nodes[k] = { ...point(pos), ...sizes[k] };
  }
  for (const { id, pos, lp } of placed.edges ?? []) {
    const points = pos.split(" ").map(point), tip = pos.startsWith("e") ? points.shift() : undefined;
    layout.edges[Number(id)] = { points, tip, label: lp ? point(lp) : undefined };
  }
  return layout;
}
