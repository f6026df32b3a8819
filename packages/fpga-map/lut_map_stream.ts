import { type Network, Stage, type StageOptions } from "@logos-stream/mbd-core";
import { type LutMapOptions, type LutMapStats, mapLuts } from "./map_luts.ts";

/** Maps each design of a stream with {@linkcode mapLuts}. */
export class LutMapStream extends Stage<Network, LutMapStats> {
  /** The options hold for every design. */
  constructor(options: LutMapOptions & StageOptions<Network, LutMapStats> = {}) {
    super((design) => mapLuts(design, options), options);
  }
}
