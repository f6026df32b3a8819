import { variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Gate, Netlist } from "./netlist.ts";

/** A window's tables are over at most this many signals. */
const MAX_LEAVES = 10;
/** The most signals with a table. */
const MAX_SIGNALS = 120;
/** The most gates after the pivot in which a change may die out. */
const MAX_FOLLOWERS = 6;
/** Of a signal with many readers, only so many are looked at. */
const MAX_READERS = 12;

const STRIDE = wordCount(MAX_LEAVES);

/**
 * The logic around one gate, the pivot, as truth tables over a cut of the netlist. Patterns of the pivot's
 * fanins that never occur there, or that change nothing outside the window, are its don't cares.
 */
export class Window {
  /** A row of `words` words for each signal, for the pivot's ON-set and OFF-set, and for working. */
  readonly rows: Int32Array = new Int32Array((MAX_SIGNALS + MAX_FOLLOWERS + 3) * STRIDE);
  readonly on: number = MAX_SIGNALS * STRIDE;
  readonly off: number = this.on + STRIDE;
  words = 0;
  /** The signals with a table that the pivot may read. */
  readonly divisors: number[] = [];
  /** Words computed so far. */
  work = 0;
  readonly #netlist: Netlist;
  readonly #fanouts: number[][];
  readonly #isOutput: Uint8Array;
  /** Per signal, the offset of its row, if its stamp is the present one. */
  readonly #rowOf: Int32Array;
  readonly #stamps: Int32Array;
  #stamp = 0;
  #leaves: number[] = [];
  #inner: number[] = [];

  /** `fanouts` may list gates that no longer read a signal, but misses none that does. */
  constructor(netlist: Netlist, fanouts: number[][]) {
    this.#netlist = netlist;
    this.#fanouts = fanouts;
    this.#rowOf = new Int32Array(netlist.gates.length);
    this.#stamps = new Int32Array(netlist.gates.length);
    this.#isOutput = new Uint8Array(netlist.gates.length);
    for (const output of netlist.outputs) this.#isOutput[output >> 1] = 1;
  }

  has(signal: number): boolean {
    return this.#stamps[signal] === this.#stamp;
  }

  row(signal: number): number {
    return this.#rowOf[signal];
  }

  /** Moves to another pivot. With `followers`, the gates that read it join the window where they fit. */
  open(pivot: number, followers: boolean): void {
    let changing = followers ? this.#followers(pivot) : [pivot];
    if (!this.#cut(changing)) this.#cut(changing = [pivot]);
    this.words = wordCount(this.#leaves.length);
    this.#leaves.forEach((leaf, k) => {
      this.#rowOf[leaf] = k * STRIDE;
      for (let word = 0; word < this.words; word++) this.rows[k * STRIDE + word] = variableWord(k, word);
    });
    const signals = this.#leaves.slice();
    for (const signal of this.#inner.sort((a, b) => a - b)) this.#add(signal, signals);
    this.#addSideGates(pivot, signals);
    this.divisors.length = 0;
    for (const signal of signals) if (signal < pivot) this.divisors.push(signal);
    this.#findCareSets(changing);
  }

  #readersOf(signal: number): number[] {
    const netlist = this.#netlist;
    return this.#fanouts[signal].filter((reader) =>
      netlist.isUsed(reader) && netlist.gates[reader]!.leaves.includes(signal)
    );
  }

  /** The pivot and the nearest gates after it, in order. */
  #followers(pivot: number): number[] {
    const changing = [pivot];
    for (let next = 0; next < changing.length; next++) {
      if (this.#isOutput[changing[next]] || this.#fanouts[changing[next]].length > MAX_READERS) continue;
      const readers = new Set([...changing, ...this.#readersOf(changing[next])]);
      if (readers.size <= MAX_FOLLOWERS) changing.splice(0, changing.length, ...readers);
    }
    return changing.sort((a, b) => a - b);
  }

  /** Grows a cut below `roots`, always by the gate that adds fewest leaves. False if even the first is too wide. */
  #cut(roots: number[]): boolean {
    const { gates } = this.#netlist, stamps = this.#stamps, stamp = ++this.#stamp;
    const leaves: number[] = this.#leaves = [], inner = this.#inner = roots.slice();
    const reach = (signal: number): void => {
      for (const leaf of gates[signal]!.leaves) {
        if (stamps[leaf] !== stamp) leaves.push(leaf);
        stamps[leaf] = stamp;
      }
    };
    for (const root of roots) stamps[root] = stamp;
    roots.forEach(reach);
    while (inner.length < MAX_SIGNALS / 2) {
      let best = -1, fewest = MAX_LEAVES - leaves.length + 2;
      for (let k = 0; k < leaves.length; k++) {
        const gate = gates[leaves[k]];
        if (!gate) continue;
        let fresh = 0;
        for (const leaf of gate.leaves) if (stamps[leaf] !== stamp) fresh++;
        if (fresh < fewest || (fresh === fewest && best >= 0 && leaves[k] > leaves[best])) {
          [best, fewest] = [k, fresh];
        }
      }
      this.work += 4 * leaves.length;
      if (best < 0) break;
      inner.push(leaves[best]);
      reach(leaves.splice(best, 1)[0]);
    }
    return leaves.length <= MAX_LEAVES;
  }

  /** Adds the gates before the pivot that are functions of the window's signals. */
  #addSideGates(pivot: number, signals: number[]): void {
    const netlist = this.#netlist;
    for (let next = 0; next < signals.length; next++) {
      const readers = this.#fanouts[signals[next]], count = Math.min(readers.length, 4 * MAX_READERS);
      this.work += 2 * count;
      for (let k = 0; k < count && signals.length < MAX_SIGNALS; k++) {
        const reader = readers[k];
        if (reader > pivot || this.has(reader) || !netlist.isUsed(reader)) continue;
        if (netlist.gates[reader]!.leaves.every((leaf) => this.has(leaf))) this.#add(reader, signals);
      }
    }
  }

  #add(signal: number, signals: number[]): void {
    const gate = this.#netlist.gates[signal]!;
    this.#stamps[signal] = this.#stamp;
    this.#rowOf[signal] = (signals.push(signal) - 1) * STRIDE;
    this.#simulate(gate, gate.leaves.map((leaf) => this.#rowOf[leaf]), this.#rowOf[signal]);
  }

  /** Complements the pivot, and sees on which patterns that shows on a wire that leaves `changing`. */
  #findCareSets(changing: number[]): void {
    const { rows, words, on, off } = this, pivot = this.row(changing[0]);
    const changed = (place: number): number => off + (place + 1) * STRIDE;
    for (let word = 0; word < words; word++) rows[changed(0) + word] = ~rows[pivot + word];
    rows.fill(0, on, on + words);
    changing.forEach((signal, place) => {
      const gate = this.#netlist.gates[signal]!, before = this.row(signal), after = changed(place);
      if (place > 0) {
        const sources = gate.leaves.map((leaf) =>
          changing.includes(leaf) ? changed(changing.indexOf(leaf)) : this.row(leaf)
        );
        this.#simulate(gate, sources, after);
      }
      const isHidden = !this.#isOutput[signal] && this.#fanouts[signal].length <= MAX_READERS &&
        this.#readersOf(signal).every((reader) => changing.includes(reader));
      for (let word = 0; !isHidden && word < words; word++) {
        rows[on + word] |= rows[before + word] ^ rows[after + word];
      }
    });
    for (let word = 0; word < words; word++) {
      rows[off + word] = rows[on + word] & ~rows[pivot + word];
      rows[on + word] &= rows[pivot + word];
    }
  }

  /** Computes a gate's row from the cubes of its form, given the row of each leaf. */
  #simulate({ match }: Gate, sources: number[], target: number): void {
    const { rows, words } = this, { form: { sop }, leaves, phases } = match, product = rows.length - STRIDE;
    rows.fill(0, target, target + words);
    for (const cube of sop.cubes) {
      rows.fill(-1, product, product + words);
      for (let k = 0; k < cube.length; k++) {
        if (cube[k] === "-") continue;
        const source = sources[leaves[k]],
          flip = -((phases >> leaves[k] & 1) ^ (cube[k] === "0" ? 1 : 0)) | 0;
        for (let word = 0; word < words; word++) rows[product + word] &= rows[source + word] ^ flip;
      }
      for (let word = 0; word < words; word++) rows[target + word] |= rows[product + word];
    }
    if (sop.onSet === (match.flip === 1)) {
      for (let word = 0; word < words; word++) {
        rows[target + word] ^= -1;
      }
    }
    this.work += (20 + words) * (sop.cubes.length + sources.length);
  }
}
