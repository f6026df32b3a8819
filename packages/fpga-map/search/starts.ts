import { type Aig, aigDepth } from "@logos-stream/aig/unstable";
import { decomposeIntoBlocks, diagramWithin } from "@logos-stream/decompose/unstable";
import { type Circuit, type Diagram, LimitError, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { toCover } from "@logos-stream/minimize/unstable";
import {
  aigSnapshots,
  factoredAig,
  startingAig,
  startsFor,
  structuralChoices,
} from "@logos-stream/optimize/unstable";
import { coverWithLuts, type Subject } from "../covering/cut_mapper.ts";
import { balanceSops } from "../covering/sop_balance.ts";
import { logicToNetlist } from "../netlist/logic.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { Setting, Target } from "./target.ts";

/** The cuts that each node keeps. */
const CUT_LIMIT = { fast: 6, normal: 8, high: 16 };
/** The largest diagram that is worth decomposing. */
const DIAGRAM_NODES = { fast: 1000, normal: 2000, high: 10_000 };
/** A diagram that need not be built may be this many times as large. */
const READY_MADE_FACTOR = 4;
/** The most cubes of a diagram that are minimized together. */
const MAX_SHARED_CUBES = 2000;
/** Work for functional decomposition: per node of the diagram, and at most. */
const BLOCK_WORK = { fast: 0, normal: 1e5, high: 2e6 }, MAX_BLOCK_WORK = { fast: 0, normal: 5e7, high: 5e8 };
/** The most rounds of balancing for depth, and the factor by which they may enlarge a graph. */
const BALANCINGS = { fast: 1, normal: 4, high: 8 }, MAX_BALANCING_GROWTH = 6;
/** Work for annealing a graph, per node and at most. */
const GRAPH_WORK = 2e6, MAX_GRAPH_WORK = 5e8;

/** Covers a graph with LUTs. */
export function mapGraph(subject: Subject, { lutSize, goal }: Target, run: Run): Netlist {
  const cutLimit = run.byEffort(CUT_LIMIT);
  return coverWithLuts(subject, { lutSize, goal, cutLimit, budget: run.budget(Infinity) });
}

/** The first and the last of a series of ever shallower graphs. */
function balancings(aig: Aig, run: Run): Aig[] {
  const series = [aig];
  while (series.length <= run.byEffort(BALANCINGS) && !run.timedOut) {
    const next = balanceSops(series.at(-1)!);
    if (aigDepth(next) >= aigDepth(series.at(-1)!) || next.andCount > MAX_BALANCING_GROWTH * aig.andCount) {
      break;
    }
    series.push(next);
  }
  return series.filter((_, k) => k === 1 || k > 1 && k === series.length - 1);
}

/** Covers equivalent graphs, the best first, with each LUT from whichever suits it. */
export function mapChoices(graphs: readonly Aig[], target: Target, run: Run): Netlist {
  const shallower = target.goal === "delay" ? balancings(graphs[0], run) : [];
  return mapGraph(structuralChoices([...graphs, ...shallower], run), target, run);
}

/**
 * Where a first netlist comes from. `direct` is the given structure with common divisors extracted; `optimized`
 * and `annealed` restructure it more and more. `cover` begins with a minimized cover, and `blocks` decomposes the
 * diagram functionally.
 */
export type Start = "direct" | "optimized" | "annealed" | "cover" | "blocks";

/** Makes first netlists for one circuit, and keeps what they share. */
export class Starts {
  readonly #circuit: Circuit;
  readonly #target: Target;
  #graph: Aig | undefined;
  /** The diagram, or null if it has proved too large. */
  #diagram: Diagram | null | undefined;

  constructor(circuit: Circuit, target: Target) {
    this.#circuit = circuit;
    this.#target = target;
  }

  /** A netlist, or nothing if the start does not suit the circuit. */
  map(start: Start, run: Run): Netlist | undefined {
    const circuit = this.#circuit, target = this.#target, keepDepth = target.goal === "delay";
    switch (start) {
      case "direct":
        return this.#mapOne(this.#givenGraph(run), run);
      case "optimized":
        return mapChoices(aigSnapshots(this.#givenGraph(run), run, { keepDepth }).reverse(), target, run);
      case "annealed": {
        const anneal = Math.min(MAX_GRAPH_WORK, GRAPH_WORK * this.#givenGraph(run).andCount);
        return mapGraph(
          { aig: startingAig(circuit, "given", run, { anneal, literals: true })! },
          target,
          run,
        );
      }
      case "cover": {
        const source = this.#twoLevelSource(run);
        const aig = source && startingAig(source, "cover", run, { rounds: 1, keepDepth });
        return aig && this.#mapOne(aig, run);
      }
      case "blocks":
        return this.#mapBlocks(run);
    }
  }

  /** For delay even a single graph has choices, from balancing. */
  #mapOne(aig: Aig, run: Run): Netlist {
    return this.#target.goal === "delay"
      ? mapChoices([aig], this.#target, run)
      : mapGraph({ aig }, this.#target, run);
  }

  #givenGraph(run: Run): Aig {
    return this.#graph ??= factoredAig(toNetwork(this.#circuit), this.#circuit.inputs.length, run);
  }

  #smallDiagram(run: Run): Diagram | undefined {
    const circuit = this.#circuit, limit = run.byEffort(DIAGRAM_NODES);
    if (circuit.kind === "diagram") return diagramWithin(circuit, READY_MADE_FACTOR * limit, run);
    if (this.#diagram === undefined) {
      this.#diagram = startsFor(circuit).includes("functional") && diagramWithin(circuit, limit, run) || null;
    }
    return this.#diagram ?? undefined;
  }

  /** A diagram that was given is often a PLA's, and minimizing its cubes finds those that outputs share. */
  #twoLevelSource(run: Run): Circuit | undefined {
    if (this.#circuit.kind === "cover") return this.#circuit;
    const diagram = this.#smallDiagram(run);
    if (diagram !== this.#circuit) return diagram;
    try {
      return toCover(diagram, { ...run.options, maxCubes: MAX_SHARED_CUBES });
    } catch (error) {
      if (error instanceof LimitError) return diagram;
      throw error;
    }
  }

  #mapBlocks(run: Run): Netlist | undefined {
    const diagram = this.#smallDiagram(run);
    if (!diagram) return undefined;
    const work = Math.min(run.byEffort(MAX_BLOCK_WORK), run.byEffort(BLOCK_WORK) * diagram.nodes.length / 3);
    const blocks = decomposeIntoBlocks(diagram, { maxInputs: this.#target.lutSize, work }, run);
    return logicToNetlist(blocks, diagram.inputs.length);
  }
}

/** The making of a first netlist. */
export interface StartTask extends Setting {
  kind: "start";
  start: Start;
  circuit: Circuit;
}

/** A first netlist, or nothing if the start does not suit the circuit or the time is up. */
export function runStartTask(task: StartTask): Netlist | undefined {
  const run = new Run(task.options);
  return run.timedOut ? undefined : new Starts(task.circuit, task).map(task.start, run);
}
