import { swapVariables, type TruthTable, wordCount } from "@logos-stream/aig/unstable";
import { PartialFunction } from "@logos-stream/mapping/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";

/** A column of the decomposition chart has to fit a word. */
export const MAX_BOUND = 5;

/** Stands for the inner LUT among the fanins of the outer one. */
export const INNER = -1;

/**
 * Searches the ways to write a partial function as `outer(inner(bound, shared), shared, free)` (Ashenhurst, 1957).
 *
 * The variables lie in the order bound, free, shared. For each value of the shared ones, each value of the free
 * ones gives a column of ON and OFF minterms of the bound ones. The inner function must separate the two in
 * every column, which is a two-colouring.
 */
export class TwoLutSearch {
  readonly inner = new PartialFunction();
  readonly outer = new PartialFunction();
  /** The work of the last search. */
  work = 0;
  readonly #whole: PartialFunction;
  readonly #arrivals: Float64Array;
  readonly #random: Random;
  #bound = 0;
  #shared = 0;
  /** How many of the free variables, from the first, are too late for the inner LUT. */
  #late = 0;
  /** Per value of the shared variables, the minterms on which the inner function is 1, and is 0. */
  readonly #ones = new Int32Array(64);
  readonly #zeros = new Int32Array(64);
  readonly #waiting = new Int32Array(128);

  /** A search rearranges the variables of `whole`. */
  constructor(whole: PartialFunction, arrivals: Float64Array, random: Random) {
    this.#whole = whole;
    this.#arrivals = arrivals;
    this.#random = random;
  }

  /**
   * Starts with the first `bound` variables as the bound set. Tries arrangements near that, or anywhere if `roam`, and
   * stops at the first that works. The inner LUT reads nothing that settles after `latest`.
   */
  search(bound: number, lutSize: number, latest: number, tries: number, roam: boolean): boolean {
    const random = this.#random;
    const { size } = this.#whole;
    this.work = 0;
    this.#bound = bound;
    if (!this.#setLateAside(latest)) return false;
    const movable = bound + this.#late;
    this.#shared = Math.min(lutSize - bound, size - Math.max(bound + 1, movable));
    if ((roam || movable === size) && this.#isColourable()) return this.#finish();
    for (let left = tries; left > 0 && movable < size; left--) {
      const leaving = random.below(bound);
      const entering = movable + random.below(size - movable);
      this.#swap(leaving, entering);
      if (this.#isColourable()) return this.#finish();
      if (!roam) this.#swap(leaving, entering);
      if (this.#shared > 0) {
        this.#swap(movable + random.below(size - movable), size - 1 - random.below(this.#shared));
      }
    }
    return false;
  }

  /** Makes the late variables the first free ones, unless that leaves too few for the bound set. */
  #setLateAside(latest: number): boolean {
    const { fanins, size } = this.#whole;
    const arrivals = this.#arrivals;
    let next = this.#bound;
    for (let k = next; k < size; k++) if (arrivals[fanins[k]] > latest) this.#swap(k, next++);
    for (let k = 0; k < this.#bound; k++) {
      if (arrivals[fanins[k]] <= latest) continue;
      if (next === size) return false;
      this.#swap(k, next++);
    }
    this.#late = next - this.#bound;
    return true;
  }

  #swap(first: number, second: number): void {
    const { fanins, on, off, size } = this.#whole;
    const words = wordCount(size);
    const held = fanins[first];
    fanins[first] = fanins[second];
    fanins[second] = held;
    swapVariables(on, first, second, 0, words);
    swapVariables(off, first, second, 0, words);
    this.work += 25 + 3 * words;
  }

  #column(table: TruthTable, column: number): number {
    const start = column << this.#bound;
    return table[start >> 5] >> start & -1 >>> 32 - (1 << this.#bound);
  }

  #isColourable(): boolean {
    const columns = 1 << this.#whole.size - this.#bound - this.#shared;
    for (let value = 0; value < 1 << this.#shared; value++) if (!this.#colour(value, columns)) return false;
    return true;
  }

  /** A column that meets no coloured minterm waits, until none that does is left. */
  #colour(value: number, columns: number): boolean {
    const waiting = this.#waiting;
    let ones = 0;
    let zeros = 0;
    let forced = true;
    for (let count = columns, round = 0; count > 0; round++) {
      const before = count;
      count = 0;
      for (let k = 0; k < before; k++) {
        const column = round === 0 ? value * columns + k : waiting[k];
        const on = this.#column(this.#whole.on, column);
        const off = this.#column(this.#whole.off, column);
        this.work += 8;
        if (on === 0 || off === 0) continue;
        const agrees = on & ones | off & zeros;
        const opposes = on & zeros | off & ones;
        if (agrees !== 0 && opposes !== 0) return false;
        if ((agrees | opposes) === 0 && !forced) waiting[count++] = column;
        else {
          const straight = (agrees | opposes) === 0 ? (on & -on) >>> 0 > (off & -off) >>> 0 : agrees !== 0;
          ones |= straight ? on : off;
          zeros |= straight ? off : on;
          forced = false;
        }
      }
      forced = count === before;
    }
    this.#ones[value] = ones;
    this.#zeros[value] = zeros;
    return true;
  }

  /** Frees the shared variables that need not be shared. */
  #shareLess(): void {
    const { size } = this.#whole;
    for (let position = size - this.#shared; position < size; position++) {
      this.#swap(position, size - this.#shared--);
      if (!this.#isColourable()) this.#shared++;
    }
    this.#isColourable();
  }

  #finish(): boolean {
    this.#shareLess();
    const { inner, outer } = this;
    const { fanins, on, off, size } = this.#whole;
    const bound = this.#bound;
    const free = size - bound - this.#shared;
    inner.clear(size - free);
    for (let k = 0; k < inner.size; k++) inner.fanins[k] = fanins[k < bound ? k : k + free];
    for (let value = 0; value < 1 << this.#shared; value++) {
      const bit = value << bound;
      inner.on[bit >> 5] |= this.#ones[value] << bit;
      inner.off[bit >> 5] |= this.#zeros[value] << bit;
    }
    outer.clear(1 + size - bound);
    for (let k = 0; k < outer.size; k++) outer.fanins[k] = k === 0 ? INNER : fanins[bound + k - 1];
    for (let bit = 0; bit < 1 << outer.size; bit++) {
      const possible = ~(bit & 1 ? this.#zeros : this.#ones)[bit >> 1 + free];
      if (this.#column(on, bit >> 1) & possible) outer.on[bit >> 5] |= 1 << bit;
      if (this.#column(off, bit >> 1) & possible) outer.off[bit >> 5] |= 1 << bit;
    }
    inner.fillWord();
    outer.fillWord();
    this.work += 8 << outer.size;
    return true;
  }
}
