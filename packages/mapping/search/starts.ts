import type { Aig } from "@logos-stream/aig/unstable";
import { decomposeIntoBlocks, diagramWithin } from "@logos-stream/decompose/unstable";
import { type Circuit, type Diagram, LimitError, toNetwork } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { toCover } from "@logos-stream/minimize/unstable";
import type { Constraints, Netlist } from "@logos-stream/netlist/unstable";
import {
  aigSnapshots,
  factoredAig,
  mergeEqualNodes,
  type Start as GraphStart,
  startingAig,
  startsFor,
  structuralChoices,
} from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import { logicToNetlist } from "../logic.ts";
import type { Target } from "../target.ts";

/** The largest diagram that is worth decomposing. */
const DIAGRAM_NODES = { fast: 1000, normal: 2000, high: 10_000 };
/** A diagram that need not be built may be this many times as large. */
const READY_MADE_FACTOR = 4;
/** The most cubes of a diagram that are minimized together. */
const MAX_SHARED_CUBES = 2000;
/** Work for functional decomposition: per node of the diagram, and at most. */
const BLOCK_WORK = { fast: 0, normal: 1e5, high: 2e6 };
const MAX_BLOCK_WORK = { fast: 0, normal: 5e7, high: 5e8 };
/** A start that is this many times as large as a netlist that has been annealed a little is not worth annealing. */
export const UNANNEALED = 1.6;
/** A first decomposition with this many times the area of a rival seldom comes near it. */
const HOPELESS_DRAFT = 2;
/** Below high effort, a graph is optimized only if merging equal nodes leaves at most this share, which parts would miss. */
const REDUNDANT = 0.8;
/** Work for annealing a graph, per node and at most. */
const GRAPH_WORK = 2e6;
const MAX_GRAPH_WORK = 5e8;

/**
 * Where a first netlist comes from, besides the circuit's own structure. `optimized` and `annealed` restructure that
 * more and more. `cover` begins with a minimized cover, and `blocks` decomposes the diagram functionally. The
 * optimizer's own starts look for a known kind of structure in the function.
 */
export type Start = "optimized" | "annealed" | "cover" | "blocks" | GraphStart;

/** The circuit's own structure, with common divisors extracted. */
export function givenGraph(circuit: Circuit, run: Run): Aig {
  return factoredAig(toNetwork(circuit), circuit.inputs.length, run);
}

function smallDiagram(circuit: Circuit, run: Run): Diagram | undefined {
  if (!startsFor(circuit).includes("functional")) return undefined;
  return diagramWithin(
    circuit,
    run.byEffort(DIAGRAM_NODES) * (circuit.kind === "diagram" ? READY_MADE_FACTOR : 1),
    run,
  );
}

/** A diagram that was given is often a PLA's, and minimizing its cubes finds those that outputs share. */
function twoLevelSource(circuit: Circuit, run: Run): Circuit | undefined {
  if (circuit.kind === "cover") return circuit;
  const diagram = smallDiagram(circuit, run);
  if (diagram !== circuit) return diagram;
  try {
    return toCover(diagram, { ...run.options, maxCubes: MAX_SHARED_CUBES });
  } catch (error) {
    if (error instanceof LimitError) return diagram;
    throw error;
  }
}

function mapBlocks(
  circuit: Circuit,
  target: Target,
  { arrivals }: Constraints,
  run: Run,
  rivalArea: number,
): Netlist | undefined {
  const diagram = smallDiagram(circuit, run);
  if (!diagram) return undefined;
  const work = Math.min(run.byEffort(MAX_BLOCK_WORK), run.byEffort(BLOCK_WORK) * diagram.nodes.length / 3);
  const hopelessCost = HOPELESS_DRAFT * rivalArea / target.unitArea;
  return logicToNetlist(
    decomposeIntoBlocks(diagram, { maxInputs: target.maxFanins, work, hopelessCost }, run),
    target,
    arrivals,
  );
}

/**
 * A first netlist for a circuit without timed boxes, or nothing if the start does not suit it. Little work is spent on
 * one that cannot come near `rivalArea`.
 */
export function mapStart(
  circuit: Circuit,
  start: Start,
  target: Target,
  constraints: Constraints,
  run: Run,
  rivalArea = Infinity,
): Netlist | undefined {
  const coverOne = (aig?: Aig): Netlist | undefined =>
    aig && cover({ aig, boxes: [] }, target, constraints, run);
  switch (start) {
    case "optimized": {
      const given = givenGraph(circuit, run);
      const merged = mergeEqualNodes(given, run);
      if (run.effort !== "high" && merged.andCount > REDUNDANT * given.andCount) return undefined;
      const choices = structuralChoices(aigSnapshots(merged, run).reverse(), run);
      return cover({ ...choices, boxes: [] }, target, constraints, run);
    }
    case "annealed": {
      const anneal = Math.min(MAX_GRAPH_WORK, GRAPH_WORK * givenGraph(circuit, run).andCount);
      return coverOne(startingAig(circuit, "given", run, { anneal, literals: true }));
    }
    case "cover": {
      const source = twoLevelSource(circuit, run);
      return coverOne(source && startingAig(source, "cover", run, { rounds: run.effort === "high" ? 1 : 0 }));
    }
    case "blocks":
      return mapBlocks(circuit, target, constraints, run, rivalArea);
    default:
      return coverOne(startingAig(circuit, start, run, { rounds: 1 }));
  }
}
