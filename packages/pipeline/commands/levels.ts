import { counted } from "@logos-stream/mbd-core/unstable";
import type { Settings } from "../settings.ts";

/** By how much a netlist misses `--max-levels`, if it does. */
export function missedLevels(levels: number, { maxLevels = Infinity }: Settings): string | undefined {
  if (levels <= maxLevels) return undefined;
  return `--max-levels ${maxLevels} was missed; the closest result found has ${counted(levels, "level")}`;
}
