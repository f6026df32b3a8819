import {
  type Design,
  InputError,
  type Network,
  type Result,
  type RunOptions,
  toNetwork,
} from "@logos-stream/mbd-core";
import { checkChoice, expectCircuit, portsOf, Run, solve } from "@logos-stream/mbd-core/unstable";
import { netlistToLogic } from "./netlist/logic.ts";
import { lutCount, lutDepth } from "./netlist/netlist.ts";
import { attemptLutTask, type Rounds, searchLuts } from "./search/schedule.ts";

/** Options for {@linkcode mapLuts}. */
export interface LutMapOptions extends RunOptions {
  /**
   * The inputs of a LUT, from 2 to 8.
   *
   * @default {4}
   */
  lutSize?: number;
  /**
   * `"area"` looks for the fewest LUTs; `"delay"` for the fewest levels, and then the fewest LUTs.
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

/** Figures about a LUT netlist. Buffers and constants count for nothing. */
export interface LutMapStats {
  /** The number of LUTs. */
  luts: number;
  /** The most LUTs on a path from an input to an output. */
  levels: number;
}

/** {@linkcode mapLuts} as the rounds of a portfolio, whose tasks are for {@linkcode attemptLutTask}. */
export function* mapLutsInRounds(
  design: Design,
  options: LutMapOptions = {},
): Rounds<Result<Network, LutMapStats>> {
  const { lutSize = 4, goal = "area" } = options, run = new Run(options);
  if (!(Number.isInteger(lutSize) && lutSize >= 2 && lutSize <= 8)) {
    throw new InputError(`a LUT has from 2 to 8 inputs, not ${lutSize}`);
  }
  checkChoice("goal", goal, ["area", "delay"]);
  let circuit = expectCircuit(design);
  if (options.ignoreDontCares) {
    const { dontCares, ...completed } = toNetwork(circuit);
    if (dontCares) circuit = completed;
  }
  const netlist = yield* searchLuts(circuit, { lutSize, goal }, run);
  const mapped: Network = { kind: "network", ...portsOf(circuit), ...netlistToLogic(netlist) };
  return run.result(mapped, { luts: lutCount(netlist), levels: lutDepth(netlist) });
}

/**
 * Maps a design to a network of look-up tables, and spends its don't cares. A higher effort never gives a worse
 * result, and a network whose nodes already fit never comes back worse for the goal.
 */
export function mapLuts(design: Design, options: LutMapOptions = {}): Result<Network, LutMapStats> {
  return solve({ rounds: mapLutsInRounds(design, options), attempt: attemptLutTask });
}
