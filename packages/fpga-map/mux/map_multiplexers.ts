import {
  attemptMapping,
  type MappingRounds,
  type MappingTask,
  Objective,
} from "@logos-stream/mapping/unstable";
import { searchMapping, type TimingOptions } from "@logos-stream/mapping/unstable";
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
import { gateCount, levelsOf, type Netlist } from "@logos-stream/netlist/unstable";
import { cellsToLogic } from "./cell.ts";
import { mapDiagramFor } from "./diagram/map_diagram.ts";
import { MUX_TARGET } from "./mux_target.ts";

/** Options for {@linkcode mapMultiplexers}. Times are counted in levels. */
export interface MuxMapOptions extends RunOptions, TimingOptions {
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
  /** The most cells on any path. It is `maxDelay` by another name. */
  maxLevels?: number;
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
  /** If a time is required, the least that an output has to spare. It is negative if a limit was missed. */
  slack?: number;
}

/** A schedule of tasks that ends in a `T`. */
export type MuxRounds<T> = MappingRounds<undefined, T>;

/** Carries out one task. */
export function attemptMuxTask(task: MappingTask<undefined>): Netlist | undefined {
  return attemptMapping(task, MUX_TARGET);
}

/** {@linkcode mapMultiplexers} as the rounds of a portfolio, whose tasks are for {@linkcode attemptMuxTask}. */
export function* mapMultiplexersInRounds(
  design: Design,
  options: MuxMapOptions = {},
): MuxRounds<Result<Network, MuxMapStats>> {
  const { method = "auto" } = options;
  const run = new Run(options);
  checkChoice("method", method, ["auto", "diagram"]);
  const spec = expectCircuit(design);
  const circuit = options.ignoreDontCares ? { ...toNetwork(spec), dontCares: undefined } : spec;
  const timing = {
    ...options,
    maxDelay: Math.min(options.maxDelay ?? Infinity, options.maxLevels ?? Infinity),
  };
  const { netlist, slack } = method === "diagram"
    ? mapDiagramFor(
      circuit,
      MUX_TARGET,
      new Objective(circuit, [...circuit.inputs.keys()], MUX_TARGET, timing),
      run,
    )
    : yield* searchMapping(circuit, {
      ...timing,
      boxPaths: [],
      target: MUX_TARGET,
      technology: undefined,
      unit: "cells",
    }, run);
  const stats = {
    cells: gateCount(netlist),
    levels: levelsOf(netlist),
    ...slack < Infinity ? { slack } : {},
  };
  return run.result({ kind: "network", ...portsOf(circuit), ...cellsToLogic(netlist) }, stats);
}

/**
 * Maps a design to Actel ACT 1 modules, `y = (s0 | s1) ? (sb ? b1 : b0) : (sa ? a1 : a0)`, and spends its don't
 * cares. With `auto`, a higher effort never gives a worse result, and a netlist of such cells never comes back
 * worse for the goal. If a limit on the time cannot be met, the closest netlist comes back, with a negative `slack`.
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
