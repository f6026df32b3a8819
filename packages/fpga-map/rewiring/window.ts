import type { Graph } from "./graph.ts";

/** The work of following one wire. */
const VISIT_WORK = 4;

/**
 * The gates that depend on one gate, the pivot. The nearest form its window: a change to the pivot that shows
 * neither at an output nor on a wire that leaves the window is no change to the circuit.
 */
export class Window {
  /** The pivot and then the rest of the window, fanins first. */
  readonly nodes: number[] = [];
  /** The most nodes in the window. */
  readonly limit: number;
  work = 0;
  readonly #graph: Graph;
  /** Equal to `#stamp` for the pivot and all that depends on it. */
  readonly #stamps: Int32Array;
  /** For those nodes, the place in `nodes`, or minus the number of fanins that they still wait for. */
  readonly #places: Int32Array;
  readonly #stack: Int32Array;
  #stamp = 0;

  constructor(graph: Graph, limit: number) {
    this.#graph = graph;
    this.limit = Math.min(limit, graph.capacity - graph.firstGate);
    this.#stamps = new Int32Array(graph.capacity);
    this.#places = new Int32Array(graph.capacity);
    this.#stack = new Int32Array(graph.capacity);
  }

  /** Moves to another pivot. */
  open(pivot: number): void {
    const { nodes, limit } = this, places = this.#places;
    this.#markDependents(pivot);
    nodes.length = 0;
    nodes.push(pivot);
    places[pivot] = 0;
    // The circuit shows every change to an output without don't cares, so a window would add nothing.
    if (this.#graph.outputsOf[pivot].some((output) => this.#graph.dontCares[output] === 0)) return;
    for (let next = 0; next < nodes.length; next++) {
      for (const fanout of this.#graph.fanouts[nodes[next]]) {
        if (nodes.length === limit) return;
        if (++places[fanout] === 0) places[fanout] = nodes.push(fanout) - 1;
      }
    }
  }

  /** Whether a node is the pivot or depends on it, so that it cannot become its fanin. */
  dependsOnPivot(node: number): boolean {
    return this.#stamps[node] === this.#stamp;
  }

  /** A node's place in `nodes`, or a negative number. */
  placeOf(node: number): number {
    return this.dependsOnPivot(node) ? this.#places[node] : -1;
  }

  /** Whether a node of the window must keep its function on every pattern. */
  isExposed(node: number): boolean {
    const graph = this.#graph;
    for (const fanout of graph.fanouts[node]) if (this.#places[fanout] < 0) return true;
    for (const output of graph.outputsOf[node]) if (graph.dontCares[output] === 0) return true;
    return false;
  }

  #markDependents(pivot: number): void {
    const stamps = this.#stamps, places = this.#places, stack = this.#stack, stamp = ++this.#stamp;
    stamps[stack[0] = pivot] = stamp;
    for (let size = 1; size > 0;) {
      const fanouts = this.#graph.fanouts[stack[--size]];
      this.work += VISIT_WORK * (1 + fanouts.length);
      for (let k = 0; k < fanouts.length; k++) {
        const fanout = fanouts[k];
        if (stamps[fanout] === stamp) places[fanout]--;
        else {
          stamps[stack[size++] = fanout] = stamp;
          places[fanout] = -1;
        }
      }
    }
  }
}
