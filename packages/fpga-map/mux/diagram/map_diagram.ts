import { Aig } from "@logos-stream/aig/unstable";
import { MuxGraph, resubstituteSubgraphs } from "@logos-stream/decompose/unstable";
import {
  cover,
  type CoverTimes,
  type Objective,
  type Rating,
  type Target,
} from "@logos-stream/mapping/unstable";
import type { Circuit } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { compact } from "@logos-stream/minimize";
import { gateCount, type Netlist } from "@logos-stream/netlist/unstable";
import { reorder } from "@logos-stream/ordering";
import { coverDiagram } from "./cover_diagram.ts";

const RESUBSTITUTION_WORK = { fast: 1e6, normal: 1e7, high: 1e8 };

function reducedGraph(circuit: Circuit, run: Run): MuxGraph {
  // Inverters are not free, so a node and its complement count as two.
  const ordered = reorder(circuit, { ...run.options, cost: "plain" }).design;
  return new MuxGraph(compact(ordered, run.options).design);
}

/** The flow of Jacobi (1993, chapter 6): reorder, compact, resubstitute subgraphs, cover, collapse. */
export function mapDiagram(circuit: Circuit, run: Run): Netlist {
  const graph = reducedGraph(circuit, run);
  const plain = coverDiagram(graph).toNetlist();
  resubstituteSubgraphs(graph, run.budget(run.byEffort(RESUBSTITUTION_WORK)));
  const resubstituted = coverDiagram(graph).toNetlist();
  return gateCount(resubstituted) < gateCount(plain) ? resubstituted : plain;
}

/** The same diagram, covered by matching cuts. Unlike Jacobi's cover, that keeps to required times. */
function mapDiagramInTime(circuit: Circuit, target: Target, times: CoverTimes, run: Run): Netlist {
  const graph = reducedGraph(circuit, run);
  const aig = new Aig(graph.inputCount, 3 * graph.size);
  const literals = [0, 1, ...aig.inputs()];
  for (const signal of graph.inUse()) {
    const [select, low, high] = graph.operands(signal).map((operand) => literals[operand]);
    literals[signal] = aig.mux(select, high, low);
  }
  aig.outputs = graph.outputs.map((signal) => literals[signal]);
  return cover({ aig, boxes: [] }, target, times, run)!;
}

/** The netlist of Jacobi's thesis, unless the objective asks for a faster one. */
export function mapDiagramFor(circuit: Circuit, target: Target, objective: Objective, run: Run): Rating {
  const small = objective.rate(mapDiagram(circuit, run));
  if (objective.goal === "area" && small.slack >= 0) return small;
  const required = (earliest: Float64Array): Float64Array =>
    objective.constraints(objective.goal === "delay" ? objective.delayOf(earliest) : Infinity).required;
  const quick = objective.rate(
    mapDiagramInTime(circuit, target, { arrivals: objective.arrivals, required }, run),
  );
  return objective.compare(quick, small) < 0 ? quick : small;
}
