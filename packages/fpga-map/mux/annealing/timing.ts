import { levelAbove } from "../cell_netlist.ts";
import type { CellGraph } from "./cell_graph.ts";

/** The level at which each input arrives, by default 0, and at which each output is due. */
export interface Deadlines {
  readonly arrivals: readonly number[];
  readonly due: readonly number[];
}

/** The work of timing one cell. */
const CELL_WORK = 50;

/** The levels of a graph's cells, and how late they may be. */
export class Timing {
  readonly levels: Int32Array;
  /** By how many levels the outputs are to beat their deadlines. */
  aim = 0;
  work = 0;
  readonly #graph: CellGraph;
  readonly #due: readonly number[];
  readonly #required: Int32Array;

  constructor(graph: CellGraph, { arrivals, due }: Deadlines) {
    this.#graph = graph;
    this.#due = due;
    this.levels = new Int32Array(graph.capacity);
    this.levels.set(arrivals, 2);
    this.#required = new Int32Array(graph.capacity);
    this.update();
  }

  /** By how many levels all outputs beat their deadlines. */
  get lead(): number {
    return this.#due.reduce(
      (lead, due, k) => Math.min(lead, due - this.levels[this.#graph.outputs[k]]),
      Infinity,
    );
  }

  /** Whether a cell lies on a path that misses the aim. */
  isLate(cell: number): boolean {
    return this.levels[cell] > this.#required[cell];
  }

  /** The highest level that a cell may take. One that is late may stay as late as it is. */
  allowed(cell: number): number {
    return Math.max(this.levels[cell], this.#required[cell]);
  }

  /** Catches up with the graph and the aim. */
  update(): void {
    const graph = this.#graph, order = graph.order(), required = this.#required.fill(2 ** 30);
    for (const cell of order) this.levels[cell] = levelAbove(this.levels, graph.pins[cell]);
    graph.outputs.forEach((signal, k) =>
      required[signal] = Math.min(required[signal], this.#due[k] - this.aim)
    );
    for (const cell of order.reverse()) {
      for (const fanin of graph.fanins[cell]) required[fanin] = Math.min(required[fanin], required[cell] - 1);
    }
    this.work += CELL_WORK * order.length;
  }
}
