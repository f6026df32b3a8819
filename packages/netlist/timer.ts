import type { Graph } from "./graph.ts";
import { Heap } from "./heap.ts";
import { FIRST_INPUT, PIN_BITS, pinDelay } from "./netlist.ts";
import { arrivalAt, type Constraints, TIME_EPSILON } from "./timing.ts";

/** The work of timing one node, and of following one wire. */
const NODE_WORK = 25;
const WIRE_WORK = 4;

/**
 * The arrival and required times of a graph. A change is followed only as far as it moves them.
 *
 * A pin has a fixed delay here. Another delay model overrides `timeArrival` and `timeRequired`.
 */
export class Timer {
  readonly arrivals: Float64Array;
  /** Kept for the gates, not for the inputs. */
  readonly required: Float64Array;
  /** Per node, the most gates on a path to it. Levels rise along every wire, whatever the delays. */
  readonly levels: Int32Array;
  work = 0;
  protected readonly graph: Graph;
  /** Per output. */
  protected readonly outputTimes: Float64Array;
  /** Whether the inputs are timed like gates, as they are where a load slows them. */
  protected timesInputs = false;
  readonly #heap = new Heap();
  readonly #isQueued: Uint8Array;

  /** The times are right after the first `update`. */
  constructor(graph: Graph, constraints: Constraints) {
    this.graph = graph;
    this.arrivals = new Float64Array(graph.gateLimit).fill(-Infinity, 0, FIRST_INPUT);
    this.arrivals.set(constraints.arrivals, FIRST_INPUT);
    this.required = new Float64Array(graph.gateLimit).fill(Infinity);
    this.levels = new Int32Array(graph.gateLimit);
    this.outputTimes = constraints.required.slice();
    this.#isQueued = new Uint8Array(graph.gateLimit);
    for (const node of graph.topologicalOrder()) this.#timeLevel(node);
  }

  /** The latest time at which a replacement for a gate may settle. One that is late may stay as late as it is. */
  allowedTime(node: number): number {
    return Math.max(this.arrivals[node], this.required[node]) + TIME_EPSILON;
  }

  /** Whether a gate is on a path that misses a required time. */
  isLate(node: number): boolean {
    return this.arrivals[node] > this.required[node] + TIME_EPSILON;
  }

  /** Catches up with the graph. */
  update(): void {
    const { graph, levels } = this;
    const { touched, fanins } = graph;
    const heap = this.#heap;
    for (let k = 0; k < touched.length; k++) this.#queue(touched[k], levels[touched[k]]);
    while (heap.size > 0) {
      const node = this.#next();
      const hasRisen = node >= graph.firstGate && this.#timeLevel(node);
      if (!this.timeArrival(node) && !hasRisen) continue;
      const fanouts = graph.fanouts[node];
      this.work += WIRE_WORK * fanouts.length;
      for (let k = 0; k < fanouts.length; k++) {
        this.#queue(fanouts[k] >> PIN_BITS, levels[fanouts[k] >> PIN_BITS]);
      }
    }
    for (let k = 0; k < touched.length; k++) this.#queue(touched[k], -levels[touched[k]]);
    touched.length = 0;
    while (heap.size > 0) {
      const node = this.#next();
      if (!this.timeRequired(node)) continue;
      for (let pin = node << PIN_BITS, end = pin + graph.faninCounts[node]; pin < end; pin++) {
        this.#queue(fanins[pin], -levels[fanins[pin]]);
      }
    }
  }

  /** Times a gate that has just been added. The next `update` does the rest. */
  admit(node: number): void {
    this.#timeLevel(node);
    this.timeArrival(node);
  }

  /** Finds a gate's arrival from its fanins, and returns whether it has changed. */
  protected timeArrival(node: number): boolean {
    const before = this.arrivals[node];
    this.arrivals[node] = arrivalAt(this.graph, this.graph.costs, node, this.arrivals);
    return this.arrivals[node] !== before;
  }

  /** Finds a gate's required time from its readers, and returns whether it has changed. */
  protected timeRequired(node: number): boolean {
    const { graph, required } = this;
    const fanouts = graph.fanouts[node];
    const outputs = graph.outputsOf[node];
    const before = required[node];
    let time = Infinity;
    for (let k = 0; k < outputs.length; k++) time = Math.min(time, this.outputTimes[outputs[k]]);
    for (let k = 0; k < fanouts.length; k++) {
      time = Math.min(time, required[fanouts[k] >> PIN_BITS] - pinDelay(graph, graph.costs, fanouts[k]));
    }
    this.work += WIRE_WORK * fanouts.length;
    required[node] = time;
    return time !== before;
  }

  #timeLevel(node: number): boolean {
    const { graph, levels } = this;
    const before = levels[node];
    let level = 0;
    for (let pin = node << PIN_BITS, end = pin + graph.faninCounts[node]; pin < end; pin++) {
      level = Math.max(level, levels[graph.fanins[pin]]);
    }
    levels[node] = level + 1;
    return level + 1 !== before;
  }

  #isInput(node: number): boolean {
    return node >= FIRST_INPUT && node < this.graph.firstGate;
  }

  #queue(node: number, key: number): void {
    if (this.#isQueued[node] === 1) return;
    if (!this.graph.isGate(node) && !(this.timesInputs && this.#isInput(node))) return;
    this.#isQueued[node] = 1;
    this.#heap.push(node, key);
  }

  #next(): number {
    const node = this.#heap.pop();
    this.#isQueued[node] = 0;
    this.work += NODE_WORK;
    return node;
  }
}
