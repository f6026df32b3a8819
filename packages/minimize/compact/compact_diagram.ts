import { type Diagram, not } from "@logos-stream/mbd-core";
import { Manager, reachesX } from "@logos-stream/mbd-core/unstable";
import { matchSubgraphs } from "./matching.ts";
import { regroup, type RegroupOptions } from "./regroup.ts";

/** Options for {@linkcode compactDiagram}. A unit of the budget's work takes some tens of nanoseconds. */
export interface CompactDiagramOptions extends RegroupOptions {
  method?: "auto" | "matching";
}

/** The smaller of the diagrams with 0 and with 1 for every X. Neither has more than twice the nodes. */
function withConstant(spec: Diagram): Diagram {
  const manager = new Manager(spec.order, { maxNodes: Infinity }), roots = manager.load(spec);
  const zeros = manager.toDiagram(roots.map((root) => manager.onSet(root)), spec);
  const ones = manager.toDiagram(roots.map((root) => not(manager.offSet(root))), spec);
  return ones.nodes.length < zeros.nodes.length ? ones : zeros;
}

/** A small diagram without X, under the same order, that implements `spec`. It never throws at a limit. */
export function compactDiagram(spec: Diagram, options: CompactDiagramOptions): Diagram {
  if (!reachesX(spec)) return spec;
  const start = withConstant(spec);
  if (options.method === "matching") return matchSubgraphs(spec, start, options.budget);
  return regroup(spec, start, options);
}
