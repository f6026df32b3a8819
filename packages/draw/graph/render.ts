import { type Drawing, type Key, SAMPLE_WIDTH } from "../document.ts";
import { classes, type Content, label, type Markup, path, tag } from "../markup.ts";
import { NOTE_SIZE } from "../text.ts";
import { hueClass } from "../theme.ts";
import type { Graph, GraphEdge, GraphNode } from "./graph.ts";
import { layOut, type Route } from "./layout.ts";
import { drawNode } from "./shapes.ts";

/** How an edge looks, wherever it runs. */
type Look = Omit<GraphEdge, "from" | "to">;

const DOT_RADIUS = 3.5;
/** From the start of a complement edge to its dot. */
const DOT_DISTANCE = 8;

function drawMark(mark: Look["mark"], { points, tip }: Route): Content {
  const last = points[points.length - 1];
  if (mark === "arrow" && tip) {
    const dx = (tip.y - last.y) * 0.42, dy = (last.x - tip.x) * 0.42;
    const d = path`M${tip.x} ${tip.y}L${last.x + dx} ${last.y + dy}L${last.x - dx} ${last.y - dy}Z`;
    return tag("path", { class: "tip", d });
  }
  if (mark !== "dot") return undefined;
  // Edges cross halfway and crowd where they end, so only near its start is it clear whose a dot is.
  const [start, toward] = points,
    share = DOT_DISTANCE / (Math.hypot(toward.x - start.x, toward.y - start.y) || 1);
  const along = (axis: "x" | "y"): number => start[axis] + (toward[axis] - start[axis]) * share;
  return tag("circle", { class: mark, cx: along("x"), cy: along("y"), r: DOT_RADIUS });
}

function drawEdge({ dashed, role, mark, labels = [] }: Look, route: Route): Markup {
  const d = route.points.map(({ x, y }, k) => (["M", "C"][k] ?? " ") + path`${x} ${y}`).join("");
  const { label: centre } = route, line = NOTE_SIZE + 1;
  return tag(
    "g",
    { class: classes(dashed && "dashed", role) },
    tag("path", { class: "wire", d }),
    drawMark(mark, route),
    centre &&
      labels.map((text, k) => label(text, centre.x, centre.y + (k - (labels.length - 1) / 2) * line, "note")),
  );
}

function nodeClasses({ role, group }: GraphNode): string | undefined {
  return classes("node", role, group !== undefined && `tinted ${hueClass(group)}`);
}

/** A legend's entry that shows a kind of edge. */
export function edgeKey(text: string, look: Look): Key {
  return {
    text,
    sample: drawEdge(look, { points: [0, 1, 2, 3].map((k) => ({ x: k * SAMPLE_WIDTH / 3, y: 0 })) }),
  };
}

/** Lays a graph out and draws it. */
export async function renderGraph(graph: Graph): Promise<Drawing> {
  const layout = await layOut(graph), { width, height } = layout;
  const levels = graph.style !== "diagram" ? [] : layout.nodes.filter((_, k) => !graph.nodes[k].rank);
  const content = [
    [...new Set(levels.map(({ y }) => y))].map((y) =>
      tag("path", { class: "rule", d: path`M-8 ${y}H${width + 8}` })
    ),
    graph.edges.map((edge, k) => drawEdge(edge, layout.edges[k])),
    graph.nodes.map((node, k) => {
      const place = layout.nodes[k], transform = path`translate(${place.x} ${place.y})`;
      return tag(
        "g",
        { class: nodeClasses(node), transform, "data-state": node.state },
        drawNode(node, place),
      );
    }),
  ];
  return { width, height, content, legend: graph.legend };
}
