import { type Cube, not } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import { type CubeGraph, Isop } from "./isop.ts";

/** The points that an output's cubes must hold, and those that they may. */
export interface Interval {
  lower: number;
  upper: number;
}

/** Rows that are made as they are read, any number of times. */
export interface Rows extends Iterable<Cube> {
  /** How many rows there are. */
  readonly length: number;
}

/** The cubes that one output has below some literals. */
interface Share {
  output: number;
  graph: CubeGraph;
}

/** The interval of a function that may reach X. Its edges are kept. */
export function intervalOf(manager: Manager, f: number): Interval {
  return { lower: manager.keep(manager.onSet(f)), upper: manager.keep(not(manager.offSet(f))) };
}

/** A graph for each interval, or nothing for one of more than `maxCubes`. The intervals must be kept. */
export function* isopGraphs(
  manager: Manager,
  intervals: readonly Interval[],
  maxCubes: number,
): Generator<CubeGraph | undefined> {
  let isop = new Isop(manager);
  for (const { lower, upper } of intervals) {
    const { epoch } = manager;
    manager.tidy();
    if (manager.epoch !== epoch) isop = new Isop(manager);
    yield isop.cover(lower, upper, maxCubes);
  }
}

/** The top variable of some shares, and the shares in each of its three branches. */
function split(shares: Share[]): { variable: number; branches: Share[][] } {
  const top = shares.reduce((a, b) => b.graph.level < a.graph.level ? b : a).graph;
  const branches: Share[][] = [[], [], []];
  for (const share of shares) {
    if (share.graph.level !== top.level || top.variable < 0) branches[2].push(share);
    else {
      share.graph.branches.forEach((graph, k) => {
        if (graph.count > 0) branches[k].push({ output: share.output, graph });
      });
    }
  }
  return { variable: top.variable, branches };
}

/** The number of distinct cubes, or some number above `limit`. */
function countRows(groups: Share[][], limit: number): number {
  let count = 0;
  for (const pending = groups.slice(); pending.length > 0 && count <= limit;) {
    const shares = pending.pop()!;
    if (shares.every(({ graph }) => graph === shares[0].graph)) count += shares[0]?.graph.count ?? 0;
    else pending.push(...split(shares).branches);
  }
  return count;
}

/** Walks the graphs side by side, so that a cube that several outputs have comes out once. */
function* walk(groups: Share[][], inputCount: number, outputCount: number, mark: string): Generator<Cube> {
  const inputs = new Uint8Array(inputCount).fill(code("-")), outputs = new Uint8Array(outputCount);
  const decoder = new TextDecoder();
  // An entry sets one input's mark and then visits its shares, so the last branch also restores the dash.
  const pending = groups.map((shares) => ({ variable: -1, value: 0, shares })).reverse();
  while (pending.length > 0) {
    const entry = pending.pop()!;
    if (entry.variable >= 0) inputs[entry.variable] = entry.value;
    if (entry.shares.length === 0) continue;
    const { variable, branches } = split(entry.shares);
    if (variable >= 0) {
      for (let k = 2; k >= 0; k--) pending.push({ variable, value: code("01-"[k]), shares: branches[k] });
      continue;
    }
    outputs.fill(code("~"));
    for (const { output } of entry.shares) outputs[output] = code(mark);
    yield { inputs: decoder.decode(inputs), outputs: decoder.decode(outputs) };
  }
}

function code(mark: string): number {
  return mark.charCodeAt(0);
}

/** Options for {@linkcode isopRows}. */
export interface IsopRowsOptions {
  maxCubes: number;
  /** What stands at a row's outputs. */
  mark?: string;
  /** Whether each row has one output, even if another row has the same inputs. */
  singleOutput?: boolean;
}

/** The rows of one graph per output, or nothing if they are more than `maxCubes`. */
export function graphRows(
  graphs: readonly CubeGraph[],
  inputCount: number,
  { maxCubes, mark = "1", singleOutput }: IsopRowsOptions,
): Rows | undefined {
  const shares = graphs.map((graph, output) => ({ output, graph })).filter(({ graph }) => graph.count > 0);
  const groups = singleOutput ? shares.map((share) => [share]) : [shares],
    length = countRows(groups, maxCubes);
  if (length > maxCubes) return undefined;
  return { length, [Symbol.iterator]: () => walk(groups, inputCount, graphs.length, mark) };
}

/** Minato's cover of one kept interval per output, or nothing if it has more than `maxCubes` rows. */
export function isopRows(
  manager: Manager,
  intervals: readonly Interval[],
  options: IsopRowsOptions,
): Rows | undefined {
  const graphs: CubeGraph[] = [];
  for (const graph of isopGraphs(manager, intervals, options.maxCubes)) {
    if (!graph) return undefined;
    graphs.push(graph);
  }
  return graphRows(graphs, manager.variableCount, options);
}
