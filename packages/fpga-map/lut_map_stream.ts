import { type Network, Stage, type StageOptions } from "@logos-stream/mbd-core";
import { searching } from "@logos-stream/mbd-core/unstable";
import { attemptLutTask, type LutMapOptions, type LutMapStats, mapLutsInRounds } from "./map_luts.ts";

/** Maps each design of a stream with {@linkcode mapLuts}. */
export class LutMapStream extends Stage<Network, LutMapStats> {
  /** The options hold for every design. */
  constructor(options: LutMapOptions & StageOptions<Network, LutMapStats> = {}) {
    super(searching({ name: "map_luts", attempt: attemptLutTask }, mapLutsInRounds, options), options);
  }
}
