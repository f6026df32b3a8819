import { type Gate, type Graph, PIN_BITS, pinDelay, type Timer } from "@logos-stream/netlist/unstable";

/** A path that is one typical gate longer counts as this many paths. */
const BASE = 8;

/**
 * Arrival times with the maximum over paths softened to a sum. A gate then gains a little from each long path that
 * it loses, while its true arrival moves only with the last of them.
 */
export class PathWeights {
  readonly #graph: Graph;
  readonly #timer: Timer;
  /** Per unit of time, the logarithm of the weight. */
  readonly #scale: number;
  /** Per node, the logarithm of its paths' weights, summed and relative to its longest. */
  readonly #excess: Float64Array;
  /** Per node, the revision that this is for. */
  readonly #revisions: Int32Array;

  constructor(graph: Graph, timer: Timer, unitDelay: number) {
    this.#graph = graph;
    this.#timer = timer;
    this.#scale = Math.log(BASE) / unitDelay;
    this.#excess = new Float64Array(graph.gateLimit);
    this.#revisions = new Int32Array(graph.gateLimit);
  }

  /** Catches up with the changes further down than a node's fanins. */
  refresh(): void {
    for (const node of this.#graph.topologicalOrder()) this.#update(node);
  }

  /** By how many typical gates a node would be later as `gate`. A negative fanin stands for `helper`. */
  change(node: number, gate: Gate, helper: Gate | undefined): number {
    const arrival = this.#timer.arrivals[node];
    const ratio = this.#weightOf(gate, helper, arrival) / Math.exp(this.#update(node));
    return Math.log(Math.max(ratio, BASE ** -2)) / Math.log(BASE);
  }

  #weightOf(gate: Gate, helper: Gate | undefined, time: number): number {
    let weight = 0;
    for (let pin = 0; pin < gate.size; pin++) {
      const start = time - (gate.size > 1 ? this.#graph.costs.delay(gate.kind, pin) : 0);
      const fanin = gate.fanins[pin];
      weight += fanin < 0 ? this.#weightOf(helper!, undefined, start) : this.#weightAt(fanin, start);
    }
    return weight;
  }

  /** The weight of a node's paths, where one that ends at `time` has the weight 1. */
  #weightAt(node: number, time: number): number {
    const graph = this.#graph;
    if (node >= graph.firstGate && this.#revisions[node] !== graph.revisions[node]) this.#update(node);
    return Math.exp(this.#scale * (this.#timer.arrivals[node] - time) + this.#excess[node]);
  }

  #update(node: number): number {
    const graph = this.#graph;
    let weight = 0;
    this.#revisions[node] = graph.revisions[node];
    for (let pin = node << PIN_BITS, end = pin + graph.faninCounts[node]; pin < end; pin++) {
      weight += this.#weightAt(
        graph.fanins[pin],
        this.#timer.arrivals[node] - pinDelay(graph, graph.costs, pin),
      );
    }
    return this.#excess[node] = Math.min(Math.log(weight || 1), 600);
  }
}
