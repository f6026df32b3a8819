/** A figure for a rising signal, and one for a falling signal. */
export type RiseFall = [rise: number, fall: number];

/** A figure that depends on two others. It is linear between the entries and beyond them. */
export interface Table {
  /** The transition at the cell's input, rising. There is at least one. */
  rows: number[];
  /** The load on its output, rising; for a setup time, the clock's transition. There is at least one. */
  columns: number[];
  /** Row by row. */
  values: number[];
}

/** How an edge at an input of a cell becomes an edge at an output. Edge 0 rises and edge 1 falls. */
export interface TimingArc {
  /** The input pin. */
  from: string;
  /** The output pin. */
  to: string;
  /** The edge at the input. */
  fromEdge: 0 | 1;
  /** The edge at the output. */
  toEdge: 0 | 1;
  /** The time between the two. */
  delay: Table;
  /** The output's transition time. */
  transition?: Table;
  /** True if the input is a register's clock. */
  clocked?: boolean;
}

/** The most that a net may carry or show. */
export interface NetLimits {
  /** Capacitance, wires included. */
  maxLoad?: number;
  /** Transition time. */
  maxTransition?: number;
  /** The sum of its pins' `fanoutLoad`. */
  maxFanout?: number;
}

/** The electrical side of a cell's pin. */
export interface PinTiming extends NetLimits {
  /** The pin's own capacitance. */
  load: RiseFall;
  /** What it counts toward a limit on fanout. */
  fanoutLoad: number;
  /** Per edge of this pin, how long before the clock it must settle. */
  setup?: [rise: Table | undefined, fall: Table | undefined];
}

/** The electrical side of a cell. */
export interface CellTiming {
  /** By name. */
  pins: Record<string, PinTiming>;
  /** Where several join the same edges, the slowest counts. */
  arcs: TimingArc[];
}

/** A guess at a net's wire from its number of readers. */
export interface WireLoad {
  /** Per unit of length. */
  capacitance: number;
  /** Per unit of length, in the unit of time over that of capacitance. */
  resistance: number;
  /** The length of each reader beyond those of `lengths`. */
  slope: number;
  /** By rising fanout. */
  lengths: [fanout: number, length: number][];
  /** Whether each reader has a branch of its own, all are at the far end, or all are at the driver. */
  tree: "balanced" | "worst" | "best";
}

/** The load-dependent timing of a library's cells. */
export interface LibraryTiming {
  /** In seconds. */
  timeUnit: number;
  /** In farads. */
  loadUnit: number;
  /** The shares of the swing at which a transition starts, a delay is measured and a transition ends. */
  thresholds: [low: number, middle: number, high: number];
  /** The time between those thresholds, for a transition of 1 in the tables. */
  transitionScale: number;
  /** The library's default. */
  wireLoad?: WireLoad;
  /** By name. */
  cells: Record<string, CellTiming>;
}

/** An ideal clock. */
export interface Clock {
  /** The name by which constraints refer to it. */
  name: string;
  /** The time between its rising edges. */
  period: number;
  /** When it first rises, and when it then falls. */
  edges: RiseFall;
  /** The inputs that carry it. A virtual clock has none. */
  ports: string[];
  /** A margin taken from every path that it ends. */
  uncertainty?: number;
}

/** What lies outside a port. */
export interface PortConstraints extends NetLimits {
  /** The time that a path spends outside, after or before an edge of a clock. Without it the port is not timed. */
  delay?: { clock?: string; clockEdge: 0 | 1; times: RiseFall };
  /** The library cell that drives an input, with its output pin and its input pin if they are named. */
  driver?: { cell: string; pin?: string; fromPin?: string };
  /** The transition at an input, or at the input of its driver. */
  transition?: RiseFall;
  /** Capacitance. */
  load?: number;
}

/** The ports, and the clocks, at which some paths start or end. */
export interface PathEnds {
  /** By name. */
  ports: string[];
  /** By name. */
  clocks: string[];
}

/** What a netlist of cells must keep to, in the units of its library. The limits hold for every net. */
export interface TimingConstraints extends NetLimits {
  /** A register whose clock comes from none of these is not timed. */
  clocks: Clock[];
  /** By name. */
  inputs: Map<string, PortConstraints>;
  /** By name. */
  outputs: Map<string, PortConstraints>;
  /** Paths that are not timed. A missing end stands for any. */
  falsePaths?: { from?: PathEnds; to?: PathEnds }[];
}
