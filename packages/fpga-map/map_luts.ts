import { type Design, InputError, type Network, type Result, type RunOptions } from "@logos-stream/mbd-core";
import { toNetwork } from "@logos-stream/mbd-core";
import { checkChoice, portsOf, Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig } from "@logos-stream/optimize/unstable";
import { coverWithLuts } from "./covering/cut_mapper.ts";
import { netlistToLogic } from "./netlist/logic.ts";
import { lutCount, lutDepth } from "./netlist/netlist.ts";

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
}

/** Figures about a LUT netlist. Buffers and constants count for nothing. */
export interface LutMapStats {
  /** The number of LUTs. */
  luts: number;
  /** The most LUTs on a path from an input to an output. */
  levels: number;
}

/** Maps a design to a network of look-up tables. */
export function mapLuts(design: Design, options: LutMapOptions = {}): Result<Network, LutMapStats> {
  const { lutSize = 4, goal = "area" } = options, run = new Run(options), network = toNetwork(design);
  if (!(Number.isInteger(lutSize) && lutSize >= 2 && lutSize <= 8)) {
    throw new InputError(`a LUT has from 2 to 8 inputs, not ${lutSize}`);
  }
  checkChoice("goal", goal, ["area", "delay"]);
  const aig = factoredAig(network, network.inputs.length, run);
  const netlist = coverWithLuts({ aig }, { lutSize, goal, cutLimit: 8, budget: run.budget(Infinity) });
  const mapped: Network = { kind: "network", ...portsOf(network), ...netlistToLogic(netlist) };
  return run.result(mapped, { luts: lutCount(netlist), levels: lutDepth(netlist) });
}
