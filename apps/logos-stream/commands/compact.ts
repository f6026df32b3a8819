import type { Design } from "@logos-stream/mbd-core";
import { compact, type CompactOptions } from "@logos-stream/minimize";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

/** `logos-stream compact`. */
export function transform(design: Design, settings: Settings): Outcome {
  const { stats, ...result } = compact(design, settings as CompactOptions);
  return { ...result, summary: `${stats.initialNodes} -> ${stats.nodes} nodes` };
}
