import { mapLuts } from "@logos-stream/fpga-map";
import type { Design } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export function transform(source: Design, settings: Settings): Outcome {
  const { design, stats, timedOut } = mapLuts(source, { ...settings, lutSize: settings.lut });
  return { design, summary: `${stats.luts} LUTs, ${stats.levels} levels`, timedOut };
}
