import { levelAbove } from "../../netlist/netlist.ts";
import {
  type CellNetlist,
  cellsBelow,
  faninsOf,
  gatherNetlist,
  type Goal,
  inverterOf,
  type Pins,
} from "../cell_netlist.ts";

/** One way to make a signal with one cell. */
export interface Match {
  readonly pins: Pins;
  readonly fanins: readonly number[];
}

/** The area of a wire, in cells. A cell with few wires has room to absorb another later. */
export const WIRE_AREA = 0.01;
/** Exact area looks this many cells deep, which keeps a long chain from taking quadratic time. */
const EXACT_AREA_DEPTH = 10;
/** Ranks a level above any area. */
const LEVEL_COST = 1e6;
const UNCONSTRAINED = 0x3fffffff;

/** The match with these pins. */
export function matchOf(pins: Pins): Match {
  // A copy has no spare capacity, which is most of an array that grew, and there are millions of matches.
  return { pins, fanins: faninsOf(pins).slice() };
}

/**
 * Chooses among each signal's matches, so that the outputs need few cells. The first choice is by area flow,
 * which on a tree is dynamic programming; exact area then collapses cells that only sharing had kept apart.
 */
export class Selection {
  readonly #goal: Goal;
  readonly #matches: Match[][] = [];
  readonly #chosen: (Match | undefined)[];
  /** The signals that have matches, fanins first but for the two phases of one node. */
  readonly #order: number[] = [];
  readonly #expectedFanouts: Float64Array;
  readonly #flows: Float64Array;
  readonly #levels: Int32Array;
  readonly #required: Int32Array;
  readonly #references: Int32Array;
  #depth = UNCONSTRAINED;

  /** Takes an estimate of each signal's fanout. A signal that is never offered a match is free. */
  constructor(fanouts: ArrayLike<number>, goal: Goal) {
    this.#goal = goal;
    this.#chosen = new Array<undefined>(fanouts.length).fill(undefined);
    this.#expectedFanouts = Float64Array.from(fanouts, (count) => Math.max(1, count));
    this.#flows = new Float64Array(fanouts.length);
    this.#levels = new Int32Array(fanouts.length);
    this.#required = new Int32Array(fanouts.length).fill(UNCONSTRAINED);
    this.#references = new Int32Array(fanouts.length);
  }

  /** What reading one signal costs, before any cell is added. */
  flowOf(signal: number): number {
    return this.#flows[signal];
  }

  /** What a signal's level costs for the goal. */
  delayCostOf(signal: number): number {
    return this.#goal === "delay" ? LEVEL_COST * this.#levels[signal] : 0;
  }

  /** The cost of a match for the goal, from the choices so far. */
  cost(match: Match): number {
    return this.#flow(match) +
      (this.#goal === "delay" ? LEVEL_COST * levelAbove(this.#levels, match.pins) : 0);
  }

  /** Gives a signal its matches, whose fanins must have theirs. Only the `limit` best are kept. */
  offer(signal: number, matches: Match[], limit = Infinity): void {
    const ranked = matches.map((match) => ({ match, flow: this.#flow(match), cost: this.cost(match) }));
    const [{ match: best }] = ranked.sort((a, b) => a.cost - b.cost);
    const smallest = ranked.sort((a, b) => a.flow - b.flow).slice(0, limit).map(({ match }) => match);
    this.#matches[signal] = smallest.includes(best) ? smallest : [best, ...smallest];
    this.#order.push(signal);
    this.#choose(signal, best);
  }

  /** Lets each of two complementary signals be made from the other by an inverter. */
  linkPhases(first: number, second: number): void {
    for (const [signal, other] of [[first, second], [second, first]]) {
      const inverter = matchOf(inverterOf(other));
      this.#matches[signal] = this.#matches[signal].concat(inverter);
      if (this.#isAllowed(signal, inverter) && this.cost(inverter) < this.cost(this.#chosen[signal]!)) {
        this.#choose(signal, inverter);
      }
    }
  }

  /** Improves the choices for these outputs, at no more depth if the goal is delay. */
  improve(outputs: readonly number[]): void {
    if (this.#goal === "delay") {
      this.#depth = outputs.reduce((most, output) => Math.max(most, this.#levels[output]), 0);
    }
    this.#retrace(outputs);
    for (let pass = 0; pass < 2; pass++) {
      for (const signal of this.#order) this.#chooseBy(signal, (match) => this.#flow(match));
      this.#retrace(outputs);
    }
    for (let pass = 0; pass < 2; pass++) {
      for (const signal of this.#order) this.#chooseByExactArea(signal);
      this.#retrace(outputs);
    }
  }

  /** The chosen cell of a signal, unless it is free. */
  pinsOf(signal: number): Pins | undefined {
    return this.#chosen[signal]?.pins;
  }

  toNetlist(inputs: readonly number[], outputs: readonly number[]): CellNetlist {
    return gatherNetlist(inputs, outputs, (signal) => this.pinsOf(signal)!);
  }

  #flow({ fanins }: Match): number {
    let flow = 1;
    for (const fanin of fanins) flow += WIRE_AREA + this.#flows[fanin];
    return flow;
  }

  #choose(signal: number, match: Match): void {
    this.#chosen[signal] = match;
    this.#levels[signal] = levelAbove(this.#levels, match.pins);
    this.#flows[signal] = this.#flow(match) / this.#expectedFanouts[signal];
  }

  /** Two phases must not be made from each other. */
  #isAllowed(signal: number, { fanins }: Match): boolean {
    return fanins.length !== 1 || this.#chosen[fanins[0]]?.fanins[0] !== signal;
  }

  #chooseBy(signal: number, area: (match: Match) => number): void {
    let best = this.#chosen[signal]!, least = Infinity;
    for (const match of this.#matches[signal]) {
      if (!this.#isAllowed(signal, match)) continue;
      const lateness = Math.max(0, levelAbove(this.#levels, match.pins) - this.#required[signal]);
      const cost = LEVEL_COST * lateness + area(match);
      if (cost < least) [best, least] = [match, cost];
    }
    this.#choose(signal, best);
    if (best.fanins.length !== 1) return;
    // An inverter may read the phase that comes next in the order, which must then stay early enough.
    this.#required[best.fanins[0]] = Math.min(this.#required[best.fanins[0]], this.#required[signal] - 1);
  }

  #chooseByExactArea(signal: number): void {
    const isUsed = this.#references[signal] > 0;
    if (isUsed) this.#refer(this.#chosen[signal]!, -1, EXACT_AREA_DEPTH);
    this.#chooseBy(signal, (match) => {
      const area = this.#refer(match, 1, EXACT_AREA_DEPTH);
      this.#refer(match, -1, EXACT_AREA_DEPTH);
      return area;
    });
    if (isUsed) this.#refer(this.#chosen[signal]!, 1, EXACT_AREA_DEPTH);
  }

  /** Adds or takes away the references of a match, and returns the area that comes into use or falls out. */
  #refer({ fanins }: Match, step: 1 | -1, depth: number): number {
    let area = 1 + WIRE_AREA * fanins.length;
    for (const fanin of fanins) {
      const before = this.#references[fanin], after = this.#references[fanin] = before + step;
      const match = this.#chosen[fanin];
      if (match && before + after === 1) area += depth > 0 ? this.#refer(match, step, depth - 1) : 1;
    }
    return area;
  }

  /** Recomputes references, required levels and expected fanouts from the present choices. */
  #retrace(outputs: readonly number[]): void {
    const references = this.#references.fill(0), required = this.#required.fill(UNCONSTRAINED);
    for (const output of outputs) {
      references[output]++;
      required[output] = this.#depth;
    }
    for (const signal of cellsBelow(outputs, (signal) => this.pinsOf(signal)).reverse()) {
      for (const fanin of this.#chosen[signal]!.fanins) {
        references[fanin]++;
        required[fanin] = Math.min(required[fanin], required[signal] - 1);
      }
    }
    for (const signal of this.#order) {
      this.#expectedFanouts[signal] = Math.max(
        1,
        (this.#expectedFanouts[signal] + 2 * references[signal]) / 3,
      );
    }
  }
}
