import { type Design, type Diagram, type Result, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { expectCircuit, Manager, Run } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "./build.ts";
import { depthFirstOrder } from "./initial_order.ts";
import { Sifter } from "./sift.ts";

/** Options for {@linkcode reorder}. */
export interface ReorderOptions extends RunOptions {
  /** How to search. */
  method?: "auto" | "none" | "sift";
}

/** Builds a design's diagram and looks for an order that makes it small. */
export function reorder(design: Design, options: ReorderOptions = {}): Result<Diagram, { nodes: number }> {
  const run = new Run(options), circuit = expectCircuit(design), sift = options.method !== "none";
  const source = circuit.kind === "diagram" ? circuit : toNetwork(circuit);
  const order = source.kind === "diagram"
    ? source.order
    : sift
    ? depthFirstOrder(source)
    : source.inputs.length;
  const manager = new Manager(order, { maxNodes: run.maxNodes, budget: run.budget(1e9) });
  const roots = buildInto(manager, source, { sift });
  manager.collect();
  if (sift) new Sifter(manager).converge(0.01);
  return run.result(manager.toDiagram(roots, circuit), { nodes: manager.size + 1 });
}

/** A design's diagram: itself if it is one, else built under a structural order and sifted. */
export function buildDiagram(design: Design, options: RunOptions = {}): Diagram {
  return design.kind === "diagram" ? design : reorder(design, { ...options, method: "sift" }).design;
}
