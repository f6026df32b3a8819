/**
 * Maps logic to the cells of an FPGA.
 *
 * @module
 */
export type { BoxPath, TimingOptions } from "@logos-stream/mapping/unstable";
export type { LutKind } from "./lut/lut_target.ts";
export { LutMapStream } from "./lut_map_stream.ts";
export { type LutMapOptions, type LutMapStats, mapLuts } from "./map_luts.ts";
export {
  mapMultiplexers,
  type MuxMapOptions,
  type MuxMapStats,
  MuxMapStream,
} from "./mux/map_multiplexers.ts";
