import { refineBlocks } from "@logos-stream/decompose/unstable";
import type { Network } from "@logos-stream/mbd-core";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  areaOf,
  arrivalTimes,
  gateCount,
  latenessOf,
  type Netlist,
  type Problem,
} from "@logos-stream/netlist/unstable";
import { TIME_EPSILON } from "@logos-stream/netlist/unstable";
import { logicToNetlist, netlistToLogic } from "../logic.ts";
import { reduceDepth } from "../restructuring/reduce_depth.ts";
import { rebuild } from "../restructuring/rebuild.ts";
import { recover, remap } from "../restructuring/remap.ts";
import { anneal, hasten } from "../resynthesis/anneal.ts";
import type { Target } from "../target.ts";
import { mapStart, type Start, UNANNEALED } from "./starts.ts";

/**
 * A way to change a netlist within its required times: by annealing; by covering it again, as it is or after optimizing
 * its gates; or by decomposing its cones anew. All but the first may make it larger, but lead where annealing does not.
 * `collapse` starts afresh from the diagram of a netlist with few inputs, and `flatten` from its minimized cover.
 * `speedUp` tries to meet required times that it misses. `rebuild` anneals it as two-input gates and covers those, and
 * `polish` is the target's own.
 */
export type Step =
  | "anneal"
  | "recover"
  | "remap"
  | "refine"
  | "collapse"
  | "flatten"
  | "speedUp"
  | "rebuild"
  | "polish";

/** How to improve a netlist. */
export interface Recipe {
  readonly steps: readonly Step[];
  /** The work of annealing, per gate. */
  readonly work: number;
}

/** The work of refining, as a share of that of annealing. */
const REFINING_SHARE = 0.1;
/** The work of moving single gates to make a netlist earlier, per gate. */
const HASTENING_WORK = { fast: 2e4, normal: 1.5e5, high: 6e5 };
/** Restructuring that leaves more than this share of the lateness is followed by moves on single gates. */
const GOOD_PROGRESS = 0.4;

/** Restructures a netlist up to `tries` times, until it is on time or stops getting earlier. */
function speedUp(problem: Problem, target: Target, tries: number, random: Random, run: Run): Netlist {
  const latenessIn = (netlist: Netlist): number => latenessOf(netlist, target, problem.constraints).total;
  let { netlist } = problem;
  for (let lateness = latenessIn(netlist); lateness > 0 && tries-- > 0 && !run.timedOut;) {
    netlist = reduceDepth({ ...problem, netlist }, target, random, run);
    if (latenessIn(netlist) > GOOD_PROGRESS * lateness) {
      const budget = run.budget(run.byEffort(HASTENING_WORK) * gateCount(netlist));
      netlist = hasten({ ...problem, netlist }, target, budget, random);
    }
    if (latenessIn(netlist) > lateness - TIME_EPSILON) break;
    lateness = latenessIn(netlist);
  }
  return netlist;
}

/** Decomposition knows nothing of time, so the result is covered again if it is late. */
function refine(problem: Problem, target: Target, work: number, random: Random, run: Run): Netlist {
  const { netlist, constraints } = problem;
  if (netlist.kinds.some((kind) => kind < 0)) return netlist;
  const options = { maxInputs: target.maxFanins, work, stream: random.word() };
  const refined = refineBlocks(netlistToLogic(netlist), netlist.inputCount, options, run);
  return speedUp(
    { constraints, netlist: logicToNetlist(refined, target, constraints.arrivals) },
    target,
    2,
    random,
    run,
  );
}

/** Maps a netlist's function from a new start, unless that takes more than `growth` times the area. */
function restart(
  problem: Problem,
  start: Start,
  growth: number,
  target: Target,
  random: Random,
  run: Run,
): Netlist {
  const { netlist, constraints } = problem;
  const inputs = Array.from(constraints.arrivals, (_, k) => `x${k}`);
  const outputs = Array.from(constraints.required, (_, k) => `y${k}`);
  const network: Network = {
    kind: "network",
    name: "",
    inputs,
    outputs,
    latches: [],
    ...netlistToLogic(netlist),
  };
  const area = areaOf(netlist, target);
  const fresh = mapStart(network, start, target, constraints, run, area);
  if (!fresh || areaOf(fresh, target) > growth * area) return netlist;
  return speedUp({ constraints, netlist: fresh }, target, 2, random, run);
}

function takeStep(
  step: Step,
  problem: Problem,
  target: Target,
  recipe: Recipe,
  random: Random,
  run: Run,
): Netlist {
  const work = recipe.work * gateCount(problem.netlist);
  const scale = target.tactics?.workScale(gateCount(problem.netlist), run.effort) ?? 1;
  switch (step) {
    case "anneal":
      return anneal(problem, target, run.budget(work * scale), random);
    case "recover":
      return recover(problem, target, random, run);
    case "remap":
      return remap(problem, target, random, run);
    case "refine":
      return refine(problem, target, REFINING_SHARE * work, random, run);
    case "collapse":
      return restart(problem, "blocks", 1, target, random, run);
    case "flatten":
      return restart(problem, "cover", UNANNEALED, target, random, run);
    case "rebuild":
      return rebuild(problem, target, recipe.work, random, run);
    case "polish":
      return target.tactics?.polish?.(problem, random, run) ?? problem.netlist;
    case "speedUp":
      return speedUp(problem, target, 1, random, run);
  }
}

/** Whether every output of `changed` settles by its required time, or else no later than it did. */
export function keepsTime({ netlist, constraints }: Problem, changed: Netlist, target: Target): boolean {
  const before = arrivalTimes(netlist, target, constraints.arrivals);
  const required = constraints.required.map((time, output) =>
    Math.max(time, before[netlist.outputs[output]])
  );
  return latenessOf(changed, target, { ...constraints, required }).total === 0;
}

/** Takes a recipe's steps, and returns the best netlist on the way: the least late, and then the smallest. */
export function improve(problem: Problem, target: Target, recipe: Recipe, random: Random, run: Run): Netlist {
  const isBetter = (a: Netlist, b: Netlist): boolean => {
    const later = latenessOf(a, target, problem.constraints).total -
      latenessOf(b, target, problem.constraints).total;
    return Math.abs(later) > TIME_EPSILON ? later < 0 : areaOf(a, target) <= areaOf(b, target);
  };
  let best = problem.netlist;
  for (const step of recipe.steps) {
    if (run.timedOut || gateCount(problem.netlist) === 0) break;
    const netlist = takeStep(step, problem, target, recipe, random, run);
    if (!keepsTime(problem, netlist, target)) continue;
    problem = { ...problem, netlist };
    if (isBetter(netlist, best)) best = netlist;
  }
  return best;
}
