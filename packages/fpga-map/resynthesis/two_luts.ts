import { swapVariables, type TruthTable, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { PartialFunction } from "./partial_function.ts";

/** A column of the decomposition chart has to fit a word. */
export const MAX_BOUND = 5;

/** Stands for the inner LUT among the fanins of the outer one. */
export const INNER = -1;

/** A function as `outer(inner(bound, shared), shared, free)`. */
export interface TwoLuts {
  inner: PartialFunction;
  outer: PartialFunction;
}

/**
 * Searches the ways to write a partial function as two LUTs (Ashenhurst, 1957), with shared variables.
 *
 * The variables lie in the order bound, free, shared. For each value of the shared ones, each value of the free
 * ones gives a column of ON and OFF minterms of the bound ones. The inner function must separate the two in
 * every column, which is a two-colouring.
 */
export class TwoLutSearch {
  work = 0;
  readonly #fanins: number[];
  readonly #on: TruthTable;
  readonly #off: TruthTable;
  readonly #bound: number;
  #shared: number;
  /** Per value of the shared variables, the minterms on which the inner function is 1, and is 0. */
  readonly #ones: number[] = [];
  readonly #zeros: number[] = [];
  readonly #waiting: number[] = [];

  /** Takes over the function's tables. Its first `bound` variables start as the bound set. */
  constructor({ fanins, on, off }: PartialFunction, bound: number, lutSize: number) {
    this.#fanins = [...fanins];
    this.#on = on;
    this.#off = off;
    this.#bound = bound;
    this.#shared = Math.min(lutSize - bound, fanins.length - bound - 1);
  }

  /** Tries arrangements near the present one, or anywhere if `roam`, and stops at the first that works. */
  search(tries: number, roam: boolean, random: Random): TwoLuts | undefined {
    const size = this.#fanins.length, bound = this.#bound;
    for (let left = tries; left > 0; left--) {
      const leaving = random.below(bound), entering = bound + random.below(size - bound);
      this.#swap(leaving, entering);
      if (this.#isColourable()) return this.#finish();
      if (!roam) this.#swap(leaving, entering);
      if (this.#shared > 0) {
        this.#swap(bound + random.below(size - bound), size - 1 - random.below(this.#shared));
      }
    }
    return undefined;
  }

  #swap(first: number, second: number): void {
    const fanins = this.#fanins, held = fanins[first];
    fanins[first] = fanins[second];
    fanins[second] = held;
    swapVariables(this.#on, first, second);
    swapVariables(this.#off, first, second);
    this.work += 20 + 3 * this.#on.length;
  }

  #column(table: TruthTable, column: number): number {
    const start = column << this.#bound;
    return table[start >> 5] >> start & -1 >>> 32 - (1 << this.#bound);
  }

  #isColourable(): boolean {
    const columns = 1 << this.#fanins.length - this.#bound - this.#shared;
    for (let value = 0; value < 1 << this.#shared; value++) if (!this.#colour(value, columns)) return false;
    return true;
  }

  /** A column that meets no coloured minterm waits, until none that does is left. */
  #colour(value: number, columns: number): boolean {
    const waiting = this.#waiting;
    let ones = 0, zeros = 0, count = columns, forced = true;
    for (let k = 0; k < columns; k++) waiting[k] = value * columns + k;
    while (count > 0) {
      const before = count;
      count = 0;
      for (let k = 0; k < before; k++) {
        const on = this.#column(this.#on, waiting[k]), off = this.#column(this.#off, waiting[k]);
        this.work += 8;
        if (on === 0 || off === 0) continue;
        const agrees = on & ones | off & zeros, opposes = on & zeros | off & ones;
        if (agrees !== 0 && opposes !== 0) return false;
        if ((agrees | opposes) === 0 && !forced) waiting[count++] = waiting[k];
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
    const size = this.#fanins.length;
    for (let position = size - this.#shared; position < size; position++) {
      this.#swap(position, size - this.#shared--);
      if (!this.#isColourable()) this.#shared++;
    }
    this.#isColourable();
  }

  #finish(): TwoLuts {
    this.#shareLess();
    const fanins = this.#fanins, bound = this.#bound, free = fanins.length - bound - this.#shared;
    const inner = blank([...fanins.slice(0, bound), ...fanins.slice(bound + free)]);
    for (let bit = 0; bit < 32 * inner.on.length; bit += 1 << bound) {
      const value = bit >> bound & (1 << this.#shared) - 1;
      inner.on[bit >> 5] |= this.#ones[value] << bit;
      inner.off[bit >> 5] |= this.#zeros[value] << bit;
    }
    const outer = blank([INNER, ...fanins.slice(bound)]);
    for (let bit = 0; bit < 32 * outer.on.length; bit++) {
      const column = bit >> 1 & (1 << fanins.length - bound) - 1;
      const possible = ~(bit & 1 ? this.#zeros : this.#ones)[column >> free];
      if (this.#column(this.#on, column) & possible) outer.on[bit >> 5] |= 1 << bit;
      if (this.#column(this.#off, column) & possible) outer.off[bit >> 5] |= 1 << bit;
    }
    return { inner, outer };
  }
}

function blank(fanins: number[]): PartialFunction {
  return {
    fanins,
    on: new Int32Array(wordCount(fanins.length)),
    off: new Int32Array(wordCount(fanins.length)),
  };
}
