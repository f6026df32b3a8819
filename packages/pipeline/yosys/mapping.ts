import type { Network, Pool, RunOptions } from "@logos-stream/mbd-core";

/** What every mapper is told. */
export interface MappingOptions extends RunOptions {
  goal: "area" | "delay";
  /** The delay to meet: in the LUT library's unit, or for cells in picoseconds. */
  maxDelay?: number;
  /** Gives the pool for a design, on whose workers the command `module` is to be loaded. */
  poolFor(design: Network, module: string): Pool;
}

/** What every mapper returns. */
export interface Mapping {
  design: Network;
  summary: string;
  warnings: string[];
  timedOut: boolean;
}
