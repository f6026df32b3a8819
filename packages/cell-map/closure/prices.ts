import { isTimed, NEVER } from "../timing/load_timer.ts";
import type { PriceTimer } from "../timing/price_timer.ts";

/** A multiplier grows or shrinks at most by `exp` of these in one step. */
const MAX_RISE = 0.5;
const MAX_FALL = 0.3;
/** The logarithm of that factor for an output that is late by the softness. */
const RESPONSE = 0.5;
/** An output that has never been late still pays this many typical gates for being late by the softness. */
const LEAST_PRICE = 0.05;

/**
 * Steers the price of time at each output, so that the netlist just meets its constraints. This is the exponential method
 * of multipliers: a multiplier grows while its output is late, and shrinks while it is early.
 */
export class Prices {
  /** Per output, by how much it misses its time as of the last `measure`. */
  readonly lateness: Float64Array;
  worst = NEVER;
  /** The sum of the outputs' prices. */
  total = 0;
  /** Per output, its exact lateness less its time by the quick model. */
  readonly #offsets: Float64Array;
  readonly #multipliers: Float64Array;
  readonly #unitArea: number;

  constructor(outputCount: number, unitArea: number) {
    this.lateness = new Float64Array(outputCount);
    this.#offsets = new Float64Array(outputCount);
    this.#multipliers = new Float64Array(outputCount);
    this.#unitArea = unitArea;
  }

  /** Corrects the quick model by the exact lateness of the same netlist. */
  calibrate(timer: PriceTimer, exact: Float64Array): void {
    exact.forEach((late, output) =>
      this.#offsets[output] = isTimed(late) ? late - timer.outputTime(output) : NaN
    );
    this.measure(timer);
  }

  measure(timer: PriceTimer): void {
    this.worst = NEVER;
    for (let output = 0; output < this.lateness.length; output++) {
      const late = timer.outputTime(output) + this.#offsets[output];
      this.lateness[output] = isTimed(late) ? late : NEVER;
      this.worst = Math.max(this.worst, this.lateness[output]);
    }
  }

  /**
   * Moves the multipliers toward a lateness of `aim`, and sets the due times. The outputs' prices sum to at least
   * `floor`, and above all to at most `limit`.
   */
  steer(timer: PriceTimer, aim: number, floor: number, limit: number): void {
    const { softness, dueTimes } = timer;
    const multipliers = this.#multipliers;
    const least = LEAST_PRICE * this.#unitArea / softness;
    const exponentOf = (output: number): number => Math.min(1, (this.lateness[output] - aim) / softness);
    let total = 0;
    for (let output = 0; output < multipliers.length; output++) {
      const exponent = exponentOf(output);
      const step = Math.max(-MAX_FALL, Math.min(MAX_RISE, RESPONSE * exponent));
      multipliers[output] = Math.max(least, multipliers[output] * Math.exp(step));
      total += multipliers[output] * Math.exp(exponent);
    }
    const scale = Math.min(Math.max(total, floor), limit) / total;
    for (let output = 0; output < multipliers.length; output++) {
      multipliers[output] *= scale;
      const late = softness * (Math.log(multipliers[output]) + exponentOf(output));
      dueTimes[output] = isTimed(this.lateness[output]) ? timer.softOutputTime(output) - late : -NEVER;
    }
    this.total = total * scale;
  }
}
