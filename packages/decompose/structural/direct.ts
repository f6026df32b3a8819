import { ONE, ZERO } from "@logos-stream/mbd-core";
import type { Assembly } from "../assembly.ts";
import type { MuxGraph } from "./mux_graph.ts";

/** A subgraph becomes a node as soon as it meets either criterion. */
export interface Criteria {
  /** Its root has this many parents. */
  minFanout: number;
  /** It has this many diagram nodes. */
  minNodes: number;
}

/**
 * Direct decomposition (Jacobi, 1993, 7.1.3): one pass from the terminals up, which extracts the subgraphs
 * that meet a criterion or would make their parent too wide. Returns each output's pending function.
 */
export function decomposeDirectly(graph: MuxGraph, assembly: Assembly, criteria: Criteria): number[] {
  const functions = [ZERO, ONE], fanouts = graph.fanouts();
  for (let input = 0; input < graph.inputCount; input++) functions.push(assembly.input(input));
  for (const signal of graph.inUse()) {
    const [select, low, high] = graph.operands(signal);
    const f = assembly.multiplex(assembly.extract(functions[select]), functions[low], functions[high]);
    const isChosen = fanouts[signal] >= criteria.minFanout || assembly.size(f) >= criteria.minNodes;
    functions[signal] = isChosen ? assembly.extract(f) : f;
  }
  return graph.outputs.map((output) => functions[output]);
}
