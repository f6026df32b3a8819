import { type Energy, PIN_ENERGY } from "@logos-stream/mapping/unstable";
import { type Editor, FIRST_INPUT, PIN_BITS } from "@logos-stream/netlist/unstable";
import { type Divisors, MAX_DIVISORS } from "./cell_search.ts";

/** Up to this much is added to each divisor's price, so that the search does not always find the same cell. */
const NOISE = 0.15;
/** The steps of the random walk that looks for divisors. */
const WALK_STEPS = 60;

/** The signals near a pivot, with what it would cost to read them. */
export class Pricing implements Divisors {
  count = 2;
  readonly signals = new Int32Array(MAX_DIVISORS).fill(1, 1, 2);
  readonly rows = new Int32Array(MAX_DIVISORS);
  readonly prices = new Float64Array(MAX_DIVISORS);
  readonly #editor: Editor;
  readonly #energy: Energy;
  /** The nodes that the walk has met, for which `#stamps` equals `#stamp`. */
  readonly #near: number[] = [];
  readonly #stamps: Int32Array;
  #stamp = 0;
  #banned = 0;
  #latest = 0;

  constructor(editor: Editor, energy: Energy) {
    this.#editor = editor;
    this.#energy = energy;
    this.#stamps = new Int32Array(editor.graph.gateLimit);
  }

  /** Lets a gate's fanins not count it as a reader until the energy is restored, and returns the fall. */
  release(node: number): number {
    const { fanins, faninCounts } = this.#editor.graph;
    let fall = 0;
    for (let k = 0; k < faninCounts[node]; k++) {
      fall += PIN_ENERGY - this.#energy.refer(fanins[node << PIN_BITS | k], -1);
    }
    return fall;
  }

  /** The rise in energy if the signals got one more reader. */
  priceOf(signals: readonly number[]): number {
    let rise = 0;
    for (const signal of signals) rise += PIN_ENERGY + this.#energy.refer(signal, 1);
    for (const signal of signals) this.#energy.refer(signal, -1);
    return rise;
  }

  /** Chooses divisors that settle by `latest`, other than `banned`, for a pivot that has been released. */
  collect(pivot: number, banned: number, latest: number): void {
    const { graph, signatures, random } = this.#editor;
    const { fanins, faninCounts } = graph;
    const near = this.#near;
    this.#stamps[pivot] = ++this.#stamp;
    this.#banned = banned;
    this.#latest = latest;
    this.count = 2;
    near.length = 0;
    near.push(pivot);
    this.#meetFanins(pivot);
    for (let k = 0; k < faninCounts[pivot]; k++) {
      const fanin = fanins[pivot << PIN_BITS | k];
      if (fanin >= graph.firstGate && graph.references[fanin] === 0) this.#meetFanins(fanin);
    }
    for (let step = 0; step < WALK_STEPS && this.count < MAX_DIVISORS; step++) {
      const from = near[random.below(near.length)];
      const fanouts = graph.fanouts[from];
      if (from >= graph.firstGate && random.word() < 0) {
        this.#meet(fanins[from << PIN_BITS | random.below(faninCounts[from])]);
      } else if (fanouts.length > 0) this.#meet(fanouts[random.below(fanouts.length)] >> PIN_BITS);
    }
    for (let k = 0; k < this.count; k++) this.rows[k] = signatures.row(this.signals[k]);
  }

  #meetFanins(node: number): void {
    const { fanins, faninCounts } = this.#editor.graph;
    for (let k = 0; k < faninCounts[node]; k++) this.#meet(fanins[node << PIN_BITS | k]);
  }

  #meet(node: number): void {
    const { timer, window } = this.#editor;
    if (node < FIRST_INPUT || this.#stamps[node] === this.#stamp || this.count === MAX_DIVISORS) return;
    this.#stamps[node] = this.#stamp;
    this.#near.push(node);
    if (node !== this.#banned && timer.arrivals[node] <= this.#latest && !window.dependsOnPivot(node)) {
      this.#insert(node);
    }
  }

  #insert(signal: number): void {
    const { signals, prices } = this;
    const { graph, random } = this.#editor;
    const rise = graph.references[signal] > 0
      ? PIN_ENERGY + this.#energy.priceOf(signal)
      : this.priceOf([signal]);
    const price = rise + NOISE * random.fraction();
    let place = this.count++;
    for (; prices[place - 1] > price; place--) {
      signals[place] = signals[place - 1];
      prices[place] = prices[place - 1];
    }
    signals[place] = signal;
    prices[place] = price;
  }
}
