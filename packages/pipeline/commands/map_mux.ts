import type { MuxMapOptions } from "@logos-stream/fpga-map";
import { attemptMuxTask, mapMultiplexersInRounds, type MuxRounds } from "@logos-stream/fpga-map/unstable";
import type { Design } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";
import { missedLevels } from "./levels.ts";

/** `logos-stream map --mux`. */
export function* rounds(source: Design, settings: Settings): MuxRounds<Outcome> {
  const { design, stats, timedOut } = yield* mapMultiplexersInRounds(source, settings as MuxMapOptions);
  const summary = `${counted(stats.cells, "cell")}, ${counted(stats.levels, "level")}`;
  return { design, summary, timedOut, missed: missedLevels(stats.levels, settings) };
}

export const attempt = attemptMuxTask;
