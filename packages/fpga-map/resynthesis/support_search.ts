import { popCount } from "@logos-stream/aig/unstable";
import type { Workbench } from "./workbench.ts";

/** How many divisors compete for a place that is not the last. */
const SHORTLIST = 16;
/** How many of them are tried for the last place but one. */
const BRANCHES = 2;
/** The weight of chance against a divisor's price. */
const PRICE_NOISE = 0.2;
/** A score counts separated pairs, of 32. These weigh chance and the price against them. */
const SCORE_NOISE = 4, SCORE_PER_PRICE = 8;

/**
 * Looks for other fanins for the pivot. It is a set-covering problem: each pair of an ON and an OFF pattern
 * must be told apart by some fanin. Some fanins stay, sampled pairs guide the choice of new ones, and the last
 * is found by an exact scan of all divisors.
 */
export class SupportSearch {
  readonly #bench: Workbench;
  readonly #divisors: Int32Array;
  #divisorCount = 0;
  /** Equal to `#stamp` for the nodes that the shortlist has considered. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  #shortlist: number[] = [];
  readonly #resolvers: number[] = [];
  readonly #separated = new Int32Array(SHORTLIST);
  #support: number[] = [];
  #dropped: readonly number[] = [];
  #levelLimit = 0;

  constructor(bench: Workbench) {
    this.#bench = bench;
    this.#divisors = new Int32Array(bench.graph.capacity);
    this.#stamps = new Int32Array(bench.graph.capacity);
  }

  /** Collects the nodes that the window's pivot may use: none that depends on it, or reaches `levelLimit`. */
  collectDivisors(levelLimit: number): void {
    const { graph } = this.#bench, divisors = this.#divisors;
    this.#levelLimit = levelLimit;
    let count = 0;
    for (let node = 1; node <= graph.inputCount; node++) if (this.#isDivisor(node)) divisors[count++] = node;
    for (const node of graph.gates) if (this.#isDivisor(node)) divisors[count++] = node;
    this.#divisorCount = count;
    this.#bench.charge(3 * (graph.inputCount + graph.gates.length));
  }

  /** At most `size` fanins for the pivot that begin with some of `kept` and never include `dropped[0]`. */
  find(kept: readonly number[], dropped: readonly number[], size: number): number[] | undefined {
    const { classes, energy } = this.#bench, support: number[] = this.#support = [];
    for (const node of kept) if (!classes.split(support.push(node) - 1, node)) return support;
    this.#dropped = dropped;
    this.#shortlist = [];
    energy.detach(dropped);
    const found = support.length < size && this.#extend(size);
    energy.attach(dropped);
    return found ? support : undefined;
  }

  #isDivisor(node: number): boolean {
    return !this.#bench.window.dependsOnPivot(node) && this.#bench.arrivesBefore(node, this.#levelLimit);
  }

  #extend(size: number): boolean {
    const support = this.#support, level = support.length;
    if (this.#finish()) return true;
    if (level + 2 > size) return false;
    if (this.#shortlist.length === 0) this.#drawShortlist();
    const scores = this.#score(size - level);
    for (let tries = level + 2 === size ? BRANCHES : 1; tries > 0; tries--) {
      let best = 0;
      for (let k = 1; k < scores.length; k++) if (scores[k] > scores[best]) best = k;
      if (!(scores[best] > 0)) break;
      scores[best] = 0;
      support.push(this.#shortlist[best]);
      if (!this.#bench.classes.split(level, support[level]) || this.#extend(size)) return true;
      support.pop();
    }
    return false;
  }

  /** Adds the cheapest divisor that resolves every conflict, if there is one. */
  #finish(): boolean {
    const { classes, energy, random } = this.#bench;
    classes.findResolvers(this.#support.length, this.#divisors, this.#divisorCount, this.#resolvers);
    let best = -1, lowest = Infinity;
    for (const node of this.#resolvers) {
      const price = energy.priceOf(node) + PRICE_NOISE * random.fraction();
      if (price >= lowest || node === this.#dropped[0]) continue;
      best = node;
      lowest = price;
    }
    if (best >= 0) this.#support.push(best);
    return best >= 0;
  }

  /** Rates the shortlist by the sampled pairs that each node separates, alone and with its best partner. */
  #score(places: number): number[] {
    const { classes, energy, random } = this.#bench,
      shortlist = this.#shortlist,
      separated = this.#separated;
    classes.samplePairs(this.#support.length, random);
    for (let k = 0; k < shortlist.length; k++) separated[k] = classes.separatedPairs(shortlist[k]);
    const scores: number[] = [];
    for (let k = 0; k < shortlist.length; k++) {
      const own = popCount(separated[k]);
      let partnered = false;
      if (own * places >= 32) {
        for (let j = 0; j < shortlist.length && !partnered; j++) {
          partnered = (separated[k] | separated[j]) === -1;
        }
      }
      const bonus = (partnered ? 16 : 0) + SCORE_NOISE * random.fraction() -
        SCORE_PER_PRICE * energy.priceOf(shortlist[k]);
      scores.push(own * places < 32 ? 0 : own + bonus + 8);
    }
    this.#bench.charge(40 * shortlist.length);
    return scores;
  }

  /** The dropped fanins' own fanins first, then nodes that a short random walk reaches. */
  #drawShortlist(): void {
    const { graph, random } = this.#bench, dropped = this.#dropped;
    this.#stamps[dropped[0]] = ++this.#stamp;
    for (const node of this.#support) this.#stamps[node] = this.#stamp;
    for (const node of dropped) {
      this.#consider(node);
      for (const fanin of graph.fanins[node]) this.#consider(fanin);
    }
    const reached = [...this.#support, ...dropped, ...this.#shortlist];
    for (let step = 0; step < 2 * SHORTLIST && this.#divisorCount > 0; step++) {
      const chance = random.word() >>> 2, from = reached[(chance >> 14) % reached.length];
      const neighbours = chance & 1 ? graph.fanins[from] : graph.fanouts[from];
      const node = neighbours.length > 0
        ? neighbours[(chance >> 1 & 0x1fff) % neighbours.length]
        : this.#divisors[(chance >> 1 & 0x1fff) % this.#divisorCount];
      if (this.#consider(node) && neighbours.length > 0) reached.push(node);
    }
    this.#bench.charge(50 * SHORTLIST);
  }

  #consider(node: number): boolean {
    if (this.#stamps[node] === this.#stamp || this.#shortlist.length === SHORTLIST) return false;
    this.#stamps[node] = this.#stamp;
    return this.#isDivisor(node) && this.#shortlist.push(node) > 0;
  }
}
