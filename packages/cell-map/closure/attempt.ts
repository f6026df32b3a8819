import { aigToLogic, logicToAig } from "@logos-stream/aig/unstable";
import { logicToNetlist } from "@logos-stream/mapping/unstable";
import type { Library, Logic, Network, RunOptions, TimingConstraints } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { type Costs, gateCount, type Netlist } from "@logos-stream/netlist/unstable";
import { Boundary } from "../timing/boundary.ts";
import { instancesToNetlist, netlistToInstances } from "../timing/instances.ts";
import { closeTiming } from "./close.ts";
import { estimatedTimes, firstCover } from "./first_cover.ts";
import { paletteOf } from "./palette.ts";
import type { Aim, Figures } from "./problem.ts";

/** One attempt at a netlist of cells under the load-dependent delay model. */
export interface ClosureTask {
  /** Its registers are mapped, and their control pins have outputs of their own. */
  readonly network: Network;
  /** The cells to start from. Without them, the network is covered first. */
  readonly start: Logic | undefined;
  readonly library: Library;
  readonly constraints: TimingConstraints | undefined;
  readonly aim: Aim;
  readonly options: RunOptions;
  /** Tasks that differ in this number take different random choices. */
  readonly stream: number;
}

/** What an attempt found. */
export interface ClosureOutcome extends Figures {
  readonly logic: Logic;
}

/** The work of closure, per gate. */
const WORK = { fast: 1e5, normal: 5e5, high: 5e6 };
/** Gates beyond the first so many get only a share of that, and beyond that many the work of fast effort. */
const MAX_FULL_GATES = 1200;
const FURTHER_SHARE = 0.3;
const MAX_SHARED_GATES = 20_000;
/** With no clock to meet, there is more to gain from this many times the work. */
const OPEN_ENDED = 7;
/** A netlist counts as having so many gates more, since the prices need their steps however small it is. */
const FIXED_GATES = 20;
/** Larger logic for the don't cares would slow every proof. */
const MAX_DONT_CARE_GATES = 2000;
const ANY_GATES: Costs = { programmable: true, area: () => 1, delay: () => 1 };

function dontCaresOf({ dontCares, inputs }: Network): Netlist | undefined {
  const aig = dontCares && logicToAig(dontCares, inputs.length);
  if (!aig || aig.andCount > MAX_DONT_CARE_GATES) return undefined;
  return logicToNetlist(aigToLogic(aig), ANY_GATES, new Float64Array(inputs.length));
}

function workFor(gates: number, { goal, isConstrained }: Aim, run: Run): number {
  const full = Math.min(gates, MAX_FULL_GATES);
  const further = Math.min(gates, MAX_SHARED_GATES) - full;
  const factor = run.effort !== "fast" && goal === "area" && !isConstrained ? OPEN_ENDED : 1;
  const work = factor * run.byEffort(WORK);
  const furtherWork = Math.max(WORK.fast, FURTHER_SHARE * work);
  return work * (FIXED_GATES + full) + furtherWork * further + WORK.fast * (gates - full - further);
}

/** Carries out one task. */
export function attemptClosure(
  { network, start, library, constraints, aim, options, stream }: ClosureTask,
): ClosureOutcome {
  const run = new Run(options);
  const palette = paletteOf(library);
  const { model } = palette;
  const boundary = new Boundary(network, model, constraints);
  const times = aim.isConstrained ? estimatedTimes(boundary) : undefined;
  const first = start ?? firstCover(network, palette, times, run);
  const { netlist } = instancesToNetlist(first, network.inputs.length, model);
  const problem = {
    netlist,
    dontCares: aim.isExact ? undefined : dontCaresOf(network),
    palette,
    boundary,
    aim,
  };
  const work = workFor(gateCount(netlist), aim, run);
  const { netlist: closed, ...figures } = closeTiming(problem, work, run, run.random(stream));
  return { logic: netlistToInstances(closed, model), ...figures };
}
