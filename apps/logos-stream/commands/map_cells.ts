import { attemptCells, cellRounds, type CellTask } from "@logos-stream/cell-map/unstable";
import type { Design, Library } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

let latest: { text: string; library: Library } | undefined;

/** Every task brings a worker a new copy of the library. Using the first keeps the matches cached with it. */
export function attempt(task: unknown): unknown {
  const { library, ...rest } = task as CellTask, text = JSON.stringify(library);
  if (latest?.text !== text) latest = { text, library };
  return attemptCells({ ...rest, library: latest.library });
}

export function* rounds(source: Design, settings: Settings): Generator<unknown[], Outcome, never> {
  const { design, stats: { area, delay, cells }, timedOut } = yield* cellRounds(source, settings);
  const counts = Object.entries(cells).map(([cell, count]) => `${count} ${cell}`).join(", ");
  const [shownArea, shownDelay] = [area, delay].map((value) => Number(value.toFixed(3)));
  return { design, summary: `area ${shownArea}, delay ${shownDelay}; ${counts || "no cells"}`, timedOut };
}
