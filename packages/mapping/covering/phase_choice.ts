import { MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Match } from "./matcher.ts";

/** Per phase there are two slots: the best gate for that literal, and the best that serves both through an inverter. */
export const OWN = 0;
export const SHARED = 2;

/** Picks how to make both literals of one node, from the gates that are offered. */
export class PhaseChoice {
  /** Per slot, the time by which its gate must settle. The caller sets them. */
  readonly deadlines: Float64Array = new Float64Array(4);
  readonly matches: (Match | undefined)[] = [undefined, undefined, undefined, undefined];
  /** Per slot, shifted by `PIN_BITS`, the literals that its gate reads. */
  readonly sources: Int32Array = new Int32Array(4 * MAX_FANINS);
  readonly #costs = new Float64Array(4);

  clear(): void {
    this.#costs.fill(Infinity);
  }

  /** The cost below which a gate for a phase that settles at `time` would be of interest. */
  limit(phase: number, time: number): number {
    if (time <= this.deadlines[SHARED + phase]) return this.#costs[SHARED + phase];
    return time <= this.deadlines[OWN + phase] ? this.#costs[OWN + phase] : -Infinity;
  }

  offer(match: Match, sources: Int32Array, time: number, cost: number): void {
    for (let slot = match.flip; slot < 4; slot += 2) {
      if (time > this.deadlines[slot] || cost >= this.#costs[slot]) continue;
      this.#costs[slot] = cost;
      this.matches[slot] = match;
      for (let k = 0; k < match.sources.length; k++) this.sources[slot << PIN_BITS | k] = sources[k];
    }
  }

  /** The phase that an inverter should make, or -1 for none. Bit `phase` of `demand` is set if that literal is read. */
  invertedPhase(demand: number, inverterCost: number): number {
    const costs = this.#costs;
    const through0 = costs[SHARED + 1] + inverterCost;
    const through1 = costs[SHARED] + inverterCost;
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
    const other = costs[OWN + 1 - wanted];
    if (other === Infinity) return 1 - wanted;
    return inverterCost <= other && costs[SHARED + wanted] === costs[OWN + wanted] ? 1 - wanted : -1;
  }
}
