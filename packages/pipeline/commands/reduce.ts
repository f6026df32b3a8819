import { reduce, type ReduceMethod } from "@logos-stream/fsm-encode";
import type { Design } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

/** A summary names at most this many groups, and this many states of each. */
const MOST_NAMED = 6;

function some(items: string[], separator: string): string {
  const rest = items.length > MOST_NAMED ? [`${items.length - MOST_NAMED} more`] : [];
  return [...items.slice(0, MOST_NAMED), ...rest].join(separator);
}

export function transform(source: Design, settings: Settings): Outcome {
  const method = settings.method as ReduceMethod | undefined;
  const { design, stats, timedOut } = reduce(source, { ...settings, method });
  const bound = `at least ${stats.lowerBound} ${stats.lowerBound === 1 ? "is" : "are"} needed`;
  const parts = [
    `${counted(stats.statesBefore, "state")} to ${stats.states} (${stats.minimum ? "minimum" : bound})`,
  ];
  const merged = stats.classes.filter((names) => names.length > 1).map((names) => `{${some(names, " ")}}`);
  if (merged.length > 0) parts.push(`merged ${some(merged, ", ")}`);
  if (stats.unreachable.length > 0) parts.push(`dropped unreachable ${some(stats.unreachable, ", ")}`);
  const warnings = stats.minimum || method === "heuristic"
    ? []
    : [`the search ended before ${stats.states} states were proven minimum; ${bound}`];
  const replaced = new Map(design.states.map((state, k) => [state, stats.classes[k]]));
  return { design, summary: parts.join("; "), warnings, timedOut, merged: replaced };
}
