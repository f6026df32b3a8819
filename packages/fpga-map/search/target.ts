import type { RunOptions } from "@logos-stream/mbd-core";
import { edgeCount, lutCount, lutDepth, type Netlist } from "../netlist/netlist.ts";

/** What to map to, and what to minimize. */
export interface Target {
  readonly lutSize: number;
  readonly goal: "area" | "delay";
}

/** What the tasks for one circuit have in common, as plain data. */
export interface Setting extends Target {
  /** Per output, where its value is free. */
  readonly dontCares?: Netlist;
  readonly options: RunOptions;
}

/** The netlists from best to worst. Equals keep their order. */
export function ranked(netlists: readonly Netlist[], { goal }: Target): Netlist[] {
  const rated = netlists.map((netlist) => ({
    netlist,
    luts: lutCount(netlist),
    levels: lutDepth(netlist),
    edges: edgeCount(netlist),
  }));
  rated.sort((a, b) =>
    (goal === "delay" ? a.levels - b.levels : 0) || a.luts - b.luts || a.levels - b.levels ||
    a.edges - b.edges
  );
  return rated.map(({ netlist }) => netlist);
}

/** Whether every LUT reads only inputs, and so is an output's own. That leaves next to nothing to gain. */
export function isFlat(netlist: Netlist): boolean {
  return lutDepth(netlist) <= 1;
}
