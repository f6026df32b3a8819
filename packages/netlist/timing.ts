import {
  type Costs,
  FIRST_INPUT,
  firstGate,
  type Gates,
  type Netlist,
  nodeCount,
  PIN_BITS,
  pinDelay,
} from "./netlist.ts";

/** Times closer than this are equal. */
export const TIME_EPSILON = 1e-6;

/** All that a goal asks of a netlist's timing. */
export interface Constraints {
  /** Per input, when it settles. */
  readonly arrivals: Float64Array;
  /** Per output, when it must have settled. `Infinity` leaves it free. */
  readonly required: Float64Array;
}

/** Inputs that all settle at 0, and outputs that are all required at one time. */
export function uniformConstraints(
  inputCount: number,
  outputCount: number,
  required = Infinity,
): Constraints {
  return { arrivals: new Float64Array(inputCount), required: new Float64Array(outputCount).fill(required) };
}

/** The time at which a gate settles, given those of its fanins. */
export function arrivalAt(gates: Gates, costs: Costs, node: number, arrivals: Float64Array): number {
  let latest = -Infinity;
  for (let pin = node << PIN_BITS, end = pin + gates.faninCounts[node]; pin < end; pin++) {
    latest = Math.max(latest, arrivals[gates.fanins[pin]] + pinDelay(gates, costs, pin));
  }
  return latest;
}

/** Per node, when it settles. A constant always has. */
export function arrivalTimes(netlist: Netlist, costs: Costs, inputs: ArrayLike<number> = []): Float64Array {
  const arrivals = new Float64Array(nodeCount(netlist)).fill(-Infinity, 0, FIRST_INPUT);
  arrivals.set(inputs, FIRST_INPUT);
  for (let node = firstGate(netlist); node < arrivals.length; node++) {
    arrivals[node] = arrivalAt(netlist, costs, node, arrivals);
  }
  return arrivals;
}

/** Per node, the latest time at which it may settle for every output to keep its own. */
export function requiredTimes(netlist: Netlist, costs: Costs, outputs: ArrayLike<number>): Float64Array {
  const { fanins, faninCounts } = netlist;
  const required = new Float64Array(nodeCount(netlist)).fill(Infinity);
  netlist.outputs.forEach((node, output) => required[node] = Math.min(required[node], outputs[output]));
  for (let node = required.length - 1; node >= firstGate(netlist); node--) {
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      required[fanins[pin]] = Math.min(required[fanins[pin]], required[node] - pinDelay(netlist, costs, pin));
    }
  }
  return required;
}

/** By how much a netlist's outputs miss their required times. */
export interface Lateness {
  /** The largest miss. It is negative if every output has slack, and `-Infinity` if none is constrained. */
  worst: number;
  /** The misses, summed. */
  total: number;
}

export function latenessOf(netlist: Netlist, costs: Costs, constraints: Constraints): Lateness {
  const arrivals = arrivalTimes(netlist, costs, constraints.arrivals);
  const lateness = { worst: -Infinity, total: 0 };
  netlist.outputs.forEach((node, output) => {
    const miss = arrivals[node] - constraints.required[output];
    lateness.worst = Math.max(lateness.worst, miss);
    if (miss > TIME_EPSILON) lateness.total += miss;
  });
  return lateness;
}

/** The most gates on a path to an output. A box begins a path. */
export function levelsOf(netlist: Netlist): number {
  const { fanins, faninCounts, kinds } = netlist;
  const levels = new Int32Array(nodeCount(netlist));
  for (let node = firstGate(netlist); node < levels.length; node++) {
    for (let k = 0; k < faninCounts[node] && kinds[node] >= 0; k++) {
      levels[node] = Math.max(levels[node], levels[fanins[node << PIN_BITS | k]] + 1);
    }
  }
  return netlist.outputs.reduce((most, node) => Math.max(most, levels[node]), 0);
}
