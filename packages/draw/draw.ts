import {
  type Circuit,
  type Design,
  InputError,
  type RunOptions,
  type StateCode,
  toNetwork,
} from "@logos-stream/mbd-core";
import { checkChoice, counted, expectCircuit } from "@logos-stream/mbd-core/unstable";
import { coneOf, findOutput } from "./cone.ts";
import { type Drawing, toHtml, toSvg } from "./document.ts";
import { toDot } from "./graph/dot.ts";
import type { Graph } from "./graph/graph.ts";
import { renderGraph } from "./graph/render.ts";
import { diagramGraph, diagramLevels } from "./views/diagram.ts";
import { drawMaps, karnaughMaps, MOST_MAPS, MOST_VARIABLES } from "./views/karnaugh.ts";
import { type Level, levelChart } from "./views/levels.ts";
import { machineGraph, machineLevels } from "./views/machine.ts";
import { networkGraph, networkLevels } from "./views/network.ts";

/** A kind of picture. */
export type View = "auto" | "diagram" | "network" | "karnaugh" | "levels";

/** The file format of a picture. */
export type PictureFormat = "svg" | "html" | "dot";

/** Options for {@linkcode draw}. Those of {@linkcode RunOptions} apply where a diagram has to be built. */
export interface DrawOptions extends RunOptions {
  /**
   * SVG, a page that holds the SVG, or a graph for Graphviz.
   *
   * @default {"svg"}
   */
  format?: PictureFormat;
  /**
   * `auto` draws a design as what it is, and a cover as Karnaugh maps if they fit and else as a network.
   *
   * @default {"auto"}
   */
  view?: View;
  /** The name of the only output to draw. */
  cone?: string;
  /** Per node of a diagram, the cells that cover it, numbered from 0. Each cell gets a colour. */
  cells?: number[][];
  /** Per state of a machine, the states that it replaces. */
  merged?: string[][];
  /** The codes of a machine's states. */
  codes?: StateCode[];
  /** A circuit with the same ports, whose don't cares are marked in Karnaugh maps. */
  spec?: Circuit;
  /**
   * The width over the height that a grid of Karnaugh maps should come near.
   *
   * @default {1.5}
   */
  aspect?: number;
}

/** A design as a graph and as a chart, either of which is made only if it is wanted. */
interface Subject {
  graph(): Graph;
  levels: Level[];
  unit: string;
  per: string;
}

/** Beyond these nobody can follow a graph. */
const MOST_NODES = 250, MOST_STATES = 64;
const MOST_EDGES: Record<Graph["style"], number> = { diagram: 600, schematic: 600, states: 160 };
/** Beyond this many crossings of a rank by an edge, a layout takes seconds. */
const MOST_EDGE_LENGTH = 2500;

async function subjectOf(design: Design, options: DrawOptions): Promise<Subject> {
  const { view, cells, merged, codes } = options;
  if (design.kind === "machine" && view !== "diagram" && view !== "network") {
    const graph = (): Graph => machineGraph(design, merged, codes);
    return { graph, levels: machineLevels(design), unit: "state", per: "steps from the start" };
  }
  if (view === "diagram" || (design.kind === "diagram" && view !== "network")) {
    const diagram = design.kind === "diagram"
      ? design
      : (await import("@logos-stream/ordering")).buildDiagram(design, options);
    return {
      graph: () => diagramGraph(diagram, cells),
      levels: diagramLevels(diagram),
      unit: "inner node",
      per: "level",
    };
  }
  const network = toNetwork(design);
  return { graph: () => networkGraph(network), levels: networkLevels(network), unit: "node", per: "level" };
}

/** About how many ranks the edges cross in all, which is what a layout costs. */
function edgeLength({ style, nodes, edges }: Graph): number {
  if (style !== "schematic") return edges.reduce((sum, { span = 1 }) => sum + span, 0);
  const ranks = new Int32Array(nodes.length);
  for (const { from, to } of edges) ranks[to] = Math.max(ranks[to], ranks[from] + 1);
  return edges.reduce((sum, { from, to }) => sum + ranks[to] - ranks[from], 0);
}

async function drawingOf(design: Design, options: DrawOptions): Promise<Drawing> {
  const { view = "auto", spec, aspect } = options;
  if (view === "karnaugh" || (view === "auto" && design.kind === "cover")) {
    const maps = karnaughMaps(expectCircuit(design), spec);
    if (maps) return drawMaps(maps, aspect);
    if (view === "karnaugh") {
      throw new InputError(
        `Karnaugh maps show up to ${MOST_MAPS} outputs of up to ${MOST_VARIABLES} inputs each, and ${design.name} has more`,
      );
    }
  }
  const { graph: makeGraph, levels, unit, per } = await subjectOf(design, options);
  const size = levels.reduce((sum, { count }) => sum + count, 0);
  const chart = levelChart(levels, `${counted(size, unit)}, by ${per}`);
  if (view === "levels") return chart;
  const graph = size <= (design.kind === "machine" ? MOST_STATES : MOST_NODES) ? makeGraph() : undefined;
  if (graph && graph.edges.length <= MOST_EDGES[graph.style] && edgeLength(graph) <= MOST_EDGE_LENGTH) {
    return await renderGraph(graph);
  }
  const advice = design.kind !== "machine" && design.outputs.length > 1 ? " Try the cone of one output." : "";
  return { ...chart, legend: [...chart.legend ?? [], { text: `Too large to draw in full.${advice}` }] };
}

/**
 * Draws a design. One that is too large to read becomes a chart of its nodes per level, except in DOT, which
 * always holds the whole graph.
 *
 * @throws {InputError} If the design has no such view or no such output.
 */
export async function draw(design: Design, options: DrawOptions = {}): Promise<string> {
  const { format = "svg", view = "auto", cone } = options;
  checkChoice("format", format, ["svg", "html", "dot"]);
  checkChoice("view", view, ["auto", "diagram", "network", "karnaugh", "levels"]);
  let title = design.name || design.kind;
  if (cone !== undefined) {
    const circuit = expectCircuit(design), output = findOutput(circuit, cone);
    design = coneOf(circuit, output);
    options = { ...options, spec: options.spec && coneOf(options.spec, output) };
    title += `: ${cone}`;
  }
  if (format === "dot") {
    if (view === "karnaugh" || view === "levels") {
      throw new InputError(`the ${view} view is no graph; draw it as svg or html`);
    }
    return toDot((await subjectOf(design, options)).graph(), title);
  }
  const svg = toSvg(await drawingOf(design, options), title);
  return format === "html" ? toHtml(svg, title) : `${svg.source}\n`;
}
