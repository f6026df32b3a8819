import { hashPair } from "@logos-stream/mbd-core/unstable";

/** The literal that is always 0. A literal is twice a node's number, plus 1 if it complements the node. */
export const FALSE = 0;
/** The literal that is always 1. */
export const TRUE = 1;

/** The conjunction of two literals if it needs no node, and otherwise -1. */
export function trivialAnd(a: number, b: number): number {
  if (a === b || b === TRUE) return a;
  if (a === TRUE) return b;
  return a === FALSE || b === FALSE || a === (b ^ 1) ? FALSE : -1;
}

/**
 * An and-inverter graph with structural hashing. It only grows, so node numbers are a topological order:
 * node 0 is the constant, nodes 1 to `inputCount` are the inputs, and the AND nodes follow.
 */
export class Aig {
  readonly inputCount: number;
  /** One literal per output. */
  outputs: number[] = [];
  /** The number of nodes, with the constant and the inputs. */
  size: number;
  /** Two literals per node, the smaller first. Adding a node may replace the array. */
  fanins: Int32Array;
  /** Open addressing over node numbers, at most half full; 0 is a free slot. */
  #table: Int32Array;

  /** `expectedAnds` only saves growing the arrays. */
  constructor(inputCount: number, expectedAnds = 0) {
    this.inputCount = inputCount;
    this.size = inputCount + 1;
    const capacity = 1 << 32 - Math.clz32(this.size + expectedAnds + 7);
    this.fanins = new Int32Array(2 * capacity);
    this.#table = new Int32Array(2 * capacity);
  }

  /** The number of AND nodes, whether or not an output depends on them. */
  get andCount(): number {
    return this.size - this.inputCount - 1;
  }

  /** The number of the first AND node. */
  get firstAnd(): number {
    return this.inputCount + 1;
  }

  /** The literal of the input at `position`, counted from 0. */
  input(position: number): number {
    return 2 * position + 2;
  }

  /** The literals of all inputs. */
  inputs(): number[] {
    return Array.from({ length: this.inputCount }, (_, position) => this.input(position));
  }

  isAnd(node: number): boolean {
    return node > this.inputCount;
  }

  /** The smaller fanin literal of an AND node. */
  fanin0(node: number): number {
    return this.fanins[2 * node];
  }

  /** The larger fanin literal of an AND node. */
  fanin1(node: number): number {
    return this.fanins[2 * node + 1];
  }

  /** The literal that `and` would return if that adds no node, and otherwise -1. */
  find(a: number, b: number): number {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    return 2 * this.#table[this.#slot(Math.min(a, b), Math.max(a, b))] || -1;
  }

  and(a: number, b: number): number {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    if (2 * this.size === this.fanins.length) this.#grow();
    const low = Math.min(a, b), high = Math.max(a, b), slot = this.#slot(low, high);
    if (this.#table[slot] === 0) {
      this.fanins[2 * this.size] = low;
      this.fanins[2 * this.size + 1] = high;
      this.#table[slot] = this.size++;
    }
    return 2 * this.#table[slot];
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  /** Builds the same three nodes whatever the phases of `a` and `b`. */
  xor(a: number, b: number): number {
    return this.mux(a & ~1, b | 1, b & ~1) ^ (a ^ b) & 1;
  }

  /** `select ? high : low`. */
  mux(select: number, high: number, low: number): number {
    if (high === low) return high;
    if (high === TRUE) return this.or(select, low);
    if (low === TRUE) return this.or(select ^ 1, high);
    return this.or(this.and(select, high), this.and(select ^ 1, low));
  }

  /** The conjunction of any number of literals, as a balanced tree. */
  andAll(literals: ArrayLike<number>): number {
    const layer = Array.from(literals);
    for (let count = layer.length; count > 1; count = count + 1 >> 1) {
      for (let k = 0; k < count; k += 2) {
        layer[k >> 1] = k + 1 < count ? this.and(layer[k], layer[k + 1]) : layer[k];
      }
    }
    return layer[0] ?? TRUE;
  }

  /** The disjunction of any number of literals, as a balanced tree. */
  orAll(literals: ArrayLike<number>): number {
    return this.andAll(Array.from(literals, (literal) => literal ^ 1)) ^ 1;
  }

  #slot(low: number, high: number): number {
    const table = this.#table, fanins = this.fanins, mask = table.length - 1;
    for (let slot = hashPair(low, high) & mask;; slot = slot + 1 & mask) {
      const node = table[slot];
      if (node === 0 || (fanins[2 * node] === low && fanins[2 * node + 1] === high)) return slot;
    }
  }

  #grow(): void {
    const fanins = new Int32Array(2 * this.fanins.length);
    fanins.set(this.fanins);
    this.fanins = fanins;
    this.#table = new Int32Array(fanins.length);
    for (let node = this.firstAnd; node < this.size; node++) {
      this.#table[this.#slot(fanins[2 * node], fanins[2 * node + 1])] = node;
    }
  }
}
