import {
  attemptMapping,
  type BoxPath,
  type MappingRounds,
  type MappingTask,
} from "@logos-stream/mapping/unstable";
import { searchMapping, type TimingOptions } from "@logos-stream/mapping/unstable";
import type { Design, Library, Network, Result, RunOptions } from "@logos-stream/mbd-core";
import { Stage, type StageOptions, toNetwork } from "@logos-stream/mbd-core";
import {
  cellUsage,
  checkArguments,
  expectCircuit,
  portsOf,
  Run,
  searching,
  share,
  solve,
} from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import { basicLibrary } from "./basic_library.ts";
import { CellTarget, type CellTechnology } from "./cell_target.ts";
import { cellsToLogic } from "./to_logic.ts";

/** Options for {@linkcode mapCells}. Times are in the library's unit. */
export interface CellMapOptions extends RunOptions, TimingOptions {
  /**
   * The cells to use.
   *
   * @default {basicLibrary()}
   */
  library?: Library;
  /**
   * What to minimize first. The other comes second.
   *
   * @default {"area"}
   */
  goal?: "area" | "delay";
  /** The ways by which the design's outputs come back as its inputs. */
  boxPaths?: BoxPath[];
  /**
   * Fixes the design's don't cares at the values that it gives them, and matches cells only exactly.
   *
   * @default {false}
   */
  ignoreDontCares?: boolean;
}

/** Figures about a netlist of cells, in the library's own units. */
export interface CellMapStats {
  /** The cells' areas, summed. */
  area: number;
  /** The slowest path, by the pins' delays. */
  delay: number;
  /** How many instances there are of each cell, by name. */
  cells: Record<string, number>;
  /** If a time is required, the least that an output has to spare. It is negative if a limit was missed. */
  slack?: number;
}

/** One attempt of the portfolio. */
export type CellTask = MappingTask<CellTechnology>;

/** Carries out one task. */
export function attemptCells(task: CellTask): Netlist | undefined {
  return attemptMapping(task, new CellTarget(task.technology));
}

/** The schedule of {@linkcode mapCells}, for a caller that runs the attempts itself. */
export function* cellRounds(
  design: Design,
  options: CellMapOptions = {},
): MappingRounds<CellTechnology, Result<Network, CellMapStats>> {
  const { library = basicLibrary(), goal, maxDelay = Infinity, requiredTimes, ignoreDontCares = false } =
    options;
  const run = new Run(options);
  let circuit = expectCircuit(design);
  if (ignoreDontCares) {
    const { dontCares, ...completed } = toNetwork(circuit);
    if (dontCares) circuit = completed;
  }
  const isTimed = goal === "delay" || maxDelay < Infinity || requiredTimes !== undefined;
  const technology = { library: share(library), isTimed, isExact: ignoreDontCares };
  const target = new CellTarget(technology);
  const settings = { ...options, technology, target, unit: "area" };
  const { netlist, layout, delay, slack } = yield* searchMapping(share(circuit), settings, run);
  const logic = cellsToLogic(netlist, target.matcher.forms, layout);
  const stats = { ...cellUsage(logic, layout.count), delay, ...slack < Infinity ? { slack } : {} };
  return run.result({ kind: "network", ...portsOf(circuit), ...logic }, stats);
}

/**
 * Maps a circuit to the cells of a library, spending its don't cares (Jacobi, section 7.3; Trullemans and Zhang,
 * section 4). Every node of the result has a `cell`, except a constant that the library lacks. If a limit on the time
 * cannot be met, the closest netlist comes back, with a negative `slack`.
 *
 * @throws {InputError} If the library cannot build every function.
 */
export function mapCells(design: Design, options: CellMapOptions = {}): Result<Network, CellMapStats> {
  checkArguments(options, design);
  return solve({ rounds: cellRounds(design, options), attempt: attemptCells });
}

/** Maps each design of a stream with {@linkcode mapCells}. */
export class CellMapStream extends Stage<Network, CellMapStats> {
  /** The options hold for every design. */
  constructor(options: CellMapOptions & StageOptions<Network, CellMapStats> = {}) {
    const library = options.library ?? basicLibrary();
    super(
      searching({ name: "map_cells", attempt: attemptCells }, cellRounds, { ...options, library }),
      options,
    );
  }
}
