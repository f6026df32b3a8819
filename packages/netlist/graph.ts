import { NetlistBuilder } from "./builder.ts";
import { Gate } from "./gate.ts";
import {
  type Costs,
  emptyGates,
  FIRST_INPUT,
  firstGate,
  gateCount,
  type Gates,
  isBox,
  type Netlist,
  nodeCount,
  PIN_BITS,
} from "./netlist.ts";

/** What is known about the logic around a netlist. */
export interface Surroundings {
  /** Logic whose outputs, all different nodes, are the netlist's inputs. It says which of their patterns can occur. */
  readonly context?: Netlist;
  /** Logic over the netlist's inputs that is 1, per output, where that output's value is free. */
  readonly dontCares?: Netlist;
}

/** Options for {@linkcode Graph}. */
export interface GraphOptions extends Surroundings {
  /** How many gates may be added. */
  readonly spareGates: number;
  /**
   * How many nodes to keep for gates that are written but never connected.
   *
   * @default {0}
   */
  readonly scratchNodes?: number;
}

/**
 * A netlist that can be rewired. Its gates are in no order, and go when they fall out of use.
 *
 * Nodes are numbered: constants, inputs, gates up to `gateLimit`, the logic of the surroundings, scratch nodes.
 * Fanouts are kept for the inputs and the gates. An input that the context computes has fanins, for simulation alone.
 */
export class Graph implements Gates {
  readonly costs: Costs;
  readonly inputCount: number;
  readonly firstGate: number;
  readonly gateLimit: number;
  readonly firstScratch: number;
  readonly faninCounts: Uint8Array;
  readonly fanins: Int32Array;
  readonly tables: Int32Array;
  readonly kinds: Int32Array;
  /** Per node, the pins that read it. */
  readonly fanouts: number[][];
  /** Per node, the outputs that it drives. */
  readonly outputsOf: number[][];
  /** Per node, its fanouts and outputs together. */
  readonly references: Int32Array;
  readonly outputs: Int32Array;
  /** Per output, the node that is 1 where its value is free. */
  readonly dontCares: Int32Array;
  /** The gates in use. */
  readonly gates: number[] = [];
  /** The gates of the surroundings, fanins first. */
  readonly fixedGates: number[] = [];
  /** Per node, 1 if it takes any value: a box, or an input that the context does not compute. */
  readonly isFree: Uint8Array;
  /** Per node, how often it has been written. */
  readonly revisions: Int32Array;
  /** The nodes whose gate or whose readers have changed. The timer empties the list. */
  readonly touched: number[] = [];
  area = 0;
  /** Each pin's place among its fanin's fanouts. */
  readonly #pinPlaces: Int32Array;
  /** Each gate's place in `gates`, or -1. */
  readonly #gatePlaces: Int32Array;
  readonly #unused: number[] = [];
  readonly #orphans: number[] = [];
  readonly #wires: number[] = [];
  readonly #gate = new Gate();

  constructor(
    netlist: Netlist,
    costs: Costs,
    { spareGates, scratchNodes = 0, context, dontCares }: GraphOptions,
  ) {
    this.costs = costs;
    this.inputCount = netlist.inputCount;
    this.firstGate = firstGate(netlist);
    this.gateLimit = nodeCount(netlist) + spareGates;
    this.firstScratch = this.gateLimit + (context ? nodeCount(context) - this.firstGate : 0) +
      (dontCares ? gateCount(dontCares) : 0);
    const capacity = this.firstScratch + scratchNodes;
    const gates = emptyGates(capacity);
    this.faninCounts = gates.faninCounts;
    this.fanins = gates.fanins;
    this.tables = gates.tables;
    this.kinds = gates.kinds;
    this.fanouts = Array.from({ length: this.gateLimit }, () => []);
    this.outputsOf = Array.from({ length: this.gateLimit }, () => []);
    this.references = new Int32Array(this.gateLimit);
    this.outputs = netlist.outputs.slice();
    this.dontCares = new Int32Array(netlist.outputs.length);
    this.isFree = new Uint8Array(capacity).fill(1, FIRST_INPUT, this.firstGate);
    this.revisions = new Int32Array(capacity);
    this.#pinPlaces = new Int32Array(this.gateLimit << PIN_BITS);
    this.#gatePlaces = new Int32Array(this.gateLimit).fill(-1);
    for (let node = this.gateLimit - 1; node >= this.firstGate; node--) this.#unused.push(node);
    for (let node = this.firstGate; node < nodeCount(netlist); node++) {
      this.add(this.#gate.load(netlist, node));
    }
    this.outputs.forEach((node, output) => this.#drive(output, node));
    this.#surround(context, dontCares);
  }

  /** How many more gates there is room for. */
  get room(): number {
    return this.#unused.length;
  }

  /** Whether a node is a gate or a box in use. */
  isGate(node: number): boolean {
    return node < this.gateLimit && this.#gatePlaces[node] >= 0;
  }

  /** Writes a node without connecting it. That is for scratch nodes. */
  write(node: number, gate: Gate): void {
    gate.store(this, node);
    this.isFree[node] = gate.kind < 0 ? 1 : 0;
    this.revisions[node]++;
  }

  /** Adds a gate, which the caller must then use or `release`. */
  add(gate: Gate): number {
    const node = this.#unused.pop()!;
    this.#gatePlaces[node] = this.gates.push(node) - 1;
    this.#connect(node, gate);
    return node;
  }

  /** Gives a gate other fanins. If it is now a wire, or an inverter that its readers can take in, it goes. */
  rewire(node: number, gate: Gate): void {
    this.#replace(node, gate);
    while (this.#wires.length > 0) this.#dissolve(this.#wires.pop()!);
    this.#collect();
  }

  /** Lets an output read another node. */
  redrive(output: number, node: number): void {
    this.#moveOutput(output, node);
    this.#collect();
  }

  /** Removes a gate if nothing uses it. */
  release(node: number): void {
    this.#orphans.push(node);
    this.#collect();
  }

  /** Keeps a gate through a change of several steps, whatever reads it, until `letGo`. */
  hold(node: number): void {
    this.references[node]++;
  }

  /** Ends a `hold`. */
  letGo(node: number): void {
    if (--this.references[node] === 0) this.release(node);
  }

  /** Whether an output or a box reads a node, so that its very function and phase are needed. */
  isPinned(node: number): boolean {
    return this.outputsOf[node].length > 0 || this.feedsBox(node);
  }

  feedsBox(node: number): boolean {
    const fanouts = this.fanouts[node];
    for (let k = 0; k < fanouts.length; k++) if (isBox(this, fanouts[k] >> PIN_BITS)) return true;
    return false;
  }

  /** Whether `node` would go if it became an inverter of `source`. */
  absorbsInverter(node: number, source: number): boolean {
    if (!this.costs.programmable) return false;
    return !this.isPinned(node) || this.isGate(source) && !isBox(this, source) && !this.isPinned(source);
  }

  /** The gates in use, fanins first. */
  topologicalOrder(): Int32Array {
    const order = new Int32Array(this.gates.length);
    const waiting = new Uint8Array(this.gateLimit);
    let size = 0;
    for (const node of this.gates) {
      for (let k = 0; k < this.faninCounts[node]; k++) {
        if (this.fanins[node << PIN_BITS | k] >= this.firstGate) waiting[node]++;
      }
      if (waiting[node] === 0) order[size++] = node;
    }
    for (let next = 0; next < size; next++) {
      for (const pin of this.fanouts[order[next]]) {
        if (--waiting[pin >> PIN_BITS] === 0) order[size++] = pin >> PIN_BITS;
      }
    }
    return order;
  }

  /** The present state. `arrivals`, one per input, guide the choice of pins. */
  toNetlist(arrivals?: ArrayLike<number>): Netlist {
    const builder = new NetlistBuilder(this.costs, this.inputCount, arrivals);
    const images = builder.images(this.gateLimit);
    for (const node of this.topologicalOrder()) images[node] = builder.copy(this, node, images);
    return builder.finish(this.outputs.map((node) => images[node]));
  }

  /** The present state gate for gate, with its buffers and with the copies that share a load. */
  snapshot(): Netlist {
    const gates = emptyGates(this.firstGate + this.gates.length);
    const images = new Int32Array(this.gateLimit);
    let size = 0;
    for (; size < this.firstGate; size++) images[size] = size;
    for (const node of this.topologicalOrder()) {
      const gate = this.#gate.load(this, node);
      for (let pin = 0; pin < gate.size; pin++) gate.fanins[pin] = images[gate.fanins[pin]];
      gate.store(gates, images[node] = size++);
    }
    return { ...gates, inputCount: this.inputCount, outputs: this.outputs.map((node) => images[node]) };
  }

  #surround(context: Netlist | undefined, dontCares: Netlist | undefined): void {
    let next = this.gateLimit;
    const load = (logic: Netlist, images: Int32Array): void => {
      images[1] = 1;
      for (let node = FIRST_INPUT; node < images.length; node++) {
        if (images[node] === 0) images[node] = next++;
        if (node < firstGate(logic) || isBox(logic, node)) {
          if (logic === context) this.isFree[images[node]] = 1;
          continue;
        }
        const gate = this.#gate.load(logic, node);
        for (let pin = 0; pin < gate.size; pin++) gate.fanins[pin] = images[gate.fanins[pin]];
        this.write(images[node], gate);
        this.fixedGates.push(images[node]);
      }
    };
    if (context) {
      const images = new Int32Array(nodeCount(context));
      context.outputs.forEach((node, position) => images[node] = FIRST_INPUT + position);
      load(context, images);
    }
    if (dontCares) {
      const images = Int32Array.from(dontCares.kinds, (_, node) => node < this.firstGate ? node : 0);
      load(dontCares, images);
      dontCares.outputs.forEach((node, output) => this.dontCares[output] = images[node]);
    }
  }

  #connect(node: number, gate: Gate): void {
    this.write(node, gate);
    this.touched.push(node);
    if (gate.kind >= 0) this.area += this.costs.area(gate.kind);
    for (let k = 0; k < gate.size; k++) {
      const fanin = gate.fanins[k];
      this.#pinPlaces[node << PIN_BITS | k] = this.fanouts[fanin].push(node << PIN_BITS | k) - 1;
      this.references[fanin]++;
      this.touched.push(fanin);
    }
  }

  #disconnect(node: number): void {
    if (!isBox(this, node)) this.area -= this.costs.area(this.kinds[node]);
    for (let pin = node << PIN_BITS, end = pin + this.faninCounts[node]; pin < end; pin++) {
      const fanin = this.fanins[pin];
      const fanouts = this.fanouts[fanin];
      const last = fanouts.pop()!;
      if (last !== pin) fanouts[this.#pinPlaces[last] = this.#pinPlaces[pin]] = last;
      this.#unrefer(fanin);
    }
    this.faninCounts[node] = 0;
  }

  #unrefer(node: number): void {
    if (--this.references[node] === 0) this.#orphans.push(node);
    this.touched.push(node);
  }

  #replace(node: number, gate: Gate): void {
    this.#disconnect(node);
    this.#connect(node, gate);
    if (this.costs.hasBuffers) return;
    if (gate.isWire || gate.isInverter) this.#wires.push(node);
  }

  #drive(output: number, node: number): void {
    this.outputs[output] = node;
    this.outputsOf[node].push(output);
    this.references[node]++;
    this.touched.push(node);
  }

  #moveOutput(output: number, node: number): void {
    const former = this.outputsOf[this.outputs[output]];
    former.splice(former.lastIndexOf(output), 1);
    this.#unrefer(this.outputs[output]);
    this.#drive(output, node);
  }

  /** Removes the gates that have lost their last reader. */
  #collect(): void {
    while (this.#orphans.length > 0) {
      const node = this.#orphans.pop()!;
      if (this.references[node] > 0 || !this.isGate(node)) continue;
      this.#disconnect(node);
      const last = this.gates.pop()!;
      if (last !== node) this.gates[this.#gatePlaces[last] = this.#gatePlaces[node]] = last;
      this.#gatePlaces[node] = -1;
      this.isFree[node] = 0;
      this.#unused.push(node);
    }
  }

  #dissolve(node: number): void {
    const gate = this.#gate.load(this, node);
    const source = gate.wiredNode;
    if (gate.isWire) return this.#redirect(node, source, false);
    if (!gate.isInverter || !this.absorbsInverter(node, source)) return;
    if (!this.isPinned(node)) return this.#redirect(node, source, true);
    // The inverter's phase is needed and its source's is not, so the source is the one to go.
    gate.load(this, source).complement();
    this.#replace(node, gate);
    this.#redirect(source, node, true);
  }

  /** Lets the readers of `node` read `source`, which is the same signal or else its complement. */
  #redirect(node: number, source: number, complements: boolean): void {
    const fanouts = this.fanouts[node];
    const outputs = this.outputsOf[node];
    while (outputs.length > 0) this.#moveOutput(outputs[outputs.length - 1], source);
    while (fanouts.length > 0) {
      const reader = fanouts[fanouts.length - 1] >> PIN_BITS;
      const gate = this.#gate.load(this, reader);
      for (let pin = 0; pin < gate.size; pin++) {
        if (gate.fanins[pin] !== node) continue;
        gate.fanins[pin] = source;
        if (complements) gate.complementPin(pin);
      }
      if (this.costs.programmable && gate.kind >= 0) gate.simplify();
      this.#replace(reader, gate);
    }
  }
}
