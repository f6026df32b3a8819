import type { DecomposeOptions } from "@logos-stream/decompose";
import { attemptDecomposition, decomposePortfolio } from "@logos-stream/decompose/unstable";
import type { Design } from "@logos-stream/mbd-core";
import { counted, type Portfolio } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export const attempt = attemptDecomposition as (task: unknown) => unknown;

/** `logos-stream decompose`. */
export function* rounds(source: Design, settings: Settings): Portfolio<unknown, never, Outcome>["rounds"] {
  const { design, stats, timedOut } = yield* decomposePortfolio(source, settings as DecomposeOptions).rounds;
  const summary = `${counted(stats.nodes, "node")}, ` +
    `${counted(stats.factoredLiterals, "factored literal")}, ${counted(stats.levels, "level")}`;
  return { design, summary, timedOut };
}
