import { edgeCount, lutCount, lutDepth, type Netlist } from "../netlist/netlist.ts";

/** What to map to, and what to minimize. */
export interface Target {
  readonly lutSize: number;
  readonly goal: "area" | "delay";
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
    (goal === "delay" ? a.levels - b.levels : 0) || a.luts - b.luts || a.edges - b.edges ||
    a.levels - b.levels
  );
  return rated.map(({ netlist }) => netlist);
}
