import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { EPSILON, type Gate, type Netlist } from "./netlist.ts";

/** The gates of one trial. Random phases for a whole large netlist would undo more than they find. */
const REGION_SIZE = 10;

/** The work of trying one variant of a gate. */
const TRIAL_WORK = 4;

/**
 * Phase optimization (Jacobi, section 7.3.8): a gate becomes its complement, its De Morgan dual or any other
 * cell that computes it up to phases, wherever that saves inverters.
 */
export class PhaseOptimizer {
  readonly #netlist: Netlist;
  readonly #budget: Budget;
  readonly #fanouts: number[][];
  readonly #variants: Gate[][];
  /** The gates in use. */
  readonly #signals: number[] = [];

  constructor(netlist: Netlist, budget: Budget) {
    this.#netlist = netlist;
    this.#budget = budget;
    this.#fanouts = netlist.fanouts();
    this.#variants = netlist.gates.map((gate, signal) => {
      if (!gate || !netlist.isUsed(signal)) return [];
      this.#signals.push(signal);
      const others = netlist.matcher.matches(gate.table, gate.leaves.length).map((match) => ({
        ...gate,
        match,
      }));
      return [
        gate,
        ...others.filter((other) => other.match !== gate.match && netlist.isInTime(signal, other)),
      ];
    });
  }

  /** The greedy method: around each gate, makes the change that saves most, until none saves anything. */
  greedy(random: Random): void {
    for (const signal of this.#signals) {
      if (this.#budget.exhausted) return;
      if (this.#descend([signal])) this.#descend(this.#region(signal, random));
    }
  }

  /** The stochastic method: random phases and then the greedy method, kept unless the area has grown. */
  stochastic(trialsPerGate: number, random: Random): void {
    const netlist = this.#netlist, signals = this.#signals;
    for (let trial = 0; trial < trialsPerGate * signals.length && !this.#budget.exhausted; trial++) {
      const region = this.#region(signals[random.below(signals.length)], random);
      const area = netlist.area, former = region.map((signal) => netlist.gates[signal]!);
      for (const signal of region) {
        netlist.replace(signal, this.#variants[signal][random.below(this.#variants[signal].length)]);
      }
      this.#descend(region);
      if (netlist.area > area + EPSILON) region.forEach((signal, k) => netlist.replace(signal, former[k]));
    }
  }

  /** Returns whether anything changed. */
  #descend(region: number[]): boolean {
    const netlist = this.#netlist;
    for (let changed = false;; changed = true) {
      let lowest = -EPSILON, bestSignal = -1, best: Gate | undefined;
      for (const signal of region) {
        this.#budget.spend(TRIAL_WORK * this.#variants[signal].length);
        for (const variant of this.#variants[signal]) {
          const cost = variant === netlist.gates[signal] ? 0 : netlist.costOf(signal, variant);
          if (cost >= lowest) continue;
          lowest = cost;
          bestSignal = signal;
          best = variant;
        }
      }
      if (!best) return changed;
      netlist.replace(bestSignal, best);
    }
  }

  /** Gates that share inverters with `start`, directly or through each other. */
  #region(start: number, random: Random): number[] {
    const region = [start], size = 2 + random.below(REGION_SIZE - 1);
    for (let step = 0; step < 3 * size && region.length < size; step++) {
      const member = region[random.below(region.length)], { leaves } = this.#netlist.gates[member]!;
      const wire = leaves[random.below(leaves.length + 1)] ?? member, readers = this.#fanouts[wire];
      const next = wire !== member && random.word() < 0
        ? wire
        : readers[random.below(readers.length)] ?? wire;
      if (this.#variants[next].length > 0 && !region.includes(next)) region.push(next);
    }
    return region;
  }
}
