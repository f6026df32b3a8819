import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { MuxGraph } from "./mux_graph.ts";

/** A subgraph is followed until it has this many nodes. */
const MAX_SUBGRAPH_NODES = 24;
/** One that has this many exits on the way is unlikely to narrow to two again. */
const MAX_EXITS = 6;

/** A subgraph with one root and two exits: `root = characteristic ? exits[1] : exits[0]`. */
interface Subgraph {
  root: number;
  exits: number[];
}

/** Subgraphs with one characteristic function. */
interface Class {
  characteristic: number;
  size: number;
  members: Subgraph[];
}

/** The function that tells which exit a subgraph leads to. The exit of the all-low path counts as 0. */
function characterize(graph: MuxGraph, root: number, inside: readonly number[]): [number, number[]] {
  const exits: number[] = [], copies = new Map<number, number>();
  const copy = (signal: number): number => {
    if (!copies.has(signal)) {
      copies.set(
        signal,
        inside.includes(signal)
          ? graph.make(graph.select[signal], copy(graph.low[signal]), copy(graph.high[signal]))
          : exits.push(signal) - 1,
      );
    }
    return copies.get(signal)!;
  };
  return [copy(root), exits];
}

/** Grows a subgraph from each node, level by level, and files it whenever it has two exits. */
function findClasses(graph: MuxGraph, budget: Budget): Class[] {
  const classes = new Map<number, Class>();
  for (const root of graph.inUse()) {
    const inside: number[] = [];
    for (let exits = [root]; exits.length <= MAX_EXITS && inside.length < MAX_SUBGRAPH_NODES;) {
      const level = Math.min(...exits.map((exit) => graph.level[exit]));
      if (level === Infinity || !budget.spend(exits.length)) break;
      const top = exits.filter((exit) => graph.level[exit] === level);
      inside.push(...top);
      exits = [
        ...new Set(exits.flatMap((exit) => top.includes(exit) ? [graph.low[exit], graph.high[exit]] : exit)),
      ];
      if (inside.length < 2 || exits.length !== 2 || exits[0] + exits[1] === 1) continue;
      const [characteristic, ordered] = characterize(graph, root, inside);
      if (!classes.has(characteristic)) {
        classes.set(characteristic, { characteristic, size: inside.length, members: [] });
      }
      classes.get(characteristic)!.members.push({ root, exits: ordered });
    }
  }
  return [...classes.values()];
}

/** Keeps count of the multiplexers in use while they are redefined. */
class Usage {
  count: number;
  readonly #graph: MuxGraph;
  readonly #fanouts: number[];

  constructor(graph: MuxGraph) {
    this.#graph = graph;
    this.#fanouts = graph.fanouts();
    this.count = graph.inUse().length;
  }

  isUsed(signal: number): boolean {
    return this.#fanouts[signal] > 0;
  }

  /** Gives a multiplexer new operands, and returns the old ones. */
  redefine(signal: number, operands: number[]): number[] {
    const old = this.#graph.operands(signal), isUsed = this.isUsed(signal);
    this.#graph.redefine(signal, operands[0], operands[1], operands[2]);
    if (isUsed) {
      this.#change([...operands], 1);
      this.#change([...old], -1);
    }
    return old;
  }

  #change(pending: number[], step: 1 | -1): void {
    while (pending.length > 0) {
      const signal = pending.pop()!, wasUsed = this.isUsed(signal);
      this.#fanouts[signal] += step;
      if (wasUsed === this.isUsed(signal) || !this.#graph.isMux(signal)) continue;
      this.count += step;
      pending.push(...this.#graph.operands(signal));
    }
  }
}

/**
 * Subgraph resubstitution (Jacobi, 1993, 6.2): replaces equal subgraphs that have two exits by one node each,
 * selected by their characteristic function, as long as that leaves fewer multiplexers.
 */
export function resubstituteSubgraphs(graph: MuxGraph, budget: Budget): void {
  // Definition 6.3. It ignores nodes that are also used from outside, so it only sets the order of the trials.
  const gain = ({ members, size }: Class): number => members.length * (size - 1) - size;
  for (let isSmaller = true; isSmaller && !budget.exhausted;) {
    const classes = findClasses(graph, budget).sort((a, b) => gain(b) - gain(a)), usage = new Usage(graph);
    isSmaller = false;
    for (const { characteristic, members } of classes) {
      const before = usage.count, used = members.filter(({ root }) => usage.isUsed(root));
      const old = used.map(({ root, exits }) => usage.redefine(root, [characteristic, ...exits]));
      if (usage.count < before) isSmaller = true;
      else used.forEach(({ root }, k) => usage.redefine(root, old[k]));
    }
  }
}
