import type { Run } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import { Coverer } from "./coverer.ts";
import { coveringOrder, type Subject } from "./subject.ts";

/** The cuts that each node keeps. */
const CUT_LIMIT = { fast: 6, normal: 8, high: 12 };
/** A graph with more nodes gets one pass of exact area instead of two, and fewer cuts. */
const LARGE_GRAPH = 100_000;
const LARGE_CUT_LIMIT = 4;

/** When a subject's inputs settle, and when its outputs must, which may depend on how early they can. */
export interface CoverTimes {
  readonly arrivals: Float64Array;
  readonly required: Float64Array | ((earliest: Float64Array) => Float64Array);
}

/** Covers a graph in little area within the required times, unless a loop runs through its boxes. */
export function cover(subject: Subject, target: Target, times: CoverTimes, run: Run): Netlist | undefined {
  const order = coveringOrder(subject);
  if (!order) return undefined;
  const isLarge = subject.aig.andCount > LARGE_GRAPH;
  const cutLimit = isLarge ? LARGE_CUT_LIMIT : run.byEffort(CUT_LIMIT);
  const coverer = new Coverer(subject, order, target, times.arrivals, cutLimit);
  const earliest = coverer.minimizeDelay();
  const required = typeof times.required === "function" ? times.required(earliest) : times.required;
  coverer.minimizeFlow(required);
  for (let pass = isLarge ? 1 : 0; pass < 2 && !run.timedOut; pass++) coverer.minimizeExactArea(required);
  return coverer.toNetlist();
}
