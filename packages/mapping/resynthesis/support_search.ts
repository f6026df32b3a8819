import { lowestBit, popCount } from "@logos-stream/aig/unstable";
import { type Editor, FIRST_INPUT, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Energy } from "./energy.ts";
import type { PartialFunction } from "./partial_function.ts";
import type { PatternClasses } from "./pattern_classes.ts";

/** How many divisors compete for a place that is not the last. */
const SHORTLIST = 16;
/** How many of them are tried for the last place but one. */
const BRANCHES = 2;
/** The pairs that sift all nodes before any is looked at, and the pairs that rate the shortlist. */
const SIFTING_PAIRS = 8;
const RATING_PAIRS = 16;
/** The weight of chance against a divisor's price. */
const PRICE_NOISE = 0.2;
/** A score is the share of the pairs that a node separates. These weigh chance and the price against it. */
const SCORE_NOISE = 0.125;
const SCORE_PER_PRICE = 0.25;
const DIVISOR_WORK = 25;

/**
 * Looks for other fanins for the pivot. It is a set-covering problem: each pair of an ON and an OFF pattern must be
 * told apart by some fanin. Some fanins stay, sampled pairs guide the choice of new ones nearby, and the last may be
 * any node of the netlist.
 */
export class SupportSearch {
  /** The rows that a search reserves. */
  static readonly SPARE_ROWS = 2;
  readonly #editor: Editor;
  readonly #energy: Energy;
  readonly #classes: PatternClasses;
  /** The fanins so far. */
  readonly #support: PartialFunction;
  /** Rows with a bit for each node: all of them, and those that may yet resolve every conflict. */
  readonly #everyNode: number;
  readonly #candidates: number;
  /** Equal to `#stamp` for the nodes that the shortlist has considered. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  readonly #shortlist = new Int32Array(SHORTLIST);
  /** Negative until the shortlist is drawn. */
  #listed = 0;
  readonly #reached = new Int32Array(16 + SHORTLIST);
  readonly #separated = new Int32Array(SHORTLIST);
  /** Per level, the shortlist's scores. */
  readonly #scores = new Float64Array(8 * SHORTLIST);
  #fanins: Int32Array = new Int32Array(0);
  #dropped = 0;
  #latest = 0;

  /** A search leaves what it finds in the fanins of `support`. */
  constructor(editor: Editor, energy: Energy, classes: PatternClasses, support: PartialFunction) {
    const { signatures, graph } = editor;
    this.#editor = editor;
    this.#energy = energy;
    this.#classes = classes;
    this.#support = support;
    this.#everyNode = signatures.reserve(1);
    this.#candidates = signatures.reserve(1);
    for (let node = FIRST_INPUT; node < graph.gateLimit; node++) {
      signatures.data[this.#everyNode + (node >> 5)] |= 1 << node;
    }
    this.#stamps = new Int32Array(graph.gateLimit);
  }

  /**
   * Looks for at most `maxSize` fanins that settle by `latest`. `fanins` has the pivot's present ones, of which the first
   * `dropped` are given up, and the very first for good.
   */
  find(
    fanins: Int32Array,
    dropped: number,
    maxSize: number,
    latest: number,
    count: number = this.#editor.graph.faninCounts[this.#editor.window.pivot],
  ): boolean {
    const support = this.#support;
    support.size = 0;
    for (let k = dropped; k < count; k++) if (!this.#push(fanins[k])) return true;
    this.#fanins = fanins;
    this.#dropped = dropped;
    this.#latest = latest;
    this.#listed = -1;
    for (let k = 0; k < dropped; k++) this.#energy.refer(fanins[k], -1);
    const found = support.size < maxSize && this.#extend(maxSize);
    this.#energy.restore();
    return found;
  }

  /** Adds a fanin, and returns whether conflicts remain. */
  #push(node: number): boolean {
    this.#support.fanins[this.#support.size] = node;
    return this.#classes.split(this.#support.size++, node);
  }

  #isDivisor(node: number): boolean {
    const { graph, timer, window } = this.#editor;
    if (node === this.#fanins[0] || node >= graph.firstGate && !graph.isGate(node)) return false;
    // Where inverters are gates, matching chooses the phases, so a node stands for its inverter too.
    if (!graph.costs.programmable && node >= graph.firstGate && graph.faninCounts[node] === 1) return false;
    return timer.arrivals[node] <= this.#latest && !window.dependsOnPivot(node);
  }

  #extend(maxSize: number): boolean {
    const level = this.#support.size;
    const scores = this.#scores;
    const first = level * SHORTLIST;
    if (this.#finish()) return true;
    if (level + 2 > maxSize) return false;
    if (this.#listed < 0) this.#drawShortlist();
    this.#score(maxSize - level);
    for (let tries = level + 2 === maxSize ? BRANCHES : 1; tries > 0 && this.#listed > 0; tries--) {
      let best = 0;
      for (let k = 1; k < this.#listed; k++) if (scores[first + k] > scores[first + best]) best = k;
      if (scores[first + best] === 0) break;
      scores[first + best] = 0;
      if (!this.#push(this.#shortlist[best]) || this.#extend(maxSize)) return true;
      this.#support.size = level;
    }
    return false;
  }

  /** Adds the cheapest divisor that resolves every conflict, if there is one. */
  #finish(): boolean {
    const { signatures, random } = this.#editor;
    const { data } = signatures;
    const classes = this.#classes;
    const candidates = this.#candidates;
    const level = this.#support.size;
    for (let pair = 0; pair < SIFTING_PAIRS; pair++) {
      classes.drawPair(level, pair);
      const source = pair === 0 ? this.#everyNode : candidates;
      if (!signatures.keepDistinguishing(candidates, source, classes.onPattern, classes.offPattern)) {
        return false;
      }
    }
    let best = -1;
    let lowest = Infinity;
    for (let word = 0; word < signatures.setWords; word++) {
      while (data[candidates + word] !== 0) {
        const node = 32 * word + lowestBit(data[candidates + word]);
        data[candidates + word] ^= 1 << node;
        this.#editor.charge(DIVISOR_WORK);
        const price = this.#energy.priceOf(node) + PRICE_NOISE * random.fraction();
        if (price >= lowest || !this.#isDivisor(node)) continue;
        if (classes.isResolvedBy(level, node)) {
          best = node;
          lowest = price;
        } else signatures.keepDistinguishing(candidates, candidates, classes.onPattern, classes.offPattern);
      }
    }
    this.#editor.charge(signatures.setWords);
    if (best >= 0) this.#support.fanins[this.#support.size++] = best;
    return best >= 0;
  }

  /** Rates the shortlist by the sampled pairs that each node separates, alone and with its best partner. */
  #score(places: number): void {
    const { signatures, random } = this.#editor;
    const { data } = signatures;
    const classes = this.#classes;
    const separated = this.#separated;
    const level = this.#support.size;
    const offset = random.below(256);
    for (let k = 0; k < this.#listed; k++) separated[k] = 0;
    for (let pair = 0; pair < RATING_PAIRS; pair++) {
      classes.drawPair(level, offset + pair);
      const { onPattern, offPattern } = classes;
      for (let k = 0; k < this.#listed; k++) {
        const row = signatures.row(this.#shortlist[k]);
        const differs = data[row + (onPattern >> 5)] >> onPattern ^
          data[row + (offPattern >> 5)] >> offPattern;
        separated[k] |= (differs & 1) << pair;
      }
    }
    for (let k = 0; k < this.#listed; k++) {
      const share = popCount(separated[k]) / RATING_PAIRS;
      let partner = 0;
      while (partner < this.#listed && (separated[k] | separated[partner]) !== (1 << RATING_PAIRS) - 1) {
        partner++;
      }
      const bonus = (partner < this.#listed ? 0.5 : 0) + SCORE_NOISE * random.fraction() +
        SCORE_PER_PRICE * (1 - this.#energy.priceOf(this.#shortlist[k]));
      this.#scores[level * SHORTLIST + k] = share * places < 1 ? 0 : share + bonus;
    }
    this.#editor.charge(this.#listed * (4 * RATING_PAIRS + 40));
  }

  /** The dropped fanins' own fanins first, then nodes that a short random walk reaches. */
  #drawShortlist(): void {
    const { graph, random } = this.#editor;
    const support = this.#support;
    const reached = this.#reached;
    let count = 0;
    this.#listed = 0;
    this.#stamp++;
    for (let k = 0; k < support.size; k++) this.#stamps[reached[count++] = support.fanins[k]] = this.#stamp;
    for (let k = 0; k < this.#dropped; k++) {
      const node = reached[count++] = this.#fanins[k];
      this.#consider(node);
      for (let pin = 0; pin < graph.faninCounts[node] && node >= graph.firstGate; pin++) {
        this.#consider(graph.fanins[node << PIN_BITS | pin]);
      }
    }
    for (let k = 0; k < this.#listed; k++) reached[count++] = this.#shortlist[k];
    for (let step = 0; step < 2 * SHORTLIST && this.#listed < SHORTLIST; step++) {
      const chance = random.word() >>> 2;
      const from = reached[(chance >> 14) % count];
      const fanouts = graph.fanouts[from];
      const goesDown = (chance & 1) === 1 && from >= graph.firstGate && graph.faninCounts[from] > 0;
      if (!goesDown && fanouts.length === 0) continue;
      const node = goesDown
        ? graph.fanins[from << PIN_BITS | (chance >> 1 & 0x1fff) % graph.faninCounts[from]]
        : fanouts[(chance >> 1 & 0x1fff) % fanouts.length] >> PIN_BITS;
      if (this.#consider(node)) reached[count++] = node;
    }
    this.#editor.charge(60 * SHORTLIST);
  }

  #consider(node: number): boolean {
    if (this.#stamps[node] === this.#stamp || this.#listed === SHORTLIST) return false;
    this.#stamps[node] = this.#stamp;
    if (node < FIRST_INPUT || !this.#isDivisor(node)) return false;
    this.#shortlist[this.#listed++] = node;
    return true;
  }
}
