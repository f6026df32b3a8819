import { type Design, type Network, type Result, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { Stage, type StageOptions } from "@logos-stream/mbd-core";
import {
  checkArguments,
  checkChoice,
  expectCircuit,
  portsOf,
  Run,
  searching,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { cellDepth, cellsToLogic } from "./cell_netlist.ts";
import { type MuxRounds, searchCells } from "./schedule.ts";
import { attemptMuxTask, mapDiagram } from "./tasks.ts";

/** Options for {@linkcode mapMultiplexers}. */
export interface MuxMapOptions extends RunOptions {
  /**
   * `"diagram"` covers the design's reordered diagram (Jacobi, 1993), and throws a `LimitError` if there is
   * none. `"auto"` also matches cuts of several structures, and anneals the best netlists.
   *
   * @default {"auto"}
   */
  method?: "auto" | "diagram";
  /**
   * `"area"` looks for the fewest cells; `"delay"` for the fewest levels, and then the fewest cells.
   *
   * @default {"area"}
   */
  goal?: "area" | "delay";
  /**
   * Maps one fixed completion of the design, as a tool without don't cares would.
   *
   * @default {false}
   */
  ignoreDontCares?: boolean;
}

/** Figures about a netlist of multiplexer cells. */
export interface MuxMapStats {
  /** The number of cells, inverters included. */
  cells: number;
  /** The most cells on a path from an input to an output. */
  levels: number;
}

/** {@linkcode mapMultiplexers} as the rounds of a portfolio, whose tasks are for {@linkcode attemptMuxTask}. */
export function* mapMultiplexersInRounds(
  design: Design,
  options: MuxMapOptions = {},
): MuxRounds<Result<Network, MuxMapStats>> {
  const { method = "auto", goal = "area" } = options, run = new Run(options);
  checkChoice("method", method, ["auto", "diagram"]);
  checkChoice("goal", goal, ["area", "delay"]);
  const spec = expectCircuit(design);
  const circuit = options.ignoreDontCares ? { ...toNetwork(spec), dontCares: undefined } : spec;
  const netlist = method === "diagram"
    ? mapDiagram(circuit, goal, run)
    : yield* searchCells(circuit, goal, run);
  const stats = { cells: netlist.cells.length, levels: cellDepth(netlist) };
  return run.result({ kind: "network", ...portsOf(circuit), ...cellsToLogic(netlist) }, stats);
}

/**
 * Maps a design to Actel ACT 1 modules, `y = (s0 | s1) ? (sb ? b1 : b0) : (sa ? a1 : a0)`, and spends its don't
 * cares. With `auto`, a higher effort never gives a worse result, and a netlist of such cells never comes back
 * worse for the goal.
 */
export function mapMultiplexers(design: Design, options: MuxMapOptions = {}): Result<Network, MuxMapStats> {
  checkArguments(options, design);
  return solve({ rounds: mapMultiplexersInRounds(design, options), attempt: attemptMuxTask });
}

/** {@linkcode mapMultiplexers} as a stage. */
export class MuxMapStream extends Stage<Network, MuxMapStats> {
  /** Treats every design with the same options. */
  constructor(options: MuxMapOptions & StageOptions<Network, MuxMapStats> = {}) {
    super(searching({ name: "map_mux", attempt: attemptMuxTask }, mapMultiplexersInRounds, options), options);
  }
}
