import { type Circuit, type Effort, type Network, toNetwork } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig, startsFor } from "@logos-stream/optimize/unstable";
import type { Job } from "./annealing/workshop.ts";
import { cellDepth, type CellNetlist, type Goal, logicToCells, ranked } from "./cell_netlist.ts";
import { coverGraph } from "./covering/cover_graph.ts";
import { cutIntoParts, joinParts } from "./parts.ts";
import type { MuxTask } from "./tasks.ts";

/** A schedule of tasks that ends in a `T`. */
export type MuxRounds<T> = Generator<MuxTask[], T, (CellNetlist | undefined)[]>;

/** A move takes time in proportion to the netlist, so one with more cells or inputs is annealed in parts. */
const MAX_WHOLE = 600;
const PART_CELLS = 200;
/** Don't cares with more cubes than this would slow every proof, and are left to the starts. */
const MAX_DONT_CARE_CUBES = 1500;

/** Work for annealing a graph before it is covered, for each cell of the best netlist so far, up to a limit. */
const GRAPH_WORK = { fast: 0, normal: 1e6, high: 5e6 }, MAX_GRAPH_CELLS = 300;

/** One round of annealing: how many of the best netlists take part, and the work for each. */
interface Round {
  count: number;
  perCell: number;
  /** The work does not grow beyond that for so many cells. */
  maxCells: number;
  /** Whether, if the goal is delay, it looks for fewer levels rather than fewer cells. */
  shortens: boolean;
}

/** What each effort adds to the lower ones. A billion units of work are a second or two. */
const ROUNDS: Record<Effort, Round[]> = {
  fast: [{ count: 1, perCell: 3e5, maxCells: 1000, shortens: false }],
  normal: [
    { count: 4, perCell: 2e6, maxCells: 100, shortens: true },
    { count: 2, perCell: 8e6, maxCells: 100, shortens: false },
  ],
  high: [
    { count: 6, perCell: 2e7, maxCells: 100, shortens: true },
    { count: 2, perCell: 1e8, maxCells: 100, shortens: false },
  ],
};
/** However large the netlist, each cell gets this share of a round's `perCell`. */
const LEAST_SHARE = 0.03;

/** The external don't cares as cells, which the annealer can simulate and reason about like any others. */
function dontCareCells({ dontCares, inputs }: Network, run: Run): CellNetlist | undefined {
  if (!dontCares) return undefined;
  const cubeCount = dontCares.nodes.reduce((count, { cubes }) => count + 1 + cubes.length, 0);
  if (cubeCount > MAX_DONT_CARE_CUBES) return undefined;
  return coverGraph({ aig: factoredAig(dontCares, inputs.length, run) }, "area", false);
}

/** The jobs that anneal a netlist, and how to make the result from theirs. */
function jobsFor(
  netlist: CellNetlist,
  goal: Goal,
  whole: Pick<Job, "dontCares" | "shortens">,
): [Job[], (done: CellNetlist[]) => CellNetlist] {
  const isTimed = goal === "delay";
  if (Math.max(netlist.cells.length, netlist.inputCount) <= MAX_WHOLE) {
    const depth = cellDepth(netlist), timing = { arrivals: [], due: netlist.outputs.map(() => depth) };
    return [[{ ...whole, netlist, timing: isTimed ? timing : undefined }], ([done]) => done];
  }
  const parts = cutIntoParts(netlist, PART_CELLS);
  const jobs = parts.map(({ netlist, timing }) => ({ netlist, timing: isTimed ? timing : undefined }));
  return [jobs, (done) => joinParts(netlist, parts, done)];
}

/** The search for a circuit's netlist. Each effort begins with all that the lower ones do, so it is never worse. */
export function* searchCells(circuit: Circuit, goal: Goal, run: Run): MuxRounds<CellNetlist> {
  const network = toNetwork(circuit), given = logicToCells(network, network.inputs.length);
  const dontCares = dontCareCells(network, run);
  const graphs = startsFor(circuit), mayCollapse = graphs.length > 1;
  let pool = given ? [given] : [], stream = 0;

  for (const effort of ["fast", "normal", "high"] as const) {
    const options = { ...run.options, effort };
    const starts = [
      ...effort === "fast" ? ["given"] as const : graphs,
      ...mayCollapse ? ["diagram"] as const : [],
    ];
    const work = GRAPH_WORK[effort] * Math.min(pool[0]?.cells.length ?? 0, MAX_GRAPH_CELLS);
    const started = yield starts.map((start) => ({ kind: "start", start, circuit, goal, work, options }));
    pool = ranked([...pool, ...started.filter((netlist) => netlist !== undefined)], goal);
    for (const { count, perCell, maxCells, shortens } of ROUNDS[effort]) {
      const cells = pool[0].cells.length, chosen = pool.slice(0, cells > MAX_WHOLE ? 1 : count);
      run.progress("mapping", cells, "cells");
      if (run.timedOut) return pool[0];
      const work = perCell * Math.max(Math.min(cells, maxCells), LEAST_SHARE * cells);
      const plans = chosen.map((netlist) => jobsFor(netlist, goal, { dontCares, shortens }));
      const done = yield plans.flatMap(([jobs]) =>
        jobs.map((job): MuxTask => ({
          kind: "anneal",
          job,
          work: work / jobs.length,
          stream: stream++,
          options,
        }))
      );
      const annealed = plans.map(([jobs, join]) => join(done.splice(0, jobs.length) as CellNetlist[]));
      pool = ranked(annealed.map((netlist, k) => ranked([netlist, chosen[k]], goal)[0]), goal);
    }
    if (effort === run.effort || run.timedOut) break;
  }
  return pool[0];
}
