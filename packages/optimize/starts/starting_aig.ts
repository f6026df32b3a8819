import { type Aig, logicToAig } from "@logos-stream/aig/unstable";
import {
  type Circuit,
  type Cover,
  type Diagram,
  type Effort,
  LimitError,
  type Network,
  toNetwork,
} from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { diagramWithin, isLongTable } from "@logos-stream/decompose/unstable";
import { minimize } from "@logos-stream/minimize";
import { factoredAig } from "../algebraic/factored_aig.ts";
import { annealAig } from "../anneal/anneal.ts";
import { optimizeAig, type OptimizeAigOptions } from "../passes/optimize_aig.ts";
import { adderStart } from "./arithmetic/polynomial.ts";
import { thresholdStart } from "./arithmetic/threshold.ts";
import {
  decomposedAig,
  type Listing,
  listPoints,
  MAX_LISTED_INPUTS,
  MAX_LISTED_OUTPUTS,
  smallDiagram,
} from "./function.ts";
import { linearStart } from "./linear.ts";
import { priorityStart } from "./priority.ts";
import { reedMullerStart } from "./reed_muller.ts";
import { smallCover } from "./small_cover.ts";
import { countingStart, sortingStart } from "./symmetric.ts";

/** Builds a structure from a function, or nothing if the function does not have that structure. */
type Builder<Source> = (source: Source, run: Run, stream: number) => Aig | undefined;

type DiagramStart = "functional" | "disjoint" | "bidecomposition" | "counting" | "sorting" | "priority";
type ListingStart = "threshold" | "adders" | "reed-muller" | "linear";

/** The starts that read a function's diagram. */
const FROM_DIAGRAM: Record<DiagramStart, Builder<Diagram>> = {
  functional: (diagram, run, stream) => decomposedAig(diagram, run, { stream }),
  disjoint: (diagram, run, stream) => decomposedAig(diagram, run, { stream, prefer: "disjoint" }),
  bidecomposition: (diagram, run, stream) =>
    decomposedAig(diagram, run, { stream, prefer: "bidecomposition", maxInputs: 2 }),
  counting: countingStart,
  sorting: sortingStart,
  priority: priorityStart,
};

/** The starts that look at every point. */
const FROM_LISTING: Record<ListingStart, Builder<Listing>> = {
  threshold: thresholdStart,
  adders: adderStart,
  "reed-muller": reedMullerStart,
  linear: linearStart,
};

/**
 * Where a structure comes from: the circuit as it is, a minimized cover with its common divisors extracted,
 * or something found in its function.
 */
export type Start = "given" | "cover" | DiagramStart | ListingStart;

/** Options for {@linkcode startingAig}. */
export interface StartOptions extends OptimizeAigOptions {
  /** Drops the don't cares of the circuit's view as a network instead of spending them. */
  ignoreDontCares?: boolean;
  /**
   * Work for annealing after the passes, which heeds neither depth nor `keepDepth`.
   *
   * @default {0}
   */
  anneal?: number;
  /**
   * A start that makes random choices gives another structure for each number.
   *
   * @default {0}
   */
  stream?: number;
}

/** A network with more inputs or nodes than these seldom has a small diagram, and is not collapsed. */
const MAX_COLLAPSED_INPUTS = 500, MAX_COLLAPSED_NODES = 15_000;
/** A longer truth table gets its cover from the diagram, which is far quicker. */
const MAX_MINIMIZED_ROWS = 4096;
/** These take as long as `functional`, and on a diagram of more nodes than this end much the same. */
const VARIANTS: Start[] = ["disjoint", "bidecomposition", "linear"];
const MAX_VARIED_NODES = 3000;
/** The diagram of a chain with an output at every link grows with the square of its length, though its graph does not. */
const MAX_CHAIN_NODES = 100_000;
/** Below high effort, further starts are tried only where listing every point takes no time to speak of. */
const MAX_QUICK_INPUTS = 12;
/** Beside the three usual starts. Those of normal effort soon find out that they do not suit a function. */
const FURTHER_STARTS: Record<Effort, Start[]> = {
  fast: [],
  normal: ["threshold", "adders", "sorting"],
  high: [
    "disjoint",
    "bidecomposition",
    "linear",
    "threshold",
    "adders",
    "counting",
    "sorting",
    "reed-muller",
    "priority",
  ],
};

/** The starts that may suit a circuit. `given` is always among them, and always gives a graph. */
export function startsFor(circuit: Circuit, effort: Effort = "normal"): Start[] {
  const { inputs, outputs } = circuit;
  const isLarge = circuit.kind === "network" &&
    (inputs.length > MAX_COLLAPSED_INPUTS || circuit.nodes.length > MAX_COLLAPSED_NODES);
  if (isLarge) return ["given"];
  const maxInputs = effort === "high" ? MAX_LISTED_INPUTS : MAX_QUICK_INPUTS;
  const canList = inputs.length <= maxInputs && outputs.length <= MAX_LISTED_OUTPUTS;
  const further = FURTHER_STARTS[effort].filter((start) =>
    canList || effort === "high" && start in FROM_DIAGRAM
  );
  return ["functional", "cover", "given", ...further];
}

function coverOf(circuit: Circuit, run: Run): Cover | undefined {
  if (circuit.kind !== "cover" || isLongTable(circuit) && circuit.cubes.length > MAX_MINIMIZED_ROWS) {
    const diagram = smallDiagram(circuit, run);
    return diagram && smallCover(diagram, run);
  }
  try {
    return minimize(circuit, { ...run.options, effort: "fast" }).design;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function structureOf(circuit: Circuit, start: Start, run: Run, stream: number): Aig | undefined {
  if (start === "given" || start === "cover") {
    const source = start === "given" ? circuit : coverOf(circuit, run);
    return source && factoredAig(toNetwork(source), circuit.inputs.length, run);
  }
  const diagram = smallDiagram(circuit, run) ??
    (start === "priority" ? diagramWithin(circuit, MAX_CHAIN_NODES, run) : undefined);
  if (!diagram || VARIANTS.includes(start) && diagram.nodes.length / 3 > MAX_VARIED_NODES) return undefined;
  if (start in FROM_DIAGRAM) return FROM_DIAGRAM[start as DiagramStart](diagram, run, stream);
  const listing = listPoints(diagram);
  const aig = listing && FROM_LISTING[start as ListingStart](listing, run, stream);
  // Any function with few ones has a short polynomial, but then three gates for each node of the diagram are fewer.
  return start === "adders" && aig && aig.andCount > diagram.nodes.length ? undefined : aig;
}

/**
 * A small graph that implements a circuit, or nothing if the start does not suit it. The result depends on
 * the arguments alone, so each start can be a task of a portfolio. Where the circuit has don't cares, the
 * graphs of different starts may differ on them.
 */
export function startingAig(
  circuit: Circuit,
  start: Start,
  run: Run,
  options: StartOptions = {},
): Aig | undefined {
  const { dontCares, ...completed }: Network = toNetwork(circuit);
  const { ignoreDontCares, anneal = 0, stream = 0 } = options;
  const structure = structureOf(ignoreDontCares && dontCares ? completed : circuit, start, run, stream);
  if (!structure) return undefined;
  const aig = optimizeAig(structure, run, options);
  if (anneal === 0) return aig;
  return annealAig(aig, {
    budget: run.budget(anneal),
    random: run.random(stream),
    literals: options.literals,
    dontCares: dontCares && !ignoreDontCares ? logicToAig(dontCares, circuit.inputs.length) : undefined,
  });
}
