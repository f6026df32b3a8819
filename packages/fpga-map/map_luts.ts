import {
  attemptMapping,
  type BoxPath,
  type MappingRounds,
  type MappingTask,
} from "@logos-stream/mapping/unstable";
import { netlistToLogic, searchMapping, type TimingOptions } from "@logos-stream/mapping/unstable";
import {
  type Design,
  InputError,
  type Network,
  type Result,
  type RunOptions,
  toNetwork,
} from "@logos-stream/mbd-core";
import { expectCircuit, portsOf, Run, solve } from "@logos-stream/mbd-core/unstable";
import { firstGate, levelsOf, MAX_FANINS, type Netlist } from "@logos-stream/netlist/unstable";
import { checkLuts, type LutKind, LutTarget } from "./lut/lut_target.ts";

/** Options for {@linkcode mapLuts}. Without `luts`, a LUT has an area of 1 and times are counted in levels. */
export interface LutMapOptions extends RunOptions, TimingOptions {
  /**
   * The inputs of a LUT, from 2 to 8.
   *
   * @default {4}
   */
  lutSize?: number;
  /** In the place of `lutSize`, the area and the delays of the LUT with 1 input, with 2, and so on. */
  luts?: LutKind[];
  /**
   * A time that is added to every pin of a LUT.
   *
   * @default {0}
   */
  wireDelay?: number;
  /** The most LUTs on any path. It is `maxDelay` by another name, for LUTs that take one unit of time. */
  maxLevels?: number;
  /** The ways by which the design's outputs come back as its inputs. */
  boxPaths?: BoxPath[];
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
  /** The LUTs' areas, summed. This and the next two are there if the options give any time, area or limit. */
  area?: number;
  /** The critical path. */
  delay?: number;
  /** The least time that an output has to spare before its limit. It is negative if a limit was missed. */
  slack?: number;
}

/** One attempt of the portfolio. */
export type LutTask = MappingTask<LutKind[]>;
/** A schedule of such tasks that ends in a `T`. */
export type LutRounds<T> = MappingRounds<LutKind[], T>;

/** Carries out one task. */
export function attemptLutTask(task: LutTask): Netlist | undefined {
  return attemptMapping(task, new LutTarget(task.technology));
}

function lutsOf({ lutSize = 4, luts, wireDelay = 0 }: LutMapOptions): LutKind[] {
  if (!luts && !(Number.isInteger(lutSize) && lutSize >= 2 && lutSize <= MAX_FANINS)) {
    throw new InputError(`a LUT has from 2 to ${MAX_FANINS} inputs, not ${lutSize}`);
  }
  luts ??= Array.from({ length: lutSize }, () => ({ area: 1, delays: [1] }));
  checkLuts(luts);
  if (!(Number.isFinite(wireDelay) && wireDelay >= 0)) {
    throw new InputError(`wireDelay must be 0 or more, not ${wireDelay}`);
  }
  return luts.map(({ area, delays }) => ({ area, delays: delays.map((delay) => delay + wireDelay) }));
}

/** {@linkcode mapLuts} as the rounds of a portfolio, whose tasks are for {@linkcode attemptLutTask}. */
export function* mapLutsInRounds(
  design: Design,
  options: LutMapOptions = {},
): LutRounds<Result<Network, LutMapStats>> {
  const run = new Run(options);
  const technology = lutsOf(options);
  const maxDelay = Math.min(options.maxDelay ?? Infinity, options.maxLevels ?? Infinity);
  if (options.maxLevels !== undefined && (options.luts || options.wireDelay)) {
    throw new InputError("with LUTs that have delays of their own, give maxDelay instead of maxLevels");
  }
  let circuit = expectCircuit(design);
  if (options.ignoreDontCares) {
    const { dontCares, ...completed } = toNetwork(circuit);
    if (dontCares) circuit = completed;
  }
  const settings = { ...options, maxDelay, technology, target: new LutTarget(technology), unit: "LUTs" };
  const { netlist, layout, area, delay, slack } = yield* searchMapping(circuit, settings, run);
  const mapped: Network = { kind: "network", ...portsOf(circuit), ...netlistToLogic(netlist, layout) };
  const luts = netlist.kinds.subarray(firstGate(netlist)).filter((kind) => kind >= 0).length;
  const { arrivalTimes, requiredTimes, outputDelays, boxPaths, wireDelay } = options;
  const isTimed = maxDelay < Infinity || options.luts || wireDelay || arrivalTimes || requiredTimes ||
    outputDelays || boxPaths;
  return run.result(mapped, { luts, levels: levelsOf(netlist), ...isTimed ? { area, delay, slack } : {} });
}

/**
 * Maps a design to a network of look-up tables, and spends its don't cares. Fanin `k` of a node is on pin `k`. If a
 * limit on the time cannot be met, the closest netlist comes back, with a negative `slack`.
 *
 * A higher effort never gives a worse result, and a network whose nodes already fit never comes back worse for the goal.
 */
export function mapLuts(design: Design, options: LutMapOptions = {}): Result<Network, LutMapStats> {
  return solve({ rounds: mapLutsInRounds(design, options), attempt: attemptLutTask });
}
