import type { Graph } from "./graph.ts";
import { PIN_BITS } from "./netlist.ts";

/** The work of following one wire. */
const WIRE_WORK = 5;

/**
 * One gate, the pivot, and some of those that depend on it. A change to the pivot that shows neither at an output nor
 * on a wire that leaves the window is no change to the circuit.
 */
export class Window {
  /** The pivot and then the rest of the window, fanins first. */
  readonly nodes: Int32Array;
  size = 0;
  work = 0;
  readonly #graph: Graph;
  readonly #levels: Int32Array;
  /** Per node, its place in `nodes`, or -1. */
  readonly #places: Int32Array;
  /** Per node, 1 if all its readers are in the window. */
  readonly #isInner: Uint8Array;
  /** Per node, `#stamp` if it is known to depend on the pivot, and minus that if it is known not to. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  readonly #path: Int32Array;

  /** `levels` must rise along every wire whenever the window is used. */
  constructor(graph: Graph, levels: Int32Array, maxSize: number) {
    this.nodes = new Int32Array(maxSize);
    this.#graph = graph;
    this.#levels = levels;
    this.#places = new Int32Array(graph.gateLimit).fill(-1);
    this.#isInner = new Uint8Array(graph.gateLimit);
    this.#stamps = new Int32Array(graph.gateLimit);
    this.#path = new Int32Array(graph.gateLimit);
  }

  get pivot(): number {
    return this.nodes[0];
  }

  /** Moves to another pivot, with at most `limit` gates. */
  open(pivot: number, limit: number): void {
    const { nodes } = this;
    const places = this.#places;
    for (let place = 0; place < this.size; place++) places[nodes[place]] = -1;
    this.#stamps[pivot] = ++this.#stamp;
    nodes[0] = pivot;
    places[pivot] = 0;
    this.size = 1;
    for (let next = 0; next < this.size; next++) {
      this.#isInner[nodes[next]] = +this.#takeReaders(nodes[next], limit);
    }
    const levels = this.#levels;
    for (let place = 2; place < this.size; place++) {
      const node = nodes[place];
      let at = place;
      for (; levels[nodes[at - 1]] > levels[node]; at--) places[nodes[at] = nodes[at - 1]] = at;
      places[nodes[at] = node] = at;
    }
  }

  /** A node's place in `nodes`, or -1. */
  placeOf(node: number): number {
    return this.#places[node];
  }

  /** Whether a node of the window must keep its function on every pattern. */
  isExposed(node: number): boolean {
    return this.#isInner[node] === 0;
  }

  /** Whether a node is the pivot or depends on it, so that it cannot become its fanin. */
  dependsOnPivot(node: number): boolean {
    const { fanins, faninCounts } = this.#graph;
    const stamps = this.#stamps;
    const stamp = this.#stamp;
    const floor = this.#levels[this.pivot];
    if (stamps[node] === stamp) return true;
    if (stamps[node] === -stamp || this.#levels[node] <= floor) return false;
    // The path holds, for each of its gates, the pin to follow next.
    const path = this.#path;
    let length = 0;
    path[length++] = node << PIN_BITS | faninCounts[node] - 1;
    while (length > 0) {
      const fanin = fanins[path[length - 1]];
      this.work += WIRE_WORK;
      if (stamps[fanin] === stamp) {
        while (length > 0) stamps[path[--length] >> PIN_BITS] = stamp;
        return true;
      }
      if (stamps[fanin] !== -stamp && this.#levels[fanin] > floor) {
        path[length++] = fanin << PIN_BITS | faninCounts[fanin] - 1;
      } else if ((path[length - 1] & (1 << PIN_BITS) - 1) > 0) path[length - 1]--;
      else stamps[path[--length] >> PIN_BITS] = -stamp;
    }
    return false;
  }

  /** Takes in all the readers of a node, if they fit and if that could hide a change to it. */
  #takeReaders(node: number, limit: number): boolean {
    const graph = this.#graph;
    const fanouts = graph.fanouts[node];
    const outputs = graph.outputsOf[node];
    if (fanouts.length > limit || graph.feedsBox(node)) return false;
    for (let k = 0; k < outputs.length; k++) if (graph.dontCares[outputs[k]] === 0) return false;
    let size = this.size;
    for (let k = 0; k < fanouts.length; k++) if (this.#places[fanouts[k] >> PIN_BITS] < 0) size++;
    this.work += WIRE_WORK * fanouts.length;
    if (size > limit) return false;
    for (let k = 0; k < fanouts.length; k++) {
      const reader = fanouts[k] >> PIN_BITS;
      if (this.#places[reader] < 0) this.nodes[this.#places[reader] = this.size++] = reader;
    }
    return true;
  }
}
