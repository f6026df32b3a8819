import { lowestBit } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Signatures } from "@logos-stream/netlist/unstable";
import { A0, B0, PINS, S0, S1, SA } from "../cell.ts";

/** A set of divisors is one word. */
export const MAX_DIVISORS = 32;
/** A search gives up after this many counterexamples. */
const MAX_SAMPLES = 192;
/** The most pairs that are tried on the OR gate. */
const MAX_PAIRS = 12;

/** Signals that a cell may read: the two constants, and then the others from the cheapest up. */
export interface Divisors {
  count: number;
  /** Each one's row of the signatures. */
  readonly rows: Int32Array;
  readonly prices: Float64Array;
}

/**
 * Finds a cheap cell over some divisors that has given values on given patterns. It works on a few sample
 * patterns, each one word with a bit per divisor; a wiring that fits them is checked on all, and a pattern on
 * which it fails joins the samples. Pins are places among the divisors.
 */
export class CellSearch {
  /** The cell that `findCell` found. */
  readonly best = new Int32Array(PINS);
  /** The pins being tried. */
  readonly pins = new Int32Array(PINS);
  work = 0;
  readonly #signatures: Signatures;
  readonly #divisors: Divisors;
  readonly #random: Random;
  /** Per sample, the divisors that are 1, and those that have the wanted value. */
  readonly #ones = new Int32Array(MAX_SAMPLES);
  readonly #agreeing = new Int32Array(MAX_SAMPLES);
  /** The same for the samples that reach the half being solved. */
  readonly #halfOnes = new Int32Array(MAX_SAMPLES);
  readonly #halfAgreeing = new Int32Array(MAX_SAMPLES);
  readonly #selects = new Int32Array(MAX_DIVISORS);
  #samples = 0;
  #wanted = 0;
  #care = 0;
  /** The divisors that the last `solveHalf` had to add. */
  #added = 0;

  constructor(signatures: Signatures, divisors: Divisors, random: Random) {
    this.#signatures = signatures;
    this.#divisors = divisors;
    this.#random = random;
  }

  /** Sets the rows of the wanted values and of the patterns that matter. */
  start(wanted: number, care: number): void {
    this.#wanted = wanted;
    this.#care = care;
    this.#samples = 0;
  }

  /** The price of a set of divisors. */
  priceOf(set: number): number {
    let price = 0;
    for (; set !== 0; set &= set - 1) price += this.#divisors.prices[lowestBit(set)];
    return price;
  }

  /** Looks for the cheapest cell below `limit`, for which the divisors in `paid` are free. */
  findCell(limit: number, paid = 3): boolean {
    const { count } = this.#divisors, selects = this.#selects, { pins } = this;
    let least = limit, selectCount = 0;
    const attempt = (s0: number, s1: number): boolean => {
      pins[S0] = s0;
      pins[S1] = s1;
      const top = (1 << s0 | 1 << s1) & ~paid, topPrice = this.priceOf(top);
      const upper = this.solveHalf(B0, paid | top, least - topPrice);
      if (upper === Infinity) return false;
      const price = topPrice + upper + this.solveHalf(A0, paid | top | this.#added, least - topPrice - upper);
      if (price < least) {
        least = price;
        this.best.set(pins);
      }
      return true;
    };
    attempt(0, 0);
    // A signal on the OR gate must leave no more than one half can do.
    for (let s0 = 2; s0 < count; s0++) if (attempt(s0, 0)) selects[selectCount++] = s0;
    const isFew = selectCount * (selectCount - 1) <= 2 * MAX_PAIRS;
    for (let k = 1; isFew && k < selectCount; k++) {
      for (let j = 0; j < k; j++) attempt(selects[k], selects[j]);
    }
    for (let k = 0; !isFew && k < MAX_PAIRS; k++) {
      const first = this.#random.below(selectCount);
      attempt(selects[first], selects[(first + 1 + this.#random.below(selectCount - 1)) % selectCount]);
    }
    return least < limit;
  }

  /** Wires the half at `A0` or `B0`, given `pins[S0]` and `pins[S1]`. Returns its price, or `Infinity`. */
  solveHalf(half: number, paid: number, limit: number): number {
    if (limit <= 0) return Infinity;
    const { count, prices } = this.#divisors,
      ones = this.#halfOnes,
      agreeing = this.#halfAgreeing,
      { pins } = this;
    let size = this.#gather(half), least = limit, steps = 0;
    for (let select = 0; select < count; select += select === 0 ? 2 : 1) {
      if (prices[select] >= least && (paid >> select & 1) === 0) continue;
      let lows = -1 >>> MAX_DIVISORS - count | 0, highs = lows;
      for (let next = 0;;) {
        for (; next < size && lows !== 0 && highs !== 0; next++) {
          const isHigh = -(ones[next] >> select & 1) | 0;
          lows &= agreeing[next] | isHigh;
          highs &= agreeing[next] | ~isHigh;
        }
        steps += 2 + next;
        if (lows === 0 || highs === 0) break;
        const known = paid | 1 << select;
        const low = lowestBit(lows & known || lows), high = lowestBit(highs & (known | 1 << low) || highs);
        const added = (1 << select | 1 << low | 1 << high) & ~paid, price = this.priceOf(added);
        if (price >= least || this.#samples === MAX_SAMPLES) break;
        if (this.#refute(half, select, low, high)) {
          ones[size] = this.#ones[this.#samples - 1];
          agreeing[size++] = this.#agreeing[this.#samples - 1];
          continue;
        }
        pins[half] = low;
        pins[half + 1] = high;
        pins[half + SA] = select;
        this.#added = added;
        least = price;
        break;
      }
    }
    this.work += 3 * steps + 2 * this.#samples;
    return least < limit ? least : Infinity;
  }

  /**
   * Wires a half at random, with `hole` on one data pin for a new cell to fill. The other data pin is right on
   * the samples only.
   */
  sketchHalf(half: number, hole: number): void {
    const size = this.#gather(half), { count } = this.#divisors, { pins } = this;
    pins.fill(0, half, half + 3)[half] = hole;
    for (let tries = 2 * count - 4, side = this.#random.below(2 * count); tries > 0; tries--) {
      side = side + 1 < 2 * count ? Math.max(4, side + 1) : 4;
      let fitting = -1 >>> MAX_DIVISORS - count | 0, next = 0;
      for (; next < size && fitting !== 0; next++) {
        if (((this.#halfOnes[next] >> (side >> 1) ^ side) & 1) === 0) fitting &= this.#halfAgreeing[next];
      }
      this.work += 4 + 3 * next;
      if (fitting === 0) continue;
      pins[half + (side & 1)] = lowestBit(fitting);
      pins[half + (~side & 1)] = hole;
      pins[half + SA] = side >> 1;
      return;
    }
  }

  /** Lists the samples that reach a half, and returns their number. */
  #gather(half: number): number {
    const gate = 1 << this.pins[S0] | 1 << this.pins[S1], isUpper = half === B0;
    let size = 0;
    for (let sample = 0; sample < this.#samples; sample++) {
      if (((this.#ones[sample] & gate) !== 0) !== isUpper) continue;
      this.#halfOnes[size] = this.#ones[sample];
      this.#halfAgreeing[size++] = this.#agreeing[sample];
    }
    return size;
  }

  /** Adds a sample on which a half is wrong, if there is one. */
  #refute(half: number, select: number, low: number, high: number): boolean {
    const { data, words } = this.#signatures;
    const { rows, count } = this.#divisors;
    const s0 = rows[this.pins[S0]],
      s1 = rows[this.pins[S1]],
      lower = half === A0 ? -1 : 0;
    const s = rows[select], d0 = rows[low], d1 = rows[high];
    const wanted = this.#wanted, care = this.#care;
    // Neighbouring patterns are alike, so each search starts somewhere else.
    const start = this.#random.below(words);
    for (let step = 0; step < words; step++) {
      const word = start + step < words ? start + step : start + step - words;
      const value = data[d0 + word] ^ (data[d0 + word] ^ data[d1 + word]) & data[s + word];
      const wrong = (value ^ data[wanted + word]) & data[care + word] &
        ((data[s0 + word] | data[s1 + word]) ^ lower);
      if (wrong === 0) continue;
      const bit = lowestBit(wrong & -1 << this.#random.below(32) || wrong);
      let ones = 0;
      for (let k = 0; k < count; k++) ones |= (data[rows[k] + word] >> bit & 1) << k;
      this.#ones[this.#samples] = ones;
      this.#agreeing[this.#samples++] = data[wanted + word] >> bit & 1 ? ones : ~ones;
      this.work += 5 * step + 3 * count + 30;
      return true;
    }
    this.work += 5 * words + 30;
    return false;
  }
}
