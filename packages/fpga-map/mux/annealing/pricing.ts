import type { Random } from "@logos-stream/mbd-core/unstable";
import { EDGE_ENERGY, type Energy } from "../../rewiring/energy.ts";
import type { CellGraph } from "./cell_graph.ts";
import { type Divisors, MAX_DIVISORS } from "./cell_search.ts";

/** Up to this much is added to each divisor's price, so that the search does not always find the same cell. */
const NOISE = 0.15;
/** The steps of the random walk that looks for divisors. */
const WALK_STEPS = 60;

/** The signals near a pivot, with what it would cost to read them. */
export class Pricing implements Divisors {
  count = 2;
  readonly signals = new Int32Array(MAX_DIVISORS).fill(1, 1, 2);
  readonly prices = new Float64Array(MAX_DIVISORS);
  readonly #energy: Energy;
  readonly #graph: CellGraph;
  readonly #random: Random;
  readonly #listed: Int32Array;
  #list = 0;

  constructor(graph: CellGraph, energy: Energy, random: Random) {
    this.#energy = energy;
    this.#graph = graph;
    this.#random = random;
    this.#listed = new Int32Array(graph.capacity);
  }

  /** The rise in energy if the signals got one more user. */
  priceOf(signals: readonly number[]): number {
    this.#energy.attach(signals);
    return this.#energy.detach(signals);
  }

  /** Chooses divisors for a pivot whose own fanins do not count it as a user. */
  collect(pivot: number, admits: (signal: number) => boolean): void {
    const { fanins, fanouts, references } = this.#graph, random = this.#random, near = [pivot];
    this.#listed[pivot] = ++this.#list;
    this.count = 2;
    const meet = (signal: number): void => {
      if (this.#listed[signal] === this.#list || this.count === MAX_DIVISORS) return;
      this.#listed[signal] = this.#list;
      near.push(signal);
      if (admits(signal)) this.#insert(signal);
    };
    fanins[pivot].forEach(meet);
    for (const fanin of fanins[pivot]) if (references[fanin] === 0) fanins[fanin].forEach(meet);
    for (let step = 0; step < WALK_STEPS && this.count < MAX_DIVISORS; step++) {
      const from = near[random.below(near.length)];
      const ways = fanins[from].length > 0 && random.below(2) === 0 ? fanins[from] : fanouts[from];
      if (ways.length > 0) meet(ways[random.below(ways.length)]);
    }
  }

  #insert(signal: number): void {
    const { signals, prices } = this, isUsed = this.#graph.references[signal] > 0;
    const rise = isUsed ? EDGE_ENERGY + this.#energy.priceOf(signal) : this.priceOf([signal]);
    const price = rise + NOISE * this.#random.fraction();
    let place = this.count++;
    for (; prices[place - 1] > price; place--) {
      signals[place] = signals[place - 1];
      prices[place] = prices[place - 1];
    }
    signals[place] = signal;
    prices[place] = price;
  }
}
