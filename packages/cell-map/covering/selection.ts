import type { Match } from "../matching/assignment.ts";
import type { CoverState } from "./cover_state.ts";

/** Times this close count as equal, since sums of delays depend on the order of adding. */
const EPSILON = 1e-7;

// Four running minima: per phase, the best match that is in time for its own literal, and the best that is
// also in time for the other literal through an inverter.
const OWN = 0, SHARED = 2;

/** Picks how to make both literals of one node from the matches that are offered. */
export class Selection {
  readonly #state: CoverState;
  readonly #required: Float64Array;
  readonly #costs = new Float64Array(4);
  readonly #cuts = new Int32Array(4);
  readonly #deadlines = new Float64Array(4);
  readonly #matches: (Match | undefined)[] = [undefined, undefined, undefined, undefined];
  #node = 0;

  constructor(state: CoverState, required: Float64Array) {
    this.#state = state;
    this.#required = required;
  }

  begin(node: number): void {
    this.#node = node;
    for (let phase = 0; phase < 2; phase++) {
      const own = this.#required[2 * node + phase];
      const other = this.#required[2 * node + 1 - phase] - this.#state.inverter.delays[0];
      this.#deadlines[OWN + phase] = own + EPSILON;
      this.#deadlines[SHARED + phase] = Math.min(own, other) + EPSILON;
      this.#costs[OWN + phase] = this.#costs[SHARED + phase] = Infinity;
    }
  }

  /** The cost below which a match that settles at `time` would be of interest. */
  limit(match: Match, time: number): number {
    if (time <= this.#deadlines[SHARED + match.flip]) return this.#costs[SHARED + match.flip];
    return time <= this.#deadlines[OWN + match.flip] ? this.#costs[OWN + match.flip] : -Infinity;
  }

  offer(cut: number, match: Match, time: number, cost: number): void {
    for (let slot = match.flip; slot < 4; slot += 2) {
      if (time > this.#deadlines[slot] || cost >= this.#costs[slot]) continue;
      this.#costs[slot] = cost;
      this.#cuts[slot] = cut;
      this.#matches[slot] = match;
    }
  }

  /** Records the choice and its arrival times. Bit `phase` of `demand` is set if the cover reads that literal. */
  commit(demand: number, inverterCost: number): void {
    const state = this.#state, inverted = this.#invertedPhase(demand, inverterCost);
    for (let phase = 0; phase < 2; phase++) {
      const literal = 2 * this.#node + phase, slot = (inverted < 0 ? OWN : SHARED) + phase;
      state.inverted[literal] = phase === inverted ? 1 : 0;
      if (phase === inverted) continue;
      if (this.#costs[slot] === Infinity) throw new Error("no cell is in time for a node");
      state.match[literal] = this.#matches[slot];
      state.cut[literal] = this.#cuts[slot];
      state.arrival[literal] = state.settles(this.#cuts[slot], this.#matches[slot]!);
    }
    if (inverted < 0) return;
    const literal = 2 * this.#node + inverted;
    state.arrival[literal] = state.arrival[literal ^ 1] + state.inverter.delays[0];
  }

  /** The phase that an inverter should make, or -1 if each gets a match of its own. */
  #invertedPhase(demand: number, inverterCost: number): number {
    const costs = this.#costs;
    const through0 = costs[SHARED + 1] + inverterCost, through1 = costs[SHARED] + inverterCost;
    if (demand === 3) {
      if (costs[OWN] + costs[OWN + 1] < Math.min(through0, through1)) return -1;
      return through0 < through1 ? 0 : 1;
    }
    if (demand === 0) {
      if (through1 <= costs[OWN + 1] && through1 < Infinity) return 1;
      return through0 <= costs[OWN] && through0 < Infinity ? 0 : -1;
    }
    const wanted = demand - 1;
    if ((wanted === 0 ? through0 : through1) < costs[OWN + wanted]) return wanted;
    // The other literal is not read now, but must stay in time for whatever may come to read it.
    const other = costs[OWN + 1 - wanted], shared = costs[SHARED + wanted];
    if (other === Infinity) return 1 - wanted;
    return inverterCost <= other && shared === costs[OWN + wanted] ? 1 - wanted : -1;
  }
}
