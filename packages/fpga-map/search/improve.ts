import { refineBlocks } from "@logos-stream/decompose/unstable";
import { Run } from "@logos-stream/mbd-core/unstable";
import { aigSnapshots } from "@logos-stream/optimize/unstable";
import { unmap } from "../covering/unmap.ts";
import { logicToNetlist, netlistToLogic } from "../netlist/logic.ts";
import { lutDepth, lutLevels, type Netlist } from "../netlist/netlist.ts";
import { partition, reassemble } from "../netlist/partition.ts";
import { anneal } from "../resynthesis/annealer.ts";
import { allPatterns, samplePatterns } from "../rewiring/patterns.ts";
import { squeeze } from "../resynthesis/squeeze.ts";
import type { Deadlines } from "../rewiring/timing.ts";
import { Workbench } from "../resynthesis/workbench.ts";
import { mapChoices } from "./starts.ts";
import { ranked, type Setting } from "./target.ts";

/** Simulating every pattern beats a sample and SAT while the LUTs times the patterns are at most this. */
const MAX_EXHAUSTIVE_BITS = 4e6, MAX_EXHAUSTIVE_INPUTS = 14;
/** A netlist with more LUTs or inputs is worked on in parts, because a move takes time in proportion to it. */
export const MAX_WHOLE = 1000;
/** The LUTs in a part. */
const PART_SIZE = 300;
/** Annealing that keeps gaining may take this many times its patience. */
const PERSISTENCE = 5;
/** The work of refining, as a share of the patience. */
const REFINING_SHARE = 0.3;

/**
 * A way to change a netlist: by annealing; by turning it into gates, optimizing those and covering them again; or
 * by decomposing its cones anew. The last two may make it worse, but lead where annealing does not.
 * Squeezing takes levels off it.
 */
export type Step = "anneal" | "remap" | "refine" | "squeeze";

/** How to improve a netlist. */
export interface Recipe {
  steps: readonly Step[];
  /** The work after which annealing gives up if it gains little. */
  patience: number;
  /** Recipes that differ in this number take different random choices. */
  stream: number;
}

/** The improvement of a netlist or of a part of one. */
export interface ImproveTask extends Setting, Recipe {
  kind: "improve";
  netlist: Netlist;
  /** For a part, if the goal is delay. Only annealing heeds them. */
  deadlines?: Deadlines;
}

function takeStep(step: Step, netlist: Netlist, task: ImproveTask, run: Run, stream: number): Netlist {
  const { inputCount } = netlist, { patience } = task, random = run.random(stream);
  if (step === "remap") {
    const optimized = aigSnapshots(unmap(netlist, random), run, {
      rounds: 1,
      keepDepth: task.goal === "delay",
    });
    return mapChoices([unmap(netlist, random), ...optimized], task, run);
  }
  if (step === "refine") {
    const options = { maxInputs: task.lutSize, work: REFINING_SHARE * patience, stream };
    return logicToNetlist(refineBlocks(netlistToLogic(netlist), inputCount, options, run), inputCount);
  }
  const exhaustive = inputCount <= MAX_EXHAUSTIVE_INPUTS &&
    netlist.luts.length << inputCount <= MAX_EXHAUSTIVE_BITS;
  const patterns = exhaustive ? allPatterns(inputCount) : samplePatterns(inputCount, random);
  const deadlines = task.goal === "area" ? undefined : task.deadlines ??
    { arrivals: [], due: new Array(netlist.outputs.length).fill(lutDepth(netlist)) };
  const bench = new Workbench(netlist, { ...task, deadlines }, patterns, random);
  return (step === "squeeze" ? squeeze : anneal)(bench, run.budget(PERSISTENCE * patience), patience);
}

/** Takes a task's steps, and returns the best netlist on the way. */
export function runImproveTask(task: ImproveTask): Netlist {
  const run = new Run(task.options), seen = [task.netlist];
  for (const step of task.steps) {
    if (run.timedOut || seen[0].luts.length === 0) break;
    if (task.deadlines && step !== "anneal") continue;
    seen.unshift(takeStep(step, seen[0], task, run, task.stream * task.steps.length + seen.length));
  }
  return task.deadlines ? seen[0] : ranked(seen, task)[0];
}

/** The improvement of one netlist as independent tasks. */
export interface Improvement {
  tasks: ImproveTask[];
  /** Makes the result, which is no worse than the netlist, from the tasks' outcomes. */
  join(outcomes: Netlist[]): Netlist;
}

/** Whether a netlist is improved in parts. */
export function isLarge(netlist: Netlist): boolean {
  return Math.max(netlist.luts.length, netlist.inputCount) > MAX_WHOLE;
}

/** One task for a netlist, or one for each part of a large one. The parts share the patience. */
export function planImprovement(netlist: Netlist, setting: Setting, recipe: Recipe): Improvement {
  const whole: ImproveTask = { ...setting, ...recipe, kind: "improve", netlist };
  if (!isLarge(netlist)) return { tasks: [whole], join: ([outcome]) => outcome };
  const parts = partition(netlist, PART_SIZE, new Run(setting.options).random(recipe.stream));
  const levels = lutLevels(netlist);
  const levelsOf = (nodes: readonly number[]): number[] => nodes.map((node) => levels[node]);
  return {
    tasks: parts.map((part) => ({
      ...whole,
      netlist: part.netlist,
      patience: recipe.patience / parts.length,
      dontCares: undefined,
      deadlines: setting.goal === "delay"
        ? { arrivals: levelsOf(part.inputs), due: levelsOf(part.outputs) }
        : undefined,
    })),
    join: (outcomes) => ranked([reassemble(netlist, parts, outcomes), netlist], setting)[0],
  };
}
