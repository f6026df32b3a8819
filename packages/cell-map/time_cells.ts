import { InputError } from "@logos-stream/mbd-core";
import { type Design, type Library, type TimingConstraints, toNetwork } from "@logos-stream/mbd-core";
import { expectCircuit, primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { FIRST_INPUT } from "@logos-stream/netlist/unstable";
import { separateControls } from "./registers/control_pins.ts";
import { Boundary } from "./timing/boundary.ts";
import { instancesToNetlist } from "./timing/instances.ts";
import { modelOf } from "./timing/model.ts";
import { Signoff } from "./timing/signoff.ts";

/** Options for {@linkcode timeCells}. */
export interface CellTimingOptions {
  /** The library that the netlist's cells are from. */
  library: Library;
  /** Without them every path counts, from inputs that no load slows to outputs that have none. */
  constraints?: TimingConstraints;
}

/** One net on a path. */
export interface PathPoint {
  /** The net's name, if it has one. */
  signal?: string;
  /** The cell that drives it. An input port has none. */
  cell?: string;
  /** The edge that the net carries. */
  edge: "rise" | "fall";
  /** When that edge leaves the driver, after the clock edge that starts the path. */
  time: number;
  /** How long the edge takes. */
  transition: number;
  /** The net's capacitance, with its wire's. */
  load: number;
  /** The number of its readers. */
  fanout: number;
}

/** The timing of a netlist of cells, in the units of its library. */
export interface CellTimingReport {
  /** The length of the critical path, with the delays of its ports and its register's setup time. 0 if there is none. */
  delay: number;
  /** The least time to spare, which is negative for a miss. It is missing if no path is constrained. */
  slack?: number;
  /** The path with the least slack. */
  criticalPath: PathPoint[];
  /** The output at which it ends, or the state of the register. */
  endpoint?: string;
  /** How many nets break a limit on load, transition or fanout. */
  overloadedNets: number;
  /** What is not timed, or not exactly. */
  warnings: string[];
}

/**
 * Static timing analysis of a netlist of cells: rising and falling edges, by the library's tables and default wire
 * load. Clocks are ideal, and only setup times are checked.
 *
 * @throws {InputError} If the design has logic that is no cell.
 */
export function timeCells(design: Design, options: CellTimingOptions): CellTimingReport {
  if (!Array.isArray(options?.library?.cells)) throw new InputError("the options must give a library");
  const { library, constraints } = options;
  const network = separateControls(toNetwork(expectCircuit(design)));
  const { inputs, outputs, latches } = network;
  const model = modelOf(library);
  const { netlist, nodes } = instancesToNetlist(network, inputs.length, model);
  const boundary = new Boundary(network, model, constraints);
  const signoff = new Signoff(netlist, model, boundary);
  const { warnings } = boundary;
  const { timer, worstOutput: output } = signoff;
  const overloadedNets = signoff.overloaded.length;
  if (output < 0) return { delay: 0, criticalPath: [], overloadedNets, warnings };

  const firstState = primaryInputCount(network);
  const register = output - primaryOutputCount(network);
  const names = new Map(
    nodes.map((node, k) => [node, inputs[k] ?? network.nodes[k - inputs.length].name] as const).reverse(),
  );
  const criticalPath = signoff.criticalPath().map(({ node, edge }): PathPoint => {
    const signal = names.get(node);
    const cell = node - FIRST_INPUT < firstState ? "" : timer.kindAt(node).cell.name;
    return {
      ...(signal === undefined ? {} : { signal }),
      ...(cell ? { cell } : {}),
      edge: edge === 0 ? "rise" : "fall",
      time: timer.times[2 * node + edge],
      transition: timer.transitions[2 * node + edge],
      load: timer.loads[2 * node + edge],
      fanout: timer.readers[node],
    };
  });
  return {
    delay: timer.outputTime(output),
    ...(constraints ? { slack: -signoff.worst } : {}),
    criticalPath,
    endpoint: latches[register] ? inputs[firstState + register] : outputs[output],
    overloadedNets,
    warnings,
  };
}
