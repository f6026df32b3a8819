import { attemptCells, cellRounds, type CellTask } from "@logos-stream/cell-map/unstable";
import type { Design } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export const attempt = (task: unknown): unknown => attemptCells(task as CellTask);

export function* rounds(source: Design, settings: Settings): Generator<unknown[], Outcome, never> {
  const { design, stats: { area, delay, cells }, timedOut } = yield* cellRounds(source, settings);
  const counts = Object.entries(cells).map(([cell, count]) => `${count} ${cell}`).join(", ");
  const [shownArea, shownDelay] = [area, delay].map((value) => Number(value.toFixed(3)));
  return { design, summary: `area ${shownArea}, delay ${shownDelay}; ${counts || "no cells"}`, timedOut };
}
