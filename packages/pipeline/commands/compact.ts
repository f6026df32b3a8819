import type { Design } from "@logos-stream/mbd-core";
import { compact, type CompactOptions } from "@logos-stream/minimize";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

/** `logos-stream compact`. */
export function transform(design: Design, settings: Settings): Outcome {
  const { stats, ...result } = compact(design, settings as CompactOptions);
  return { ...result, summary: `${stats.initialNodes} -> ${counted(stats.nodes, "node")}` };
}
