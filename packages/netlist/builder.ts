import { VARIABLE_MASKS, wordCount } from "@logos-stream/aig/unstable";
import { hashPair } from "@logos-stream/mbd-core/unstable";
import { Gate } from "./gate.ts";
import {
  type Costs,
  emptyGates,
  FIRST_INPUT,
  firstGate,
  type Gates,
  isBox,
  type Netlist,
  nodeCount,
  PIN_BITS,
  pinDelay,
  resizedGates,
} from "./netlist.ts";

/** Bits that say of a node which of its phases an output or a box reads, and whether anything reads it. */
const PLAIN = 1;
const COMPLEMENTED = 2;
const READ = 4;

/**
 * Builds a netlist that has no wire, duplicate or unused node among its gates.
 *
 * Signals are literals: twice a node, plus 1 if it complements, with 0 and 1 for the constants. Programmable gates take
 * in complements and get their latest fanins on their fastest pins. Other gates stay as they are given, and may read no
 * complement.
 */
export class NetlistBuilder {
  readonly inputCount: number;
  readonly #costs: Costs;
  /** The fanins of a box are literals, and all others nodes. */
  #gates: Gates;
  #arrivals: Float64Array;
  /** Open addressing over the gates, at most half full; 0 is a free slot. */
  #slots: Int32Array;
  #size: number;
  readonly #gate = new Gate();

  /** `arrivals` has the time of each input. */
  constructor(costs: Costs, inputCount: number, arrivals: ArrayLike<number> = []) {
    this.inputCount = inputCount;
    this.#costs = costs;
    this.#size = firstGate(this);
    const capacity = 1 << 32 - Math.clz32(this.#size + 16);
    this.#gates = emptyGates(capacity);
    this.#arrivals = new Float64Array(capacity).fill(-Infinity, 0, FIRST_INPUT);
    this.#arrivals.set(arrivals, FIRST_INPUT);
    this.#slots = new Int32Array(2 * capacity);
  }

  /** The literal of the input at `position`. */
  input(position: number): number {
    return 2 * (FIRST_INPUT + position);
  }

  /** Room for the literals of a netlist's nodes, with those of its constants and of these inputs. */
  images(count: number): Int32Array {
    const images = new Int32Array(count);
    images[1] = 1;
    for (let node = FIRST_INPUT; node < firstGate(this); node++) images[node] = 2 * node;
    return images;
  }

  /** Adds a gate whose fanins are literals, and returns its literal. The gate is used up. */
  add(gate: Gate): number {
    if (gate.kind < 0) return 2 * this.#append(gate);
    for (let pin = 0; pin < gate.size; pin++) {
      const literal = gate.fanins[pin];
      gate.fanins[pin] = literal < 2 ? literal : literal >> 1;
      if (literal > 1 && (literal & 1) === 1) gate.complementPin(pin);
    }
    let flip = 0;
    if (this.#costs.programmable) {
      gate.simplify();
      gate.assignPins(this.#arrivals);
      flip = gate.table[0] & 1;
      if (flip) gate.complement();
    }
    if (gate.isWire) return (gate.wiredNode < 2 ? gate.wiredNode : 2 * gate.wiredNode) ^ flip;
    const known = this.#slots[this.#slotOf(gate)];
    return 2 * (known !== 0 ? known : this.#append(gate)) + flip;
  }

  /** Adds a copy of a node, given the literals of its fanins, and returns its literal. */
  copy(gates: Gates, node: number, images: Int32Array): number {
    const gate = this.#gate.load(gates, node);
    for (let pin = 0; pin < gate.size; pin++) gate.fanins[pin] = images[gate.fanins[pin]];
    return this.add(gate);
  }

  /** The netlist of the gates that the literals `outputs` need. A gate that is wanted in both phases is repeated. */
  finish(outputs: ArrayLike<number>): Netlist {
    const gates = this.#gates;
    const gate = this.#gate;
    const uses = this.#uses(outputs);
    const first = firstGate(this);
    const isFixed = (node: number): boolean => node < first || isBox(gates, node);
    const phaseOf = (node: number): number => +(!isFixed(node) && (uses[node] & ~READ) === COMPLEMENTED);
    const result = emptyGates(uses.reduce((sum, use) => sum + (use & COMPLEMENTED ? 2 : +(use > 0)), first));
    const nodes = new Int32Array(2 * this.#size);
    nodes[1] = 1;
    let size = first;
    for (let node = FIRST_INPUT; node < this.#size; node++) {
      if (node < first) nodes[2 * node] = node;
      else if (uses[node] !== 0) {
        gate.load(gates, node);
        for (let pin = 0; pin < gate.size; pin++) {
          const fanin = gate.fanins[pin];
          if (gate.kind < 0 || fanin < 2) gate.fanins[pin] = nodes[fanin];
          else {
            gate.fanins[pin] = nodes[2 * fanin + phaseOf(fanin)];
            if (phaseOf(fanin)) gate.complementPin(pin);
          }
        }
        if (phaseOf(node)) gate.complement();
        gate.store(result, nodes[2 * node + phaseOf(node)] = size++);
      }
      if ((uses[node] & COMPLEMENTED) === 0 || phaseOf(node)) continue;
      if (isFixed(node)) gate.set(1, [nodes[2 * node]], [VARIABLE_MASKS[0]]);
      gate.complement();
      gate.store(result, nodes[2 * node + 1] = size++);
    }
    const drivers = Int32Array.from(outputs, (literal) => nodes[literal]);
    return { ...resizedGates(result, size), inputCount: this.inputCount, outputs: drivers };
  }

  #uses(outputs: ArrayLike<number>): Uint8Array {
    const { fanins, faninCounts } = this.#gates;
    const uses = new Uint8Array(this.#size);
    for (let k = 0; k < outputs.length; k++) uses[outputs[k] >> 1] |= PLAIN << (outputs[k] & 1);
    for (let node = this.#size - 1; node >= firstGate(this); node--) {
      for (let k = 0; k < faninCounts[node] && uses[node] !== 0; k++) {
        const fanin = fanins[node << PIN_BITS | k];
        if (isBox(this.#gates, node)) uses[fanin >> 1] |= PLAIN << (fanin & 1);
        else uses[fanin] |= READ;
      }
    }
    return uses;
  }

  #append(gate: Gate): number {
    const node = this.#size++;
    const shift = gate.kind < 0 ? 1 : 0;
    gate.store(this.#gates, node);
    let arrival = -Infinity;
    for (let k = 0; k < gate.size; k++) {
      const delay = pinDelay(this.#gates, this.#costs, node << PIN_BITS | k);
      arrival = Math.max(arrival, this.#arrivals[gate.fanins[k] >> shift] + delay);
    }
    this.#arrivals[node] = arrival;
    if (gate.kind >= 0) this.#slots[this.#slotOf(gate)] = node;
    if (this.#size === nodeCount(this.#gates)) this.#grow();
    return node;
  }

  #slotOf(gate: Gate): number {
    const slots = this.#slots;
    let hash = gate.table[0];
    for (let k = 0; k < gate.size; k++) hash = hashPair(hash, gate.fanins[k]);
    let slot = hash & slots.length - 1;
    while (slots[slot] !== 0 && !this.#equals(slots[slot], gate)) slot = slot + 1 & slots.length - 1;
    return slot;
  }

  #equals(node: number, gate: Gate): boolean {
    const { fanins, faninCounts, kinds, tables } = this.#gates;
    if (kinds[node] !== gate.kind || faninCounts[node] !== gate.size) return false;
    for (let k = 0; k < gate.size; k++) if (fanins[node << PIN_BITS | k] !== gate.fanins[k]) return false;
    for (let k = 0; k < wordCount(gate.size); k++) {
      if (tables[node << PIN_BITS | k] !== gate.table[k]) return false;
    }
    return true;
  }

  #grow(): void {
    const capacity = 2 * this.#size;
    const arrivals = new Float64Array(capacity);
    const gate = new Gate();
    arrivals.set(this.#arrivals);
    this.#arrivals = arrivals;
    this.#gates = resizedGates(this.#gates, capacity);
    this.#slots = new Int32Array(2 * capacity);
    for (let node = firstGate(this); node < this.#size; node++) {
      if (!isBox(this.#gates, node)) this.#slots[this.#slotOf(gate.load(this.#gates, node))] = node;
    }
  }
}
