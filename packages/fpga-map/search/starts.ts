import type { Aig } from "@logos-stream/aig/unstable";
import { decomposeIntoBlocks, diagramWithin } from "@logos-stream/decompose/unstable";
import { type Circuit, type Logic, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { aigSnapshots, factoredAig, startingAig, structuralChoices } from "@logos-stream/optimize/unstable";
import { coverWithLuts, type Subject } from "../covering/cut_mapper.ts";
import { logicToNetlist } from "../netlist/logic.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { Setting } from "./resynthesize.ts";
import type { Target } from "./target.ts";

/** The cuts that each node keeps. */
const CUT_LIMIT = { fast: 6, normal: 8, high: 16 };
/** The largest diagram that is worth decomposing. */
const DIAGRAM_NODES = { fast: 1000, normal: 3000, high: 10_000 };
/** Work for functional decomposition: per node of the diagram, and at most. */
const BLOCK_WORK = { fast: 0, normal: 1e5, high: 2e6 }, MAX_BLOCK_WORK = { fast: 0, normal: 5e7, high: 1e9 };

/** Where a first netlist comes from. */
export type Start = "given" | "cover" | "blocks";

/** The making of a first netlist. */
export interface StartTask extends Setting {
  kind: "start";
  start: Start;
  circuit: Circuit;
}

function cover(subject: Subject, { lutSize, goal }: Target, run: Run): Netlist {
  const cutLimit = run.byEffort(CUT_LIMIT);
  return coverWithLuts(subject, { lutSize, goal, cutLimit, budget: run.budget(Infinity) });
}

/** Maps logic with no more restructuring than the extraction of common divisors. */
export function mapDirectly(logic: Logic, inputCount: number, target: Target, run: Run): Netlist {
  return cover({ aig: factoredAig(logic, inputCount, run) }, target, run);
}

function mapWithChoices(aig: Aig, target: Target, run: Run): Netlist {
  const snapshots = aigSnapshots(aig, run, { keepDepth: target.goal === "delay" });
  return cover(structuralChoices(snapshots.reverse(), run), target, run);
}

function mapBlocks(circuit: Circuit, target: Target, run: Run): Netlist | undefined {
  const diagram = diagramWithin(circuit, run.byEffort(DIAGRAM_NODES), run);
  if (!diagram) return undefined;
  const work = Math.min(run.byEffort(MAX_BLOCK_WORK), run.byEffort(BLOCK_WORK) * diagram.nodes.length / 3);
  const blocks = decomposeIntoBlocks(diagram, { maxInputs: target.lutSize, work }, run);
  return logicToNetlist(blocks, circuit.inputs.length);
}

/** A first netlist, or nothing if the start does not suit the circuit. */
export function runStartTask(task: StartTask): Netlist | undefined {
  const { circuit, start } = task, run = new Run(task.options);
  if (run.timedOut) return undefined;
  if (start === "blocks") return mapBlocks(circuit, task, run);
  if (start === "given") {
    return mapWithChoices(factoredAig(toNetwork(circuit), circuit.inputs.length, run), task, run);
  }
  const aig = startingAig(circuit, "cover", run, { rounds: 1 });
  return aig && cover({ aig }, task, run);
}
