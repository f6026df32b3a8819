import type { LibraryTiming, TimingArc } from "@logos-stream/mbd-core";
import { lookUp } from "./table.ts";
import type { PiLoad } from "./wires.ts";

/** A part of a load that is this much smaller than its counterpart is left out. */
const NEGLIGIBLE = 1e-3;
/** The driver's resistance is the slope of its delay between these shares of the load. */
const SLOPE_FROM = 0.75;
const SLOPE_TO = 0.825;
/** The charge is compared over the output's full swing, but for at most so many ramps. */
const MAX_CHARGE_TIME = 1.4;
/** Ramps are tabulated from this many time constants upward, each longer than the last by a factor. */
const SHORTEST_RAMP = 0.02;
const RAMP_FACTOR = 1.06;
const RAMP_COUNT = 220;
const MAX_STEPS = 40;
const PRECISION = 1e-4;

/** How far a ramp of slope 1 has come after `time`, behind a pole with a time constant. */
function lagging(time: number, constant: number): number {
  if (time <= 0) return 0;
  return constant === 0 ? time : time + constant * Math.expm1(-time / constant);
}

/**
 * A cell's response into a resistive net, by the effective capacitance of Dartu, Menezes and Pileggi (1996), which is
 * OpenSTA's default. The cell is a ramp behind a resistance, fitted to its tables.
 */
export class Driver {
  delay = 0;
  transition = 0;
  readonly #low: number;
  readonly #middle: number;
  readonly #high: number;
  readonly #scale: number;
  /** Per tabulated ramp behind a pole of 1, when it is at the middle threshold, and how long after the low one. */
  readonly #middles: number[] = [];
  readonly #leads: number[] = [];
  /** The waveform: a ramp's length and start, and two poles with the weight of the first. */
  #ramp = 0;
  #start = 0;
  #slow = 1;
  #fast = 0;
  #weight = 1;

  constructor({ thresholds, transitionScale }: Pick<LibraryTiming, "thresholds" | "transitionScale">) {
    [this.#low, this.#middle, this.#high] = thresholds;
    this.#scale = transitionScale;
    for (let k = 0; k < RAMP_COUNT; k++) {
      this.#ramp = SHORTEST_RAMP * RAMP_FACTOR ** k;
      this.#middles.push(this.#crossing(this.#middle));
      this.#leads.push(this.#middles[k] - this.#crossing(this.#low));
    }
  }

  /** Sets `delay` and `transition` for an arc, given the transition at its input. */
  drive(arc: TimingArc, input: number, { near, resistance, far }: PiLoad): void {
    const total = near + far;
    this.#read(arc, input, total);
    if (resistance === 0 || far <= near * NEGLIGIBLE) return;
    const rise = lookUp(arc.delay, input, SLOPE_TO * total) - lookUp(arc.delay, input, SLOPE_FROM * total);
    const own = Math.abs(rise) / ((SLOPE_TO - SLOPE_FROM) * total);
    if (own === 0 || resistance < own * NEGLIGIBLE || !this.#fit(own * total)) return;

    const isFar = near < far * NEGLIGIBLE;
    const sum = own * total + resistance * far;
    const product = isFar ? 0 : own * resistance * near * far;
    this.#slow = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
    this.#fast = product / this.#slow;
    this.#weight = (this.#slow - resistance * far) / (this.#slow - this.#fast);
    if (isFar) this.delay = this.#start + this.#crossing(this.#middle);
    else {
      for (let round = 0, constant = own * total; round < 2; round++) {
        constant = this.#effectiveConstant(constant);
        this.#read(arc, input, constant / own);
        if (!this.#fit(constant)) return this.#read(arc, input, total);
      }
    }
    this.transition = (this.#crossing(this.#high) - this.#crossing(this.#low)) / this.#scale;
  }

  #read(arc: TimingArc, input: number, load: number): void {
    this.delay = lookUp(arc.delay, input, load);
    this.transition = arc.transition ? Math.max(0, lookUp(arc.transition, input, load)) : 0;
  }

  /** The time of the full swing, by the transition that was last read. */
  get #swing(): number {
    return this.transition * this.#scale / (this.#high - this.#low);
  }

  /** Finds the ramp that gives what was last read behind one pole. Even a step may be too slow for that. */
  #fit(constant: number): boolean {
    const leads = this.#leads;
    const lead = this.#swing * (this.#middle - this.#low) / constant;
    if (!(lead > leads[0] && lead < leads[RAMP_COUNT - 1])) return false;
    let at = 0;
    for (let step = 128; step > 0; step >>= 1) {
      if (at + step < RAMP_COUNT && leads[at + step] <= lead) at += step;
    }
    const share = (lead - leads[at]) / (leads[at + 1] - leads[at]);
    const middle = this.#middles[at] + share * (this.#middles[at + 1] - this.#middles[at]);
    this.#ramp = constant * SHORTEST_RAMP * RAMP_FACTOR ** at * (1 + share * (RAMP_FACTOR - 1));
    this.#start = this.delay - constant * middle;
    return true;
  }

  /** The one pole that draws as much charge as the two do, by Newton's method from `constant`. */
  #effectiveConstant(constant: number): number {
    const time = Math.min(this.#swing, MAX_CHARGE_TIME * this.#ramp);
    const charge = this.#weight * this.#slow * lagging(time, this.#slow) +
      (1 - this.#weight) * this.#fast * lagging(time, this.#fast);
    for (let step = 0; step < MAX_STEPS; step++) {
      const lag = lagging(time, constant);
      const slope = 2 * lag + time * Math.expm1(-time / constant);
      const change = Math.min(constant / 2, (constant * lag - charge) / slope);
      constant -= change;
      if (Math.abs(change) < PRECISION * constant) break;
    }
    return constant;
  }

  /** When the waveform reaches a level, after the start of its ramp. Newton's method is kept within a bracket. */
  #crossing(level: number): number {
    const ramp = this.#ramp;
    const weight = this.#weight;
    let early = level * ramp;
    let late = ramp - this.#slow * Math.log(1 - level);
    let time = early + weight * Math.min(this.#slow, late - early) * Math.LN2;
    for (let step = 0; step < MAX_STEPS; step++) {
      let value = -level * ramp;
      let slope = 0;
      for (let pole = 0; pole < 2; pole++) {
        const constant = pole === 0 ? this.#slow : this.#fast;
        const decay = constant === 0 ? 0 : Math.exp(-time / constant);
        const undone = time <= ramp ? 1 : constant === 0 ? 0 : Math.exp((ramp - time) / constant);
        value += (pole === 0 ? weight : 1 - weight) * (Math.min(time, ramp) - constant * (undone - decay));
        slope += (pole === 0 ? weight : 1 - weight) * (undone - decay);
      }
      if (value < 0) early = time;
      else late = time;
      const next = time - value / slope;
      if (Math.abs(next - time) < 10 * PRECISION * time) return next;
      time = next > early && next < late ? next : (early + late) / 2;
    }
    return time;
  }
}
