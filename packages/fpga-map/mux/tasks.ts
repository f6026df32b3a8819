import { diagramWithin, MuxGraph, resubstituteSubgraphs } from "@logos-stream/decompose/unstable";
import type { Circuit, RunOptions } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { compact } from "@logos-stream/minimize";
import { balance, type Start, startingAig, structuralChoices } from "@logos-stream/optimize/unstable";
import { reorder } from "@logos-stream/ordering";
import { annealCells } from "./annealing/anneal.ts";
import type { Job } from "./annealing/workshop.ts";
import { type CellNetlist, type Goal, ranked } from "./cell_netlist.ts";
import { coverMultiplexers } from "./covering/cover_diagram.ts";
import { coverGraph } from "./covering/cover_graph.ts";

const RESUBSTITUTION_WORK = { fast: 1e6, normal: 1e7, high: 1e8 };
/** A larger diagram hardly ever gives fewer cells than a graph of the same circuit. */
const MAX_DIAGRAM_NODES = 2000;
/** A larger graph is covered with small cuts and without choices. */
const MAX_THOROUGH_NODES = 5000;

/** One attempt of the portfolio. */
export type MuxTask =
  & { options: RunOptions }
  & (
    | { kind: "start"; start: Start | "diagram"; circuit: Circuit; goal: Goal; work: number }
    | { kind: "anneal"; job: Job; work: number; stream: number }
  );

/** The flow of Jacobi (1993, chapter 6): reorder, compact, resubstitute subgraphs, cover. */
export function mapDiagram(circuit: Circuit, goal: Goal, run: Run): CellNetlist {
  // Inverters are not free, so a node and its complement count as two.
  const ordered = reorder(circuit, { ...run.options, cost: "plain" }).design;
  const graph = new MuxGraph(compact(ordered, run.options).design), plain = coverMultiplexers(graph, goal);
  resubstituteSubgraphs(graph, run.budget(run.byEffort(RESUBSTITUTION_WORK)));
  return ranked([plain, coverMultiplexers(graph, goal)], goal)[0];
}

function mapGraph(
  circuit: Circuit,
  start: Start,
  goal: Goal,
  work: number,
  run: Run,
): CellNetlist | undefined {
  const keepDepth = goal === "delay";
  const aig = startingAig(circuit, start, run, { keepDepth, anneal: keepDepth ? 0 : work });
  if (!aig) return undefined;
  if (run.effort === "fast" || run.timedOut || aig.andCount > MAX_THOROUGH_NODES) {
    return coverGraph({ aig }, goal, false);
  }
  return coverGraph(structuralChoices([aig, balance(aig)], run), goal, true);
}

/** Carries out one task. A start that does not suit the circuit gives nothing. */
export function attemptMuxTask(task: MuxTask): CellNetlist | undefined {
  const run = new Run(task.options);
  if (task.kind === "anneal") {
    return run.timedOut
      ? task.job.netlist
      : annealCells(task.job, run.budget(task.work), run.random(task.stream));
  }
  if (task.start !== "given" && run.timedOut) return undefined;
  if (task.start !== "diagram") return mapGraph(task.circuit, task.start, task.goal, task.work, run);
  const diagram = diagramWithin(task.circuit, MAX_DIAGRAM_NODES, run);
  return diagram && mapDiagram(diagram, task.goal, run);
}
