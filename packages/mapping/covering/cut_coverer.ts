import { type CutRank, wordCount } from "@logos-stream/aig/unstable";
import { Gate, type NetlistBuilder, TIME_EPSILON } from "@logos-stream/netlist/unstable";
import { Coverer, type CoverTask, DELAY_COST, type Measure } from "./coverer.ts";

/** The area of a wire, in gates: of two covers of one size, the one with fewer wires routes better. */
const WIRE_AREA = 0.02;
/** Among cuts that are equally fast, a leaf counts as this many gates, since small cuts grow into fast ones. */
const LEAF_AREA = 4;
/** Exact area looks this many gates deep, which keeps a long chain from taking quadratic time. */
const EXACT_AREA_DEPTH = 8;

/** Covers with programmable gates. Every cut is a gate, and a node's chosen cut is always its first. */
export class CutCoverer extends Coverer {
  /** Per number of leaves, a gate's area with its wires; and times 8 plus a pin, that pin's delay. */
  readonly #areas: Float64Array;
  readonly #delays = new Float64Array(9 * 8);
  readonly #hasEvenPins: boolean;
  /** The nodes that one measurement of exact area has counted. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  /** The leaves of the cut that was timed last, the latest first, if the pins differ. */
  readonly #byArrival = new Int32Array(8);
  readonly #gate = new Gate();

  /** Each node keeps `cutLimit` cuts. */
  constructor(task: CoverTask, cutLimit: number) {
    const { target } = task;
    super(task, { cutSize: target.maxFanins, cutLimit });
    this.#areas = new Float64Array(target.maxFanins + 1);
    for (let size = 2; size <= target.maxFanins; size++) {
      this.#areas[size] = target.area(size) / target.unitArea + WIRE_AREA * size;
      for (let pin = 0; pin < size; pin++) this.#delays[8 * size + pin] = target.delay(size, pin);
    }
    this.#hasEvenPins = this.#delays.every((delay, at) => delay === 0 || delay === this.#delays[at & ~7]);
    this.#stamps = new Int32Array(this.aig.size);
  }

  protected pass(measure: Measure): void {
    const { aig, cuts } = this;
    const rank = this.#rankBy(measure);
    for (const node of this.order) {
      if (!aig.isAnd(node)) {
        this.timeBox(node);
        continue;
      }
      const cut = cuts.cut(node, 0);
      const isUsed = measure === "exact" && this.references[node] > 0;
      if (isUsed) this.#reference(cut, -1, EXACT_AREA_DEPTH);
      cuts.update(node, rank);
      this.arrivals[node] = this.#arrivalOf(cut);
      this.flows[node] = this.#flowOf(cut) / Math.max(1, this.expectedFanouts[node]);
      if (isUsed) this.#reference(cut, 1, EXACT_AREA_DEPTH);
    }
  }

  protected needSources(node: number): number {
    const { cuts } = this;
    if (this.references[node] > 0 && this.aig.isAnd(node)) {
      const cut = cuts.cut(node, 0);
      const size = cuts.size(cut);
      this.#arrivalOf(cut);
      for (let k = 0; k < size; k++) {
        const leaf = this.#hasEvenPins ? cuts.leaf(cut, k) : this.#byArrival[k];
        this.need(leaf, this.required[node] - this.#delays[8 * size + k]);
      }
    }
    return this.references[node];
  }

  protected build(node: number, builder: NetlistBuilder, images: Int32Array): void {
    if (this.references[node] === 0 || !this.aig.isAnd(node)) return;
    const { cuts } = this;
    const gate = this.#gate;
    const cut = cuts.cut(node, 0);
    gate.size = gate.kind = cuts.size(cut);
    for (let k = 0; k < gate.size; k++) gate.fanins[k] = images[cuts.leaf(cut, k)];
    for (let word = 0; word < wordCount(gate.size); word++) gate.table[word] = cuts.tableWord(cut, word);
    images[node] = builder.add(gate);
  }

  #rankBy(measure: Measure): CutRank {
    switch (measure) {
      case "delay":
        return (cut) => {
          const arrival = Math.max(this.#arrivalOf(cut), -DELAY_COST);
          return this.delayCost * arrival + this.#flowOf(cut) + LEAF_AREA * this.cuts.size(cut);
        };
      case "flow":
        return (cut, node) => this.#lateness(cut, node) + this.#flowOf(cut);
      case "exact":
        return (cut, node) => {
          this.#stamp++;
          return this.#lateness(cut, node) + this.#addedArea(cut, EXACT_AREA_DEPTH) +
            this.#flowOf(cut) / 1024;
        };
    }
  }

  #arrivalOf(cut: number): number {
    const cuts = this.cuts;
    const arrivals = this.arrivals;
    const size = cuts.size(cut);
    let arrival = -Infinity;
    if (this.#hasEvenPins) {
      for (let k = 0; k < size; k++) arrival = Math.max(arrival, arrivals[cuts.leaf(cut, k)]);
      return arrival + this.#delays[8 * size];
    }
    const sorted = this.#byArrival;
    for (let k = 0; k < size; k++) {
      const leaf = cuts.leaf(cut, k);
      let at = k;
      for (; at > 0 && arrivals[sorted[at - 1]] < arrivals[leaf]; at--) sorted[at] = sorted[at - 1];
      sorted[at] = leaf;
    }
    for (let k = 0; k < size; k++) {
      arrival = Math.max(arrival, arrivals[sorted[k]] + this.#delays[8 * size + k]);
    }
    return arrival;
  }

  #flowOf(cut: number): number {
    const size = this.cuts.size(cut);
    let flow = this.#areas[size];
    for (let k = 0; k < size; k++) flow += this.flows[this.cuts.leaf(cut, k)];
    return flow;
  }

  #lateness(cut: number, node: number): number {
    if (this.required[node] === Infinity) return 0;
    const lateness = this.#arrivalOf(cut) - this.required[node];
    return lateness > TIME_EPSILON ? DELAY_COST + this.delayCost * lateness : 0;
  }

  /** The area of a cut and of the gates below it that are not in the cover. */
  #addedArea(cut: number, depth: number): number {
    const cuts = this.cuts;
    let area = this.#areas[cuts.size(cut)];
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k);
      if (this.references[leaf] > 0 || !this.aig.isAnd(leaf) || this.#stamps[leaf] === this.#stamp) {
        continue;
      }
      this.#stamps[leaf] = this.#stamp;
      area += depth > 0 ? this.#addedArea(cuts.cut(leaf, 0), depth - 1) : this.flows[leaf];
    }
    return area;
  }

  /** Adds a cut to the cover (`step` 1) or takes it out (-1), with the gates that only it uses. */
  #reference(cut: number, step: number, depth: number): void {
    const cuts = this.cuts;
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k);
      const changes = this.references[leaf] === (step > 0 ? 0 : 1);
      this.references[leaf] += step;
      if (changes && depth > 0 && this.aig.isAnd(leaf)) this.#reference(cuts.cut(leaf, 0), step, depth - 1);
    }
  }
}
