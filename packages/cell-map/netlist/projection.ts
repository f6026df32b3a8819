import { lowestBit, tabulate, type TruthTable } from "@logos-stream/aig/unstable";
import type { Window } from "./window.ts";

/** Functions with don't cares are matched on at most this many signals, whose tables are one word. */
export const MAX_SUPPORT = 5;

/** The pivot of a window as a function of a few of its divisors. */
export class Projection {
  /** Words computed so far. */
  work = 0;
  readonly #window: Window;
  /** Per minterm of the support, a row of the window's patterns that give it. */
  #classes = new Int32Array(0);
  #size = 0;
  /** Bit `m` is set if the pivot must be 1, or must be 0, on some pattern of minterm `m`. */
  #on = 0;
  #off = 0;

  constructor(window: Window) {
    this.#window = window;
  }

  /** Sorts the patterns by the values of `support`. */
  start(support: readonly number[]): void {
    const window = this.#window, { rows, words } = window;
    if (this.#classes.length < words << MAX_SUPPORT) this.#classes = new Int32Array(words << MAX_SUPPORT);
    const classes = this.#classes;
    for (let word = 0; word < words; word++) classes[word] = rows[window.on + word] | rows[window.off + word];
    for (let k = 0; k < support.length; k++) {
      const row = window.row(support[k]), half = words << k;
      for (let at = 0; at < half; at++) {
        const values = rows[row + (at & words - 1)];
        classes[half + at] = classes[at] & values;
        classes[at] &= ~values;
      }
    }
    this.#size = support.length;
    this.#on = this.#off = 0;
    for (let minterm = 0; minterm < 1 << support.length; minterm++) {
      if (this.#meets(minterm, window.on)) this.#on |= 1 << minterm;
      if (this.#meets(minterm, window.off)) this.#off |= 1 << minterm;
    }
    this.work += 3 * words << support.length;
  }

  /** Whether the support tells every ON pattern from every OFF pattern. */
  get suffices(): boolean {
    return (this.#on & this.#off) === 0;
  }

  /** Whether it would with one more divisor. */
  sufficesWith(divisor: number): boolean {
    const window = this.#window, { rows, words } = window, row = window.row(divisor), classes = this.#classes;
    for (let open = this.#on & this.#off; open !== 0; open &= open - 1) {
      const start = lowestBit(open) * words;
      let same = 0, opposite = 0;
      for (let word = 0; word < words; word++) {
        const differs = rows[row + word] ^ rows[window.on + word];
        same |= classes[start + word] & ~differs;
        opposite |= classes[start + word] & differs;
        if (same !== 0 && opposite !== 0) return false;
      }
      this.work += words;
    }
    return true;
  }

  /** The ON-set and the OFF-set over a support that suffices. */
  tables(): [TruthTable, TruthTable] {
    const tableOf = (bits: number): TruthTable =>
      tabulate(this.#size, (minterm) => (bits >> minterm & 1) === 1);
    return [tableOf(this.#on), tableOf(this.#off)];
  }

  #meets(minterm: number, row: number): boolean {
    const { rows, words } = this.#window, start = minterm * words;
    for (let word = 0; word < words; word++) if (this.#classes[start + word] & rows[row + word]) return true;
    return false;
  }
}
