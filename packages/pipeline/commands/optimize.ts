import type { Design } from "@logos-stream/mbd-core";
import type { OptimizeOptions } from "@logos-stream/optimize";
import { optimizeRounds, type Rounds } from "@logos-stream/optimize/unstable";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export { attemptOptimizing as attempt } from "@logos-stream/optimize/unstable";

/** `logos-stream optimize`. */
export function* rounds(
  design: Design,
  settings: Settings,
): Rounds<Outcome> {
  const method = settings.method as OptimizeOptions["method"];
  const cost = settings.cost as OptimizeOptions["cost"];
  const { stats, ...result } = yield* optimizeRounds(design, { ...settings, method, cost });
  if (stats.ands !== undefined) {
    return { ...result, summary: `${stats.initialAnds} -> ${counted(stats.ands, "AND gate")}` };
  }
  const literals = counted(stats.factoredLiterals, "factored literal");
  const shape = `${counted(stats.nodes, "node")}, ${counted(stats.levels, "level")}`;
  return { ...result, summary: `${stats.initialFactoredLiterals} -> ${literals}, ${shape}` };
}
