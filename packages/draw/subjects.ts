import { type Circuit, type Design, toNetwork } from "@logos-stream/mbd-core";
import { expectCircuit } from "@logos-stream/mbd-core/unstable";
import type { Drawing } from "./document.ts";
import type { Graph } from "./graph/graph.ts";
import { renderGraph } from "./graph/render.ts";
import type { PictureOptions } from "./options.ts";
import { renderSchematic } from "./schematic/render.ts";
import { schematicGraph } from "./schematic/to_graph.ts";
import { diagramGraph, diagramLevels } from "./views/diagram.ts";
import type { Level } from "./views/levels.ts";
import { machineGraph, machineLevels } from "./views/machine.ts";
import { circuitSchematic, isDrawable, networkLevels } from "./views/network.ts";

/** A design as a picture, as a graph and as a chart, each of which is made only if it is wanted. */
interface Subject {
  /** Gives nothing if the picture would be too large. */
  render(): Promise<Drawing> | undefined;
  graph(): Graph;
  levels: Level[];
  unit: string;
  per: string;
}

/** Beyond these nobody can follow a graph. */
const DIAGRAM_LIMITS = { nodes: 250, edges: 600 };
const MACHINE_LIMITS = { nodes: 64, edges: 160 };
/** Beyond this many crossings of a rank by an edge, a layout takes seconds. */
const MOST_EDGE_LENGTH = 2500;
/** Beyond this many nodes and cubes, a schematic is too large whatever its wiring. */
const MOST_CUBES = 50_000;

/** How many nodes the levels hold. */
export function sizeOf(levels: Level[]): number {
  return levels.reduce((sum, { count }) => sum + count, 0);
}

function graphSubject(
  graph: () => Graph,
  levels: Level[],
  most: typeof DIAGRAM_LIMITS,
): Omit<Subject, "unit" | "per"> {
  const render = (): Promise<Drawing> | undefined => {
    if (sizeOf(levels) > most.nodes) return undefined;
    const made = graph();
    const length = made.edges.reduce((sum, { span = 1 }) => sum + span, 0);
    return made.edges.length <= most.edges && length <= MOST_EDGE_LENGTH ? renderGraph(made) : undefined;
  };
  return { render, graph, levels };
}

function schematicSubject(circuit: Circuit, { view, criticalPath, isLive = false }: PictureOptions): Subject {
  const as = view === "gates" || view === "luts" ? view : undefined;
  const network = toNetwork(circuit);
  const render = (): Promise<Drawing> | undefined => {
    if (network.nodes.reduce((sum, { cubes }) => sum + cubes.length, 0) > MOST_CUBES) return undefined;
    const schematic = circuitSchematic(circuit, as);
    if (!isDrawable(schematic)) return undefined;
    const isMapped = schematic.parts.some(({ type, signal }) => type && signal !== undefined);
    return renderSchematic(schematic, { criticalPath: criticalPath ?? isMapped, isLive });
  };
  const graph = (): Graph => schematicGraph(circuitSchematic(circuit, as).parts);
  return { render, graph, levels: networkLevels(network), unit: "node", per: "level" };
}

/** What the options ask to see of a design, Karnaugh maps aside. */
export async function subjectOf(design: Design, options: PictureOptions): Promise<Subject> {
  const { view = "auto", cells, merged, codes } = options;
  const isOwnKind = view === "auto" || view === "levels";
  if (design.kind === "machine" && isOwnKind) {
    const subject = graphSubject(
      () => machineGraph(design, merged, codes),
      machineLevels(design),
      MACHINE_LIMITS,
    );
    return { ...subject, unit: "state", per: "steps from the start" };
  }
  if (view === "diagram" || (design.kind === "diagram" && isOwnKind)) {
    const diagram = design.kind === "diagram"
      ? design
      : (await import("@logos-stream/ordering")).buildDiagram(design, options);
    const subject = graphSubject(() => diagramGraph(diagram, cells), diagramLevels(diagram), DIAGRAM_LIMITS);
    return { ...subject, unit: "inner node", per: "level" };
  }
  return schematicSubject(expectCircuit(design), options);
}
