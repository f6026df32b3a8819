import type { Diagram } from "@logos-stream/mbd-core";
import { diagramSize } from "@logos-stream/mbd-core/unstable";

/** What to count: `nodes` with complement edges, or `plain` nodes without them. */
export type Cost = "nodes" | "plain";

/** The nodes that a diagram's outputs reach, terminals included. */
export function sizeOf(diagram: Diagram, cost: Cost): number {
  return diagramSize(diagram)[cost === "plain" ? "plainNodes" : "nodes"];
}
