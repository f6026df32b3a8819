import type { Run } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import type { CoverTask } from "./coverer.ts";
import { CutCoverer } from "./cut_coverer.ts";
import { MatchCoverer } from "./match_coverer.ts";
import type { Matcher } from "./matcher.ts";
import { coveringOrder, type Subject } from "./subject.ts";

/** The cuts that each node keeps. */
const CUT_LIMIT = { fast: 6, normal: 8, high: 12 };
/** Cuts that match nothing take places too, so matching keeps this many times the cuts. */
const MATCHED_CUTS = 2;
/** A quick cover matches cuts of at most this many leaves, whose tables are one word. */
const QUICK_LEAVES = 5;
/** A graph with more nodes gets a quick cover. */
const MAX_THOROUGH_NODES = 20_000;
/** Per pass of exact area in a thorough cover, the noise on each match. */
const NOISE = [0, 0.5, 0.25, 0, 0];

/** When a subject's inputs settle, and when its outputs must, which may depend on how early they can. */
export interface CoverTimes {
  readonly arrivals: Float64Array;
  readonly required: Float64Array | ((earliest: Float64Array) => Float64Array);
}

function requiredBy({ required }: CoverTimes, earliest: Float64Array): Float64Array {
  return typeof required === "function" ? required(earliest) : required;
}

function coverWithCuts(task: CoverTask, times: CoverTimes, cutLimit: number, run: Run): Netlist {
  const coverer = new CutCoverer(task, cutLimit);
  const required = requiredBy(times, coverer.minimizeDelay());
  coverer.minimizeFlow(required);
  for (let pass = 0; pass < 2 && !run.timedOut; pass++) coverer.minimizeExactArea(required);
  return coverer.toNetlist();
}

function coverWithMatches(
  task: CoverTask,
  matcher: Matcher,
  times: CoverTimes,
  cutLimit: number,
  run: Run,
): Netlist {
  const { subject, target } = task;
  const isQuick = run.effort === "fast" || subject.aig.andCount > MAX_THOROUGH_NODES;
  const cutSize = isQuick && !subject.known ? Math.min(QUICK_LEAVES, target.maxFanins) : target.maxFanins;
  const coverer = new MatchCoverer(task, { matcher, cutSize, cutLimit, random: run.random() });
  const isFree = typeof times.required !== "function" && times.required.every((time) => time === Infinity);
  const required = isFree ? new Float64Array(0) : requiredBy(times, coverer.minimizeDelay());
  if (isFree) coverer.minimizeFirstFlow();
  else coverer.minimizeFlow(required);
  for (const noise of isQuick ? [0, 0] : NOISE) {
    coverer.noise = noise;
    if (!run.timedOut) coverer.minimizeExactArea(required);
  }
  return coverer.toNetlist();
}

/** Covers a graph in little area within the required times, unless a loop runs through its boxes. */
export function cover(subject: Subject, target: Target, times: CoverTimes, run: Run): Netlist | undefined {
  const order = coveringOrder(subject);
  if (!order) return undefined;
  const task = { subject, order, target, arrivals: times.arrivals };
  const cutLimit = run.byEffort(CUT_LIMIT);
  return target.matcher
    ? coverWithMatches(task, target.matcher, times, MATCHED_CUTS * cutLimit, run)
    : coverWithCuts(task, times, cutLimit, run);
}
