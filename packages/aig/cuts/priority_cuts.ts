import type { Aig } from "../aig.ts";
import { CutStore } from "./cut_store.ts";

/** Options for {@linkcode PriorityCuts}. */
export interface CutOptions {
  /** The most leaves in a cut, 2 or more. */
  cutSize: number;
  /** The most cuts that a node keeps, besides the trivial one. */
  cutLimit: number;
  /** The graph's structural choices, as in `ChoiceAig`. A class's head then has the cuts of all members. */
  nextChoice?: Int32Array;
  /**
   * Whether a rank reads the cut's function. If not, only the cuts that rank well get one, which is faster.
   *
   * @default {false}
   */
  ranksByFunction?: boolean;
  /**
   * How many cuts `suggest` may be given.
   *
   * @default {0}
   */
  suggestions?: number;
}

/**
 * The cost of making `node` from `cut`. The lowest are kept, so a cut that is of no use itself but may be
 * part of a larger one should get a high cost. A cut that costs `Infinity` is dropped.
 */
export type CutRank = (cut: number, node: number) => number;

/**
 * The best few cuts of each node, with their functions (Mishchenko and others, "Combinational and sequential
 * mapping with priority cuts", 2007).
 *
 * A mapper calls `update` on the AND nodes in ascending order, once or in each of its passes, and reads a
 * node's cuts with `count` and `cut`. A cut has no leaf that its function ignores, so a redundant node may
 * have cuts of one leaf or none.
 */
export class PriorityCuts extends CutStore {
  readonly #aig: Aig;
  readonly #limit: number;
  readonly #nextChoice: Int32Array | undefined;
  /** Per node, 1 if it is a member of a class but not its head, so that the list's phases are not its own. */
  readonly #isAlternative: Uint8Array;
  readonly #ranksByFunction: boolean;
  /** Each node owns `limit + 1` cuts: those it keeps, best first, and then the trivial one. */
  readonly #counts: Int32Array;
  /** A permutation of `limit + 1` spare cuts: the best so far in order, and then the one being tried. */
  readonly #ranking: Int32Array;
  readonly #costs: Float64Array;
  #ranked = 0;
  /** Per node, the cut that was suggested for it, or 0. */
  readonly #suggested: Int32Array;
  #nextSuggestion: number;

  constructor(aig: Aig, options: CutOptions) {
    const slots = options.cutLimit + 1;
    super(options.cutSize, (aig.size + 1) * slots + (options.suggestions ?? 0));
    this.#aig = aig;
    this.#limit = options.cutLimit;
    this.#nextChoice = options.nextChoice;
    this.#isAlternative = new Uint8Array(aig.size);
    for (const member of options.nextChoice ?? []) this.#isAlternative[member >> 1] = 1;
    this.#ranksByFunction = options.ranksByFunction ?? false;
    this.#counts = new Int32Array(aig.size);
    this.#ranking = new Int32Array(slots).map((_, k) => this.cut(aig.size, k));
    this.#costs = new Float64Array(slots);
    this.#suggested = new Int32Array(aig.size);
    this.#nextSuggestion = this.cut(aig.size + 1, 0);
    for (let node = 1; node < aig.size; node++) this.setTrivial(this.cut(node, 0), node);
  }

  /** How many cuts a node has, the trivial one not counted. */
  count(node: number): number {
    return this.#counts[node];
  }

  /** A node's cut at `place` in the order of cost. It is valid until the node's next update. */
  cut(node: number, place: number): number {
    return (node * (this.#limit + 1) + place) * this.stride;
  }

  /** Gives a node a cut that competes in each of its updates, whether or not its structure has it. See `define`. */
  suggest(node: number, size: number, leaves: Int32Array, table: Int32Array): void {
    this.define(this.#suggested[node] = this.#nextSuggestion, size, leaves, table);
    this.#nextSuggestion += this.stride;
  }

  /** The cut that was suggested for a node, or 0. */
  suggestion(node: number): number {
    return this.#suggested[node];
  }

  /** Finds a node's cuts anew from those of its fanins and its choices. Its best cut so far competes too. */
  update(node: number, rank: CutRank): void {
    this.#ranked = 0;
    if (this.#counts[node] > 0) this.#offerCopy(node, this.cut(node, 0), 0, rank);
    if (this.#suggested[node] !== 0) this.#offerCopy(node, this.#suggested[node], 0, rank);
    this.#offerUnions(node, rank);
    const next = this.#isAlternative[node] ? undefined : this.#nextChoice;
    for (let member = next ? next[node] : 0; member !== 0; member = next![member >> 1]) {
      for (let place = 0; place < this.#counts[member >> 1]; place++) {
        this.#offerCopy(node, this.cut(member >> 1, place), member & 1, rank);
      }
    }
    for (let place = 0; place < this.#ranked; place++) {
      this.copy(this.cut(node, place), this.#ranking[place], 0);
    }
    this.setTrivial(this.cut(node, this.#ranked), node);
    this.#counts[node] = this.#ranked;
  }

  #offerUnions(node: number, rank: CutRank): void {
    const a = this.#aig.fanin0(node), b = this.#aig.fanin1(node), stride = this.stride;
    const firstLeft = this.cut(a >> 1, 0), lastLeft = firstLeft + this.#counts[a >> 1] * stride;
    const firstRight = this.cut(b >> 1, 0), lastRight = firstRight + this.#counts[b >> 1] * stride;
    const early = this.#ranksByFunction;
    for (let left = firstLeft; left <= lastLeft; left += stride) {
      for (let right = firstRight; right <= lastRight; right += stride) {
        const cut = this.#ranking[this.#ranked];
        if (!this.unite(cut, left, right) || this.#isDominated(cut)) continue;
        let cost = early ? 0 : rank(cut, node);
        if (!early && !this.#admits(cost)) continue;
        const shrank = this.conjoin(cut, left, a & 1, right, b & 1);
        if (shrank && this.#isDominated(cut)) continue;
        if (early || shrank) cost = rank(cut, node);
        this.#insert(cut, cost);
      }
    }
  }

  #offerCopy(node: number, source: number, flip: number, rank: CutRank): void {
    if (this.#isDominated(source)) return;
    const cut = this.#ranking[this.#ranked];
    this.copy(cut, source, flip);
    this.#insert(cut, rank(cut, node));
  }

  #isDominated(cut: number): boolean {
    for (let place = 0; place < this.#ranked; place++) {
      if (this.isSubset(this.#ranking[place], cut)) return true;
    }
    return false;
  }

  #admits(cost: number): boolean {
    return cost < (this.#ranked < this.#limit ? Infinity : this.#costs[this.#limit - 1]);
  }

  /** Ranks the cut being tried, and frees those that it dominates at no lower cost, or else the worst. */
  #insert(cut: number, cost: number): void {
    if (!this.#admits(cost)) return;
    const ranking = this.#ranking, costs = this.#costs;
    let place = this.#ranked;
    for (; place > 0 && costs[place - 1] > cost; place--) {
      ranking[place] = ranking[place - 1];
      costs[place] = costs[place - 1];
    }
    ranking[place] = cut;
    costs[place] = cost;
    let kept = place + 1;
    for (let later = kept; later <= this.#ranked; later++) {
      const other = ranking[later];
      if (this.isSubset(cut, other)) continue;
      ranking[later] = ranking[kept];
      ranking[kept] = other;
      costs[kept++] = costs[later];
    }
    this.#ranked = Math.min(kept, this.#limit);
  }
}
