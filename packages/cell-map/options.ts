import type { BoxPath, TimingOptions } from "@logos-stream/mapping/unstable";
import type { Library, RunOptions, TimingConstraints } from "@logos-stream/mbd-core";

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
  /**
   * The clocks, and what lies outside the ports. The options `maxDelay`, `arrivalTimes`, `requiredTimes`, `outputDelays`
   * and `boxPaths` go by one fixed delay per pin instead, and cannot be given with this.
   */
  constraints?: TimingConstraints;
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
  /** The critical path: by the library's tables if it has them, else by the pins' fixed delays. */
  delay: number;
  /** How many instances there are of each cell, by name. */
  cells: Record<string, number>;
  /** If a time is required, the least that an output has to spare. It is negative if a limit was missed. */
  slack?: number;
  /** How many nets break a limit on load, transition or fanout, if any do. */
  overloadedNets?: number;
  /** What was not mapped or not timed, if anything. */
  warnings?: string[];
}
