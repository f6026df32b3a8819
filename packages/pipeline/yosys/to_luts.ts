import { attemptLutTask, mapLutsInRounds } from "@logos-stream/fpga-map/unstable";
import type { Network } from "@logos-stream/mbd-core";
import { counted, solveOn } from "@logos-stream/mbd-core/unstable";
import type { LutSize } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";
import type { PortTiming } from "./timing.ts";

/** The widest LUT that the mapper builds. */
const WIDEST = 8;

/** Placement moves a path by more than this share of a LUT and its wire, so a smaller gain is worth no area. */
const DELAY_TOLERANCE = 0.5;

/** Maps to the LUTs of a library, under the timing of the ports. */
export async function toLuts(
  source: Network,
  { poolFor, ...options }: MappingOptions & Partial<PortTiming> & { luts: LutSize[]; wireDelay?: number },
): Promise<Mapping> {
  const { wireDelay = 0 } = options;
  const delayTolerance = wireDelay > 0 ? DELAY_TOLERANCE * (wireDelay + options.luts[0].delays[0]) : 0;
  const rounds = mapLutsInRounds(source, { ...options, delayTolerance, luts: options.luts.slice(0, WIDEST) });
  const search = { name: "map_luts", attempt: attemptLutTask };
  const { design, stats, timedOut } = await solveOn(poolFor(source, search.name), search, rounds);
  const { luts, levels, area = 0, delay = 0, slack = 0 } = stats;
  const shown = (value: number): number => Number(value.toFixed(2));
  const summary = `${counted(luts, "LUT")}, ${counted(levels, "level")}, area ${shown(area)}, delay ${
    shown(delay)
  }`;
  const warnings = slack < 0
    ? [`the required time was missed by ${shown(-slack)}; this is the closest result found`]
    : [];
  return { design, summary, warnings, timedOut };
}
