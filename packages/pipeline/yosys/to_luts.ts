import { attemptLutTask, mapLutsInRounds } from "@logos-stream/fpga-map/unstable";
import type { Network } from "@logos-stream/mbd-core";
import { counted, solveOn } from "@logos-stream/mbd-core/unstable";
import type { LutSize } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";
import type { PortTiming } from "./timing.ts";

/** The widest LUT that the mapper builds. */
const WIDEST = 8;

/** Maps to the LUTs of a library, under the timing of the ports. */
export async function toLuts(
  source: Network,
  { poolFor, ...options }: MappingOptions & Partial<PortTiming> & { luts: LutSize[]; wireDelay?: number },
): Promise<Mapping> {
  const luts = options.luts.slice(0, WIDEST);
  const lutSize = luts.findLastIndex(({ area }) => area <= luts[Math.min(3, luts.length - 1)].area) + 1;
  const rounds = mapLutsInRounds(source, { ...options, lutSize });
  const search = { name: "map_luts", attempt: attemptLutTask };
  const { design, stats, timedOut } = await solveOn(poolFor(source, search.name), search, rounds);
  const summary = `${counted(stats.luts, "LUT")}, ${counted(stats.levels, "level")}`;
  return { design, summary, warnings: [], timedOut };
}
