import type { Design } from "@logos-stream/mbd-core";
import {
  type CoverGuarantees,
  coverStats,
  minimizeLazily,
  type MinimizeOptions,
} from "@logos-stream/minimize";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

/** A cover with more cubes than this is written as it is made, whatever the method. */
const STREAMED_CUBES = 40_000;

function warningsFor({ minimum, primeAndIrredundant }: CoverGuarantees, settings: Settings): string[] {
  if (!primeAndIrredundant) return ["the search ended before every cube was prime and irredundant"];
  if (settings.method !== "exact" || minimum) return [];
  return ["the search ended without a proof; this is the smallest cover found, and may not be a minimum"];
}

export function transform(source: Design, settings: Settings): Outcome {
  const { design, rows, stats, timedOut } = minimizeLazily(source, settings as MinimizeOptions);
  const summary = `${counted(stats.cubes, "cube")}${stats.minimum ? " (minimum)" : ""}`;
  const outcome = { design, summary, warnings: warningsFor(stats, settings), timedOut };
  if (settings.method === "isop" || stats.cubes > STREAMED_CUBES) return { ...outcome, cubes: rows };
  const cover = { ...design, cubes: [...rows] };
  return {
    ...outcome,
    design: cover,
    summary: `${summary}, ${counted(coverStats(cover).literals, "literal")}`,
  };
}
