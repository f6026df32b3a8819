import { attemptCells, cellRounds } from "@logos-stream/cell-map/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export const attempt = attemptCells;

export function* rounds(source: Design, settings: Settings): Generator<unknown[], Outcome, never> {
  if (settings.maxLevels !== undefined) throw new InputError("--max-levels is for --lut and --mux");
  const { design, stats: { area, delay, cells }, timedOut } = yield* cellRounds(source, settings);
  const counts = Object.entries(cells).map(([cell, count]) => `${count} ${cell}`).join(", ");
  const [shownArea, shownDelay] = [area, delay].map((value) => Number(value.toFixed(3)));
  return { design, summary: `area ${shownArea}, delay ${shownDelay}; ${counts || "no cells"}`, timedOut };
}
