import type { Size } from "../geometry.ts";
import { round } from "../markup.ts";
import { FONT_SIZE, NOTE_SIZE, printable, shorten } from "../text.ts";
import { LIGHT } from "../theme.ts";
import type { Graph, GraphEdge, GraphNode } from "./graph.ts";

type Attributes = Record<string, string | number | undefined>;

const POINTS_PER_INCH = 72;
const ARROWHEADS = { arrow: "normal", dot: "dot", bubble: "odot" };
const SPACING: Record<Graph["style"], Attributes> = {
  diagram: { nodesep: 0.22, ranksep: 0.42 },
  schematic: { rankdir: "LR", nodesep: 0.16, ranksep: 0.5 },
  states: { nodesep: 0.35, ranksep: 0.3 },
};

/** A schematic with more than this many wires per node needs this much room between ranks to sort them. */
const DENSE = 1.5, DENSE_SPACING: Attributes = { ranksep: 0.9 };

/** Lines as one DOT string. Graphviz reads entities and backslash escapes even between quotes. */
function quoted(lines: string[]): string {
  const escaped = lines.map((line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${escaped.join("\\n")}"`;
}

function list(attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `[${given.map(([key, value]) => `${key}=${value}`).join(" ")}]`;
}

function colour(value: string | undefined): string | undefined {
  return value && `"${value}"`;
}

function nodeLook({ shape, label, notes = [], role, group }: GraphNode): Attributes {
  const lines = [shorten(label), ...notes];
  const hue = group === undefined ? undefined : `${LIGHT.hues[group % LIGHT.hues.length]}55`;
  return {
    label: quoted(lines.filter(Boolean)),
    shape: role === "port" ? "plaintext" : shape === "pill" ? "ellipse" : undefined,
    fillcolor: colour(role === "free" ? LIGHT.freeFill : role === "port" ? LIGHT.paper : hue),
  };
}

function edgeLook({ dashed, role, mark, pin }: GraphEdge): Attributes {
  return {
    style: dashed ? "dashed" : undefined,
    color: colour(role === "free" ? LIGHT.free : undefined),
    arrowhead: mark && ARROWHEADS[mark],
    headlabel: pin && quoted([pin]),
  };
}

function write(
  graph: Graph,
  settings: Attributes,
  ofNode: (node: GraphNode, k: number) => Attributes,
  ofEdge: (edge: GraphEdge, k: number) => Attributes,
): string {
  const ranks = ["source", "sink"].flatMap((rank) => {
    const members = graph.nodes.flatMap((node, k) => node.rank === rank ? [`n${k}`] : []);
    return members.length > 0 ? [`{ rank=${rank}; ${members.join(" ")} }`] : [];
  });
  const isDense = graph.style === "schematic" && graph.edges.length > DENSE * graph.nodes.length;
  const font = { fontname: "Courier", fontsize: FONT_SIZE };
  const lines = [
    `graph ${list({ ...SPACING[graph.style], ...isDense ? DENSE_SPACING : {}, ...settings })}`,
    `node ${
      list({ ...font, shape: "box", style: "filled", fillcolor: colour(LIGHT.fill), height: 0.4, width: 0.4 })
    }`,
    `edge ${list({ ...font, fontsize: NOTE_SIZE, arrowhead: "none", arrowsize: 0.7 })}`,
    ...graph.nodes.map((node, k) => `n${k} ${list(ofNode(node, k))}`),
    ...ranks,
    ...graph.edges.map((edge, k) => {
      const label = edge.labels && quoted(edge.labels.map((line) => ` ${line} `));
      const attributes = list({ minlen: edge.span === 1 ? undefined : edge.span, label, ...ofEdge(edge, k) });
      return `n${edge.from} -> n${edge.to} ${attributes}`.replace(/ \[\]$/, "");
    }),
  ];
  return `digraph {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

/** A graph for Graphviz to lay out and draw. */
export function toDot(graph: Graph, title: string): string {
  return write(graph, { label: quoted([title]), fontname: "Courier" }, nodeLook, edgeLook);
}

/** A graph for Graphviz to lay out only: blank nodes of given sizes, and edges that carry their number. */
export function toLayoutDot(graph: Graph, sizes: Size[]): string {
  const inches = (points: number): string => (round(points) / POINTS_PER_INCH).toFixed(3);
  return write(
    graph,
    // Bounds the network simplex that straightens edges, which otherwise takes most of the time.
    { nslimit: 4 },
    ({ shape }, k) => ({
      label: '""',
      shape: shape === "pill" ? "ellipse" : undefined,
      fixedsize: "true",
      width: inches(sizes[k].width),
      height: inches(sizes[k].height),
    }),
    ({ mark }, k) => ({ id: k, arrowhead: mark === "arrow" ? "normal" : undefined }),
  );
}
