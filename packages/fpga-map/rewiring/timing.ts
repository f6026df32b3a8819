import { levelAbove } from "../netlist/netlist.ts";
import type { Graph } from "./graph.ts";

/** When the inputs of a netlist arrive and its outputs are due, in levels. */
export interface Deadlines {
  readonly arrivals: readonly number[];
  readonly due: readonly number[];
}

/** The work of timing one gate. */
const GATE_WORK = 60;

/** Levels and required times. A gate that is already late may stay as late as it is. */
export class Timing {
  readonly levels: Int32Array;
  readonly required: Int32Array;
  /** By how many levels the outputs miss their deadlines, in sum. */
  lateness = 0;
  work = 0;
  readonly #graph: Graph;
  #due: readonly number[];
  #version = -1;

  constructor(graph: Graph, { arrivals, due }: Deadlines) {
    this.#graph = graph;
    this.#due = due;
    this.levels = new Int32Array(graph.capacity);
    this.levels.set(arrivals, graph.firstInput);
    this.required = new Int32Array(graph.capacity);
    this.update();
  }

  /** The highest level that a replacement for a gate may have. */
  allowedLevel(node: number): number {
    return Math.max(this.levels[node], this.required[node]);
  }

  /** Whether a gate is on a path that misses a deadline. */
  isLate(node: number): boolean {
    return this.levels[node] > this.required[node];
  }

  /** Makes every deadline a level earlier. */
  tighten(): void {
    this.#due = this.#due.map((level) => level - 1);
    this.#version = -1;
    this.update();
  }

  /** Catches up with the graph. */
  update(): void {
    const graph = this.#graph, { levels, required } = this;
    if (this.#version === graph.version) return;
    this.#version = graph.version;
    const order = graph.topologicalOrder();
    for (const node of order) levels[node] = levelAbove(levels, graph.fanins[node]);
    required.fill(0x3fffffff);
    this.lateness = 0;
    graph.outputs.forEach((literal, output) => {
      required[literal >> 1] = Math.min(required[literal >> 1], this.#due[output]);
      this.lateness += Math.max(0, levels[literal >> 1] - this.#due[output]);
    });
    for (const node of order.reverse()) {
      for (const fanin of graph.fanins[node]) required[fanin] = Math.min(required[fanin], required[node] - 1);
    }
    this.work += GATE_WORK * order.length;
  }
}
