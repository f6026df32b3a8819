import { type Aig, logicToAig } from "@logos-stream/aig/unstable";
import { decomposeIntoBlocks, diagramWithin, gateCost } from "@logos-stream/decompose/unstable";
import { type Circuit, type Cover, LimitError, type Network, toNetwork } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { minimize } from "@logos-stream/minimize";
import { factoredAig } from "../algebraic/factored_aig.ts";
import { annealAig } from "../anneal/anneal.ts";
import { optimizeAig, type OptimizeAigOptions } from "../passes/optimize_aig.ts";
import { smallCover } from "./small_cover.ts";

/**
 * Where a structure comes from: the circuit as it is, a minimized cover with its common divisors extracted,
 * or the functional decomposition of its diagram.
 */
export type Start = "given" | "cover" | "functional";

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
}

/** A network with more inputs or nodes than these seldom has a small diagram, and is not collapsed. */
const MAX_COLLAPSED_INPUTS = 500, MAX_COLLAPSED_NODES = 15_000;
/** The largest diagram that is worth decomposing or covering. */
const DIAGRAM_NODES = { fast: 1000, normal: 3000, high: 10_000 };
/** Work for functional decomposition, per node of the diagram. */
const DECOMPOSITION_WORK = { fast: 2000, normal: 10_000, high: 100_000 };
/** Blocks of this many inputs are large enough to be a multiplexer or two XORs. */
const BLOCK_INPUTS = 3;

/** The starts that may suit a circuit. `given` is always among them, and always gives a graph. */
export function startsFor(circuit: Circuit): Start[] {
  const isLarge = circuit.kind === "network" &&
    (circuit.inputs.length > MAX_COLLAPSED_INPUTS || circuit.nodes.length > MAX_COLLAPSED_NODES);
  return isLarge ? ["given"] : ["functional", "cover", "given"];
}

function coverOf(circuit: Circuit, run: Run): Cover | undefined {
  if (circuit.kind !== "cover") {
    const diagram = diagramWithin(circuit, run.byEffort(DIAGRAM_NODES), run);
    return diagram && smallCover(diagram, run);
  }
  try {
    return minimize(circuit, { ...run.options, effort: "fast" }).design;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function structureOf(circuit: Circuit, start: Start, run: Run): Aig | undefined {
  const inputCount = circuit.inputs.length;
  if (start !== "functional") {
    const source = start === "given" ? circuit : coverOf(circuit, run);
    return source && factoredAig(toNetwork(source), inputCount, run);
  }
  const diagram = diagramWithin(circuit, run.byEffort(DIAGRAM_NODES), run);
  if (!diagram) return undefined;
  const work = run.byEffort(DECOMPOSITION_WORK) * (diagram.nodes.length / 3 + 50);
  const blocks = decomposeIntoBlocks(diagram, { maxInputs: BLOCK_INPUTS, work, costOf: gateCost() }, run);
  return factoredAig(blocks, inputCount, run);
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
  const { dontCares, ...completed }: Network = toNetwork(circuit), { ignoreDontCares, anneal = 0 } = options;
  const structure = structureOf(ignoreDontCares && dontCares ? completed : circuit, start, run);
  if (!structure) return undefined;
  const aig = optimizeAig(structure, run, options);
  if (anneal === 0) return aig;
  return annealAig(aig, {
    budget: run.budget(anneal),
    random: run.random(),
    literals: options.literals,
    dontCares: dontCares && !ignoreDontCares ? logicToAig(dontCares, circuit.inputs.length) : undefined,
  });
}
