import type { Design } from "@logos-stream/mbd-core";
import type { ReorderMethod } from "@logos-stream/ordering";
import { reorderRounds, type Rounds } from "@logos-stream/ordering/unstable";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

export { attemptOrdering as attempt } from "@logos-stream/ordering/unstable";

/** `logos-stream reorder`. */
export function* rounds(design: Design, settings: Settings): Rounds<Outcome> {
  const method = settings.method as ReorderMethod | undefined;
  const cost = settings.cost as "nodes" | "plain" | undefined;
  const { stats, ...result } = yield* reorderRounds(design, { ...settings, method, cost });
  const after = cost === "plain" ? counted(stats.plainNodes, "plain node") : counted(stats.nodes, "node");
  const advice = result.timedOut
    ? "the time limit"
    : settings.effort === "high"
    ? "its limit"
    : "its limit (see --effort)";
  return {
    ...result,
    summary: `${stats.initialCost} -> ${after}${stats.proven ? ", the minimum" : ""}`,
    warnings: method === "exact" && !stats.proven
      ? [`the order is the best found, not proven minimal: the exact search reached ${advice}`]
      : [],
  };
}
