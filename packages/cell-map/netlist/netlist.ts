import type { TruthTable } from "@logos-stream/aig/unstable";
import type { Match } from "../matching/assignment.ts";
import type { Matcher } from "../matching/matcher.ts";

/** A function of earlier signals, and the cell that makes it or its complement. */
export interface Gate {
  readonly leaves: readonly number[];
  /** Depends on every leaf. */
  readonly table: TruthTable;
  readonly match: Match;
}

/** Slack for rounding when areas or times are compared. */
export const EPSILON = 1e-7;

/**
 * A mapped netlist whose inverters are implied. Signals are the inputs and then the gates, fanins first; a
 * literal is twice a signal, plus 1 for its complement. A signal has an inverter exactly while the literal that
 * its cell does not give is read, and a gate counts only while it is read at all.
 */
export class Netlist {
  readonly inputCount: number;
  readonly matcher: Matcher;
  /** Per signal; the inputs have none. */
  readonly gates: (Gate | undefined)[];
  readonly outputs: readonly number[];
  /** Per literal, how many gates and outputs read it. */
  readonly readers: Int32Array;
  area = 0;
  /** With the goal of delay, per literal, the time that it had at first and must keep. */
  readonly #schedule: Float64Array | undefined;
  readonly #stack: number[] = [];

  constructor(inputCount: number, gates: Gate[], outputs: number[], matcher: Matcher) {
    this.inputCount = inputCount;
    this.matcher = matcher;
    this.gates = new Array<Gate | undefined>(inputCount).fill(undefined).concat(gates);
    this.outputs = outputs;
    this.readers = new Int32Array(2 * this.gates.length);
    this.restore(this.gates);
    this.#schedule = matcher.goal === "delay" ? this.#arrivals() : undefined;
  }

  isUsed(signal: number): boolean {
    return this.readers[2 * signal] + this.readers[2 * signal + 1] > 0;
  }

  /** The literal that comes straight from a signal's cell or input. */
  native(signal: number): number {
    return 2 * signal + (this.gates[signal]?.match.flip ?? 0);
  }

  /** The literal at a variable of a gate's form. */
  static source({ leaves, match }: Gate, variable: number): number {
    const leaf = match.leaves[variable];
    return 2 * leaves[leaf] + (match.phases >> leaf & 1);
  }

  /** The gates in use that read each signal. */
  fanouts(): number[][] {
    const fanouts = this.gates.map((): number[] => []);
    this.gates.forEach((gate, signal) => {
      if (gate && this.isUsed(signal)) { for (const leaf of gate.leaves) fanouts[leaf].push(signal); }
    });
    return fanouts;
  }

  /** Whether `gate` at `signal` would leave no path slower than it was. */
  isInTime(signal: number, gate: Gate): boolean {
    const schedule = this.#schedule;
    if (!schedule) return true;
    const time = this.#settles(gate, schedule) - EPSILON, literal = 2 * signal + gate.match.flip;
    return time <= schedule[literal] && time + this.matcher.inverter.delays[0] <= schedule[literal ^ 1];
  }

  /** Replaces the gate of a signal in use. Putting the old one back restores everything. */
  replace(signal: number, gate: Gate): void {
    const former = this.gates[signal]!, inverter = this.matcher.inverter.area;
    if (this.readers[this.native(signal) ^ 1] > 0) this.area -= inverter;
    this.gates[signal] = gate;
    if (this.readers[this.native(signal) ^ 1] > 0) this.area += inverter;
    this.area += this.#push(gate);
    this.#count(1);
    this.area -= this.#push(former);
    this.#count(-1);
  }

  /** Goes back to an earlier copy of `gates`. */
  restore(gates: readonly (Gate | undefined)[]): void {
    gates.forEach((gate, signal) => this.gates[signal] = gate);
    this.readers.fill(0);
    this.area = 0;
    for (const output of this.outputs) this.#stack.push(output);
    this.#count(1);
  }

  /** The change in area that `replace` would make. */
  costOf(signal: number, gate: Gate): number {
    const former = this.gates[signal]!, before = this.area;
    this.replace(signal, gate);
    const change = this.area - before;
    this.replace(signal, former);
    this.area = before;
    return change;
  }

  #push(gate: Gate): number {
    for (let k = 0; k < gate.leaves.length; k++) {
      this.#stack.push(2 * gate.leaves[k] + (gate.match.phases >> k & 1));
    }
    return gate.match.form.area;
  }

  /** Adds or removes a reader of each literal on the stack, and of what comes into or out of use thereby. */
  #count(step: 1 | -1): void {
    const { readers } = this, stack = this.#stack;
    while (stack.length > 0) {
      const literal = stack.pop()!;
      if ((readers[literal] += step) !== (step > 0 ? 1 : 0)) continue;
      const gate = this.gates[literal >> 1];
      if (literal !== this.native(literal >> 1)) this.area += step * this.matcher.inverter.area;
      if (gate && readers[literal ^ 1] === 0) this.area += step * this.#push(gate);
    }
  }

  #settles(gate: Gate, times: Float64Array): number {
    return gate.match.form.delays.reduce(
      (time, delay, k) => Math.max(time, times[Netlist.source(gate, k)] + delay),
      0,
    );
  }

  #arrivals(): Float64Array {
    const times = new Float64Array(2 * this.gates.length);
    this.gates.forEach((gate, signal) => {
      const literal = this.native(signal);
      times[literal] = gate ? this.#settles(gate, times) : 0;
      times[literal ^ 1] = times[literal] + this.matcher.inverter.delays[0];
    });
    return times;
  }
}
