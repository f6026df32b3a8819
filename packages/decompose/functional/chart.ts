import { swapVariables, type TruthTable, wordCount } from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { isEssential, type PartialFunction } from "./partial.ts";

/** The most variables in a bound set. */
export const MAX_BOUND = 8;

/** A set of classes fits in a word. */
export const MAX_CLASSES = 32;

/** How {@linkcode Chart.classify} may put two columns into one class. */
export type Merging = "equal" | "compatible" | "up-to-complement";

/** Multiplying a column of 1, 2, 4, 8 or 16 bits by these repeats it to fill a word. */
const REPEATERS = [-1, 0x55555555, 0x11111111, 0x01010101, 0x00010001];

/**
 * A decomposition chart (Ashenhurst, 1957): a function laid out with one column, which is a function of the
 * free variables, for each assignment to the bound variables. One chart serves function after function.
 */
export class Chart {
  /** Per column, twice its class plus 1 if it is the complement. See `classify` for negative values. */
  readonly classOf: Int32Array = new Int32Array(1 << MAX_BOUND);
  /** The variables in the order of the tables: the free ones, then the bound ones. */
  readonly order: number[] = [];
  /** The number of free variables. */
  freeCount = 0;
  readonly #budget: Budget;
  #on: Int32Array = new Int32Array(0);
  #off: Int32Array = this.#on;
  /** The classes, one after another. The slot behind the last holds a column that is narrower than a word. */
  #classOn: Int32Array = this.#on;
  #classOff: Int32Array = this.#on;
  #words = 1;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Starts on a function. */
  load({ signals, on, off }: PartialFunction): void {
    if (this.#on.length < on.length) {
      this.#on = new Int32Array(on.length);
      this.#off = new Int32Array(on.length);
      this.#classOn = new Int32Array(on.length + MAX_CLASSES + 1);
      this.#classOff = new Int32Array(on.length + MAX_CLASSES + 1);
    }
    this.#on.set(on);
    this.#off.set(off);
    this.order.length = 0;
    for (let variable = 0; variable < signals.length; variable++) this.order.push(variable);
  }

  /** Binds the `size` variables of a bit set. Bit `k` of a column's number is `order[freeCount + k]`. */
  bind(set: number, size: number): void {
    const { order } = this, words = wordCount(order.length);
    this.freeCount = order.length - size;
    this.#words = wordCount(this.freeCount);
    for (let free = 0, bound = this.freeCount; bound < order.length; bound++) {
      if (set >> order[bound] & 1) continue;
      while ((set >> order[free] & 1) === 0) free++;
      swapVariables(this.#on, free, bound, 0, words);
      swapVariables(this.#off, free, bound, 0, words);
      const variable = order[free];
      order[free] = order[bound];
      order[bound] = variable;
      this.#budget.spend(20 + 2 * words);
    }
  }

  /**
   * Puts each column into the first class that takes it, and returns the number of classes, or `limit + 1`
   * if they are more. Up to complement, a column that may be constant gets no class, but -2 for 0 or -1 for 1.
   */
  classify(merging: Merging, limit: number): number {
    const columns = 1 << this.order.length - this.freeCount, words = this.#words;
    const isNarrow = this.freeCount < 5, exact = merging === "equal", flips = merging === "up-to-complement";
    const on = isNarrow ? this.#classOn : this.#on, off = isNarrow ? this.#classOff : this.#off;
    let count = 0, work = 0;
    for (let column = 0; column < columns && count <= limit; column++) {
      const at = isNarrow ? this.#unpack(column, count) : column * words;
      let entry = 0;
      if (flips && isEmpty(on, at, words)) entry = -2;
      else if (flips && isEmpty(off, at, words)) entry = -1;
      else {
        for (; entry < 2 * count; entry += flips ? 1 : 2) {
          const start = (entry >> 1) * words;
          if (
            exact
              ? this.#equals(start, on, off, at)
              : this.#absorbs(start, entry & 1 ? off : on, entry & 1 ? on : off, at)
          ) break;
        }
        if (entry === 2 * count && ++count <= limit && !isNarrow) this.#open((count - 1) * words, at);
      }
      this.classOf[column] = entry;
      work += 8 + 2 * Math.abs(entry) + 3 * words;
    }
    this.#budget.spend(work);
    return count;
  }

  /** Whether two classes have opposite values somewhere. */
  conflicts(first: number, second: number): boolean {
    const words = this.#words;
    return clash(
      this.#classOn,
      this.#classOff,
      first * words,
      this.#classOn,
      this.#classOff,
      second * words,
      words,
    );
  }

  /** How many of the free variables a class must depend on. */
  essentialCount(index: number): number {
    let count = 0;
    for (let variable = 0; variable < this.freeCount; variable++) {
      if (isEssential(this.#classOn, this.#classOff, variable, index * this.#words, this.#words)) count++;
    }
    this.#budget.spend(this.freeCount * 8 + this.#words * (count + 4 * (this.freeCount - count)) / 2);
    return count;
  }

  /** A class as a function of the free ones among `signals`. */
  classFunction(index: number, signals: readonly number[]): PartialFunction {
    const start = index * this.#words, end = start + this.#words;
    return {
      signals: this.order.slice(0, this.freeCount).map((variable) => signals[variable]),
      on: this.#classOn.slice(start, end),
      off: this.#classOff.slice(start, end),
    };
  }

  /** Adds the values of a column to column `place` of two other tables with the same free variables. */
  copyColumn(column: number, on: TruthTable, off: TruthTable, place: number): void {
    const from = column << this.freeCount, to = place << this.freeCount;
    const mask = this.freeCount < 5 ? (1 << (1 << this.freeCount)) - 1 : -1;
    for (let word = 0; word < this.#words; word++) {
      on[(to >> 5) + word] |= (this.#on[(from >> 5) + word] >>> from & mask) << to;
      off[(to >> 5) + word] |= (this.#off[(from >> 5) + word] >>> from & mask) << to;
    }
  }

  #unpack(column: number, slot: number): number {
    const bit = column << this.freeCount, mask = (1 << (1 << this.freeCount)) - 1;
    this.#classOn[slot] = Math.imul(this.#on[bit >> 5] >>> bit & mask, REPEATERS[this.freeCount]);
    this.#classOff[slot] = Math.imul(this.#off[bit >> 5] >>> bit & mask, REPEATERS[this.freeCount]);
    return slot;
  }

  #open(start: number, at: number): void {
    for (let word = 0; word < this.#words; word++) {
      this.#classOn[start + word] = this.#on[at + word];
      this.#classOff[start + word] = this.#off[at + word];
    }
  }

  #equals(start: number, on: TruthTable, off: TruthTable, at: number): boolean {
    const classOn = this.#classOn, classOff = this.#classOff;
    for (let word = 0; word < this.#words; word++) {
      if (classOn[start + word] !== on[at + word] || classOff[start + word] !== off[at + word]) return false;
    }
    return true;
  }

  /** Merges a column into a class, if they are compatible. */
  #absorbs(start: number, on: TruthTable, off: TruthTable, at: number): boolean {
    const classOn = this.#classOn, classOff = this.#classOff, words = this.#words;
    if (clash(classOn, classOff, start, on, off, at, words)) return false;
    for (let word = 0; word < words; word++) {
      classOn[start + word] |= on[at + word];
      classOff[start + word] |= off[at + word];
    }
    return true;
  }
}

function isEmpty(table: TruthTable, at: number, words: number): boolean {
  for (let word = 0; word < words; word++) if (table[at + word] !== 0) return false;
  return true;
}

function clash(
  on: TruthTable,
  off: TruthTable,
  start: number,
  otherOn: TruthTable,
  otherOff: TruthTable,
  at: number,
  words: number,
): boolean {
  for (let word = 0; word < words; word++) {
    if (on[start + word] & otherOff[at + word] | off[start + word] & otherOn[at + word]) return true;
  }
  return false;
}
