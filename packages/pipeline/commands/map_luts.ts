import { attemptLutTask, type LutRounds, mapLutsInRounds } from "@logos-stream/fpga-map/unstable";
import type { Design } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";
import { missedLevels } from "./levels.ts";

/** `logos-stream map --lut K`. */
export function* rounds(source: Design, settings: Settings): LutRounds<Outcome> {
  const { design, stats, timedOut } = yield* mapLutsInRounds(source, { ...settings, lutSize: settings.lut });
  const summary = `${counted(stats.luts, "LUT")}, ${counted(stats.levels, "level")}`;
  return { design, summary, timedOut, missed: missedLevels(stats.levels, settings) };
}

export const attempt = attemptLutTask;
