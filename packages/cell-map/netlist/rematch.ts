import { bitAt, tabulate } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Match } from "../matching/assignment.ts";
import type { Gate, Netlist } from "./netlist.ts";
import { MAX_SUPPORT, Projection } from "./projection.ts";
import { Window } from "./window.ts";

/** Words of simulation that make one unit of work. */
const WORDS_PER_WORK = 16;

/** The most divisors that are tried in the place of one leaf. */
const MAX_SUBSTITUTES = 4;

/** A match as a gate whose leaves are places in the support, without those that the match leaves out. */
function shapeOf({ form, leaves, phases, flip }: Match): Gate {
  const ownPhases = leaves.reduce((bits, leaf, k) => bits | (phases >> leaf & 1) << k, 0);
  return {
    leaves,
    table: tabulate(leaves.length, (minterm) => bitAt(form.table, minterm ^ ownPhases) !== flip),
    match: { form, leaves: leaves.map((_, k) => k), phases: ownPhases, flip },
  };
}

/**
 * Matches the gates of a mapped netlist again, now with their don't cares and over other signals nearby. A
 * cell may then stand for a function that it equals only where that matters.
 */
export class Rematcher {
  readonly #netlist: Netlist;
  readonly #random: Random;
  readonly #budget: Budget;
  readonly #fanouts: number[][];
  readonly #window: Window;
  readonly #projection: Projection;
  readonly #maxSupport: number;
  readonly #shapes = new WeakMap<Match, Gate>();
  #pivot = 0;
  #noise = 0;
  #best: Gate | undefined;
  #bestCost = 0;

  constructor(netlist: Netlist, random: Random, budget: Budget) {
    this.#netlist = netlist;
    this.#random = random;
    this.#budget = budget;
    this.#fanouts = netlist.fanouts();
    this.#window = new Window(netlist, this.#fanouts);
    this.#projection = new Projection(this.#window);
    this.#maxSupport = Math.min(MAX_SUPPORT, netlist.matcher.widest);
  }

  /** Gives each gate its cheapest other form, if that costs no more. Up to `noise` of area is forgiven. */
  pass(noise: number): void {
    const netlist = this.#netlist, window = this.#window, projection = this.#projection;
    this.#noise = noise;
    for (let pivot = netlist.gates.length - 1; pivot >= netlist.inputCount; pivot--) {
      if (!netlist.isUsed(pivot)) continue;
      window.work = projection.work = 0;
      this.#visit(pivot);
      if (!this.#budget.spend(1 + (window.work + projection.work) / WORDS_PER_WORK)) return;
    }
  }

  #visit(pivot: number): void {
    const netlist = this.#netlist, { leaves } = netlist.gates[pivot]!;
    this.#pivot = pivot;
    this.#best = undefined;
    this.#bestCost = 0;
    this.#window.open(pivot, this.#random.below(4) > 0);
    if (leaves.length <= this.#maxSupport) this.#tryWithOneMore(leaves);
    for (const leaf of leaves) {
      const others = leaves.filter((other) => other !== leaf), inner = netlist.gates[leaf]?.leaves ?? [];
      this.#tryWithOneMore(others, leaf);
      if (inner.length > 0 && inner.every((signal) => this.#window.has(signal))) {
        this.#tryWithOneMore([...new Set([...others, ...inner])], leaf);
      }
    }
    if (leaves.length > 2) this.#tryWithOneMore([leaves[this.#random.below(leaves.length)]]);
    this.#adopt(this.#best);
  }

  #adopt(gate: Gate | undefined): void {
    if (!gate) return;
    const pivot = this.#pivot;
    for (const leaf of gate.leaves) if (!this.#fanouts[leaf].includes(pivot)) this.#fanouts[leaf].push(pivot);
    this.#netlist.replace(pivot, gate);
  }

  /** Tries a support, or if it does not suffice, each way to complete it with a divisor other than `dropped`. */
  #tryWithOneMore(support: readonly number[], dropped = -1): void {
    const projection = this.#projection, { divisors } = this.#window;
    if (support.length > this.#maxSupport) return;
    projection.start(support);
    if (projection.suffices) return this.#tryMatches(support);
    if (support.length === this.#maxSupport) return;
    projection.work += 4 * divisors.length;
    const substitutes = divisors.filter((divisor) => divisor !== dropped && projection.sufficesWith(divisor));
    for (const divisor of this.#random.shuffle(substitutes).slice(0, MAX_SUBSTITUTES)) {
      const completed = [...support, divisor];
      projection.start(completed);
      this.#tryMatches(completed);
    }
  }

  #tryMatches(support: readonly number[]): void {
    const netlist = this.#netlist, pivot = this.#pivot;
    const matches = netlist.matcher.matchesWithDontCares(...this.#projection.tables(), support.length);
    this.#budget.spend(20 + 6 * matches.length);
    for (const match of matches) {
      if (!this.#shapes.has(match)) this.#shapes.set(match, shapeOf(match));
      const shape = this.#shapes.get(match)!;
      const gate = {
        leaves: shape.leaves.map((leaf) => support[leaf]),
        table: shape.table,
        match: shape.match,
      };
      if (!netlist.isInTime(pivot, gate)) continue;
      const cost = netlist.costOf(pivot, gate) - this.#noise * this.#random.fraction();
      if (cost >= this.#bestCost) continue;
      this.#best = gate;
      this.#bestCost = cost;
    }
  }
}
