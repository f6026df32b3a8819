import type { RunOptions } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { lutDepth, lutLevels, type Netlist } from "../netlist/netlist.ts";
import { partition, reassemble } from "../netlist/partition.ts";
import { anneal } from "../resynthesis/annealer.ts";
import { allPatterns, samplePatterns } from "../resynthesis/patterns.ts";
import { type Constraints, Workbench } from "../resynthesis/workbench.ts";
import type { Target } from "./target.ts";

/** Up to this many inputs, simulating every pattern is quicker than a sample and SAT. */
const MAX_EXHAUSTIVE_INPUTS = 11;
/** A netlist with more LUTs or inputs is worked on in parts, because a move takes time in proportion to it. */
export const MAX_WHOLE = 1000;
/** The LUTs in a part. */
const PART_SIZE = 300;

/** One run of the annealer. */
export interface AnnealTask extends Constraints {
  kind: "anneal";
  netlist: Netlist;
  work: number;
  options: RunOptions;
  stream: number;
}

export function runAnnealTask(task: AnnealTask): Netlist {
  const { netlist } = task, { inputCount } = netlist, run = new Run(task.options);
  if (netlist.luts.length === 0 || run.timedOut) return netlist;
  const random = run.random(task.stream);
  const patterns = inputCount <= MAX_EXHAUSTIVE_INPUTS
    ? allPatterns(inputCount)
    : samplePatterns(inputCount, random);
  return anneal(new Workbench(netlist, task, patterns, random), run.budget(task.work));
}

/** The resynthesis of one netlist as independent tasks. */
export interface Resynthesis {
  tasks: AnnealTask[];
  /** Makes the result from the tasks' outcomes. */
  join(outcomes: Netlist[]): Netlist;
}

/** What the resyntheses of one circuit have in common. */
export interface Setting extends Target {
  dontCares?: Netlist;
  options: RunOptions;
}

/** Plans to spend `work` on a netlist. If the goal is delay, the result will be no deeper. */
export function planResynthesis(
  netlist: Netlist,
  setting: Setting,
  work: number,
  stream: number,
): Resynthesis {
  const { lutSize, dontCares, options } = setting, timed = setting.goal === "delay";
  const common = { kind: "anneal", lutSize, options, stream } as const, depth = lutDepth(netlist);
  if (Math.max(netlist.luts.length, netlist.inputCount) <= MAX_WHOLE) {
    const deadlines = timed ? { arrivals: [], due: netlist.outputs.map(() => depth) } : undefined;
    return { tasks: [{ ...common, netlist, work, dontCares, deadlines }], join: ([outcome]) => outcome };
  }
  const parts = partition(netlist, PART_SIZE, new Run(options).random(stream)), levels = lutLevels(netlist);
  const levelsOf = (nodes: readonly number[]): number[] => nodes.map((node) => levels[node]);
  return {
    tasks: parts.map((part) => ({
      ...common,
      netlist: part.netlist,
      work: work / parts.length,
      deadlines: timed ? { arrivals: levelsOf(part.inputs), due: levelsOf(part.outputs) } : undefined,
    })),
    join: (outcomes) => reassemble(netlist, parts, outcomes),
  };
}

/** Resynthesizes a netlist here and now. */
export function resynthesize(netlist: Netlist, setting: Setting, work: number, stream = 0): Netlist {
  const { tasks, join } = planResynthesis(netlist, setting, work, stream);
  return join(tasks.map(runAnnealTask));
}
