import type { Aig } from "@logos-stream/aig/unstable";
import { cover } from "@logos-stream/mapping/unstable";
import type { Logic, Network } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import type { Constraints } from "@logos-stream/netlist/unstable";
import {
  aigSnapshots,
  annealAig,
  balance,
  factoredAig,
  structuralChoices,
} from "@logos-stream/optimize/unstable";
import { CellTarget } from "../cell_target.ts";
import type { Boundary } from "../timing/boundary.ts";
import { isTimed } from "../timing/load_timer.ts";
import { cellsToLogic } from "../to_logic.ts";
import type { Palette } from "./palette.ts";

/** The work of annealing the graph, per node, and the most nodes that count. */
const GRAPH_WORK = { fast: 0, normal: 4e4, high: 4e5 };
const MAX_GRAPH_NODES = 3000;
/** Annealing makes a graph deeper, so it gets this many times the work where no time is required. */
const UNTIMED_SCALE = 7;
/** A larger graph is covered from its two smallest structures alone. */
const MAX_VARIED_NODES = 2000;
/** A cover knows nothing of large fanouts, so it gets this share of the time that there is. */
const TIME_SHARE = 0.9;

/** The boundary's times for a cover with fixed delays: from the start of the earliest path, by the tightest clock. */
export function estimatedTimes(boundary: Boundary): Constraints {
  const arrivals = Float64Array.from(boundary.sources, ({ times, kind }) => {
    const time = Math.max(...times) + Math.max(...kind.arcs[0].map(({ delay }) => delay.values[0]));
    return isTimed(time) ? TIME_SHARE * Math.max(0, time) : 0;
  });
  const required = Float64Array.from(boundary.sinks, ({ delays, setup }, output) => {
    const allowed = boundary.launches.reduce(
      (least, _, launch) => Math.min(least, boundary.allowed(launch, output)),
      Infinity,
    );
    const time = allowed - Math.max(...delays) - Math.max(0, ...setup.map((table) => table?.values[0] ?? 0));
    return isTimed(time) ? TIME_SHARE * time : Infinity;
  });
  return { arrivals, required };
}

/** A network's graph at several stages of optimization, the smallest first. */
function graphsOf(network: Network, workScale: number, run: Run): Aig[] {
  const given = factoredAig(network, network.inputs.length, new Run({ ...run.options, effort: "fast" }));
  const graphs = aigSnapshots(given, run, {
    rounds: run.byEffort({ fast: 1, normal: workScale > 1 ? 2 : 1, high: 4 }),
  })
    .reverse();
  const budget = run.budget(
    workScale * run.byEffort(GRAPH_WORK) * Math.min(MAX_GRAPH_NODES, graphs[0].andCount),
  );
  const annealed = annealAig(graphs[0], { budget, random: run.random(), literals: true });
  const others = given.andCount > MAX_VARIED_NODES ? [] : [...graphs, balance(annealed)];
  return [...new Set([annealed, graphs[0], ...others])];
}

/** A first netlist for a network, covered under estimated loads, within `times` where they are given and can be met. */
export function firstCover(
  network: Network,
  palette: Palette,
  times: Constraints | undefined,
  run: Run,
): Logic {
  const library = palette.coveringLibrary;
  const target = new CellTarget({ library, isTimed: times !== undefined, isExact: true });
  const subject = { ...structuralChoices(graphsOf(network, times ? 1 : UNTIMED_SCALE, run), run), boxes: [] };
  const free = {
    arrivals: new Float64Array(network.inputs.length),
    required: new Float64Array(network.outputs.length).fill(Infinity),
  };
  return cellsToLogic(cover(subject, target, times ?? free, run)!, target.matcher.forms, library);
}
