import { type Aig, PriorityCuts } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Match } from "../matching/assignment.ts";
import type { Matcher } from "../matching/matcher.ts";
import { CoverState } from "./cover_state.ts";
import { Selection } from "./selection.ts";

/** Cuts kept per node. Cuts that match nothing take places too, as parts of larger ones. */
const CUT_LIMIT = 16;

/** Exact area is measured down to this many cells below a node, which keeps a pass linear on long chains. */
const RELEASE_DEPTH = 5;

/** Among matches that settle at the same time, this weight on area prefers the smaller. */
const AREA_TIE_BREAK = 1e-6;

/** What a pass minimizes at each node. */
type Measure = "delay" | "flow" | "exact";

/**
 * Covers a whole graph, in both phases and across fanout points: by delay or area flow first, and then by
 * exact area under the required times (Chatterjee and others, 2006).
 */
export class Covering {
  readonly state: CoverState;
  readonly #aig: Aig;
  readonly #matcher: Matcher;
  /** Per node and place, the cut's matches. */
  readonly #matches: Match[][] = [];
  readonly #first: Int32Array;
  /** Per node, how many readers it is expected to have. */
  readonly #readers: Float64Array;
  readonly #required: Float64Array;
  readonly #selection: Selection;
  readonly #held: number[] = [];
  #deadline = Infinity;

  constructor(aig: Aig, nextChoice: Int32Array | undefined, matcher: Matcher) {
    const options = { cutSize: matcher.widest, cutLimit: CUT_LIMIT, nextChoice, ranksByFunction: true };
    this.state = new CoverState(aig, new PriorityCuts(aig, options), matcher.inverter);
    this.#aig = aig;
    this.#matcher = matcher;
    this.#first = new Int32Array(aig.size);
    this.#readers = new Float64Array(aig.size);
    this.#required = new Float64Array(2 * aig.size).fill(Infinity);
    this.#selection = new Selection(this.state, this.#required);
    for (const literal of aig.outputs) this.#readers[literal >> 1]++;
    for (let at = 2 * aig.firstAnd; at < 2 * aig.size; at++) this.#readers[aig.fanins[at] >> 1]++;
    this.#enumerate();
  }

  /** A pass of area flow, with each node's readers estimated from the cover so far. */
  recoverByFlow(): void {
    const { references } = this.state, readers = this.#readers;
    for (let node = 1; node < readers.length; node++) {
      readers[node] = (readers[node] + 2 * Math.max(1, references[2 * node] + references[2 * node + 1])) / 3;
    }
    this.#beginPass();
    for (let node = this.#aig.firstAnd; node < this.#aig.size; node++) this.#select(node, "flow", 0);
    this.state.recount();
  }

  /** A pass of exact area. Up to `noise` is added to each match's area, which lets the cover leave a minimum. */
  recoverExactly(noise: number, random: Random): void {
    const { state } = this, { references, inverted } = state, held = this.#held;
    this.#beginPass();
    for (let node = this.#aig.firstAnd; node < this.#aig.size; node++) {
      const positive = 2 * node, negative = positive + 1;
      const uses0 = references[positive] - (references[negative] > 0 ? inverted[negative] : 0);
      const uses1 = references[negative] - (references[positive] > 0 ? inverted[positive] : 0);
      if (uses0 > 0) this.#hold(positive, RELEASE_DEPTH);
      if (uses1 > 0) this.#hold(negative, RELEASE_DEPTH);
      state.refer(positive, -uses0);
      state.refer(negative, -uses1);
      this.#select(node, "exact", (uses0 > 0 ? 1 : 0) | (uses1 > 0 ? 2 : 0), noise, random);
      state.refer(positive, uses0);
      state.refer(negative, uses1);
      while (held.length > 0) state.refer(held.pop()!, -1);
    }
  }

  /** Keeps in the cover, for now, what lies `depth` cells below a literal that is about to be released. */
  #hold(literal: number, depth: number): void {
    const { state } = this, match = state.match[literal];
    if (depth === 0) {
      state.references[literal]++;
      this.#held.push(literal);
    } else if (state.inverted[literal]) this.#hold(literal ^ 1, depth);
    else if (match !== undefined) {
      for (let pin = 0; pin < match.leaves.length; pin++) {
        const source = state.source(state.cut[literal], match, pin);
        this.#hold(source, state.references[source] > 1 ? 0 : depth - 1);
      }
    }
  }

  #beginPass(): void {
    const { state } = this;
    for (let node = 1; node <= this.#aig.inputCount; node++) {
      state.flow[2 * node + 1] = state.inverter.area / Math.max(1, this.#readers[node]);
    }
    if (this.#deadline < Infinity) state.requiredTimes(this.#deadline, this.#required);
  }

  #matchesOf(cut: number): Match[] {
    const { cuts } = this.state, size = cuts.size(cut);
    return (size <= 5 && this.#matcher.known(cuts.tableWord(cut), size)) ||
      this.#matcher.matches(cuts.table(cut), size);
  }

  /** The first pass, which also finds the cuts and their matches. */
  #enumerate(): void {
    const { state } = this,
      { cuts } = state,
      aig = this.#aig,
      measure = this.#matcher.goal === "area" ? "flow" : "delay";
    const rank = (cut: number, node: number): number => this.#rank(cut, node, measure);
    this.#beginPass();
    for (let node = aig.firstAnd; node < aig.size; node++) {
      cuts.update(node, rank);
      this.#first[node] = this.#matches.length;
      for (let place = 0; place < cuts.count(node); place++) {
        this.#matches.push(this.#matchesOf(cuts.cut(node, place)));
      }
      this.#select(node, measure, 0);
    }
    state.recount();
    if (measure === "delay") {
      this.#deadline = aig.outputs.reduce((time, output) => Math.max(time, state.arrival[output]), 0);
    }
  }

  #rank(cut: number, node: number, measure: Measure): number {
    const { state } = this, { cuts } = state, size = cuts.size(cut);
    // The node's own two fanins always match, so that cut must stay.
    if (
      size === 2 && cuts.leaf(cut, 0) === this.#aig.fanin0(node) >> 1 &&
      cuts.leaf(cut, 1) === this.#aig.fanin1(node) >> 1
    ) {
      return -1;
    }
    let best = Infinity;
    for (const match of this.#matchesOf(cut)) {
      best = Math.min(best, measure === "delay" ? state.settles(cut, match) : this.#flowOf(cut, match));
    }
    // A cut that matches nothing ranks after all others, smallest first.
    return best < Infinity ? best : Number.MAX_SAFE_INTEGER / 2 + size;
  }

  #flowOf(cut: number, match: Match): number {
    const { state } = this;
    let flow = match.form.area;
    for (let pin = 0; pin < match.leaves.length; pin++) flow += state.flow[state.source(cut, match, pin)];
    return flow;
  }

  #select(node: number, measure: Measure, demand: number, noise = 0, random?: Random): void {
    const { state } = this, { cuts, inverter } = state, selection = this.#selection;
    const isTimed = this.#matcher.goal === "delay";
    selection.begin(node);
    for (let place = 0; place < cuts.count(node); place++) {
      const cut = cuts.cut(node, place), matches = this.#matches[this.#first[node] + place];
      for (let k = 0; k < matches.length; k++) {
        const match = matches[k], time = isTimed ? state.settles(cut, match) : 0;
        let cost: number;
        if (measure === "exact") {
          const extra = noise * random!.fraction();
          cost = extra + state.measure(cut, match, selection.limit(match, time) - extra);
        } else {cost = measure === "flow"
            ? this.#flowOf(cut, match)
            : time + AREA_TIE_BREAK * this.#flowOf(cut, match);}
        selection.offer(cut, match, time, cost);
      }
    }
    selection.commit(demand, measure === "delay" ? inverter.delays[0] : inverter.area);

    const made = 2 * node + state.inverted[2 * node],
      other = made ^ 1,
      readers = Math.max(1, this.#readers[node]);
    const flow = this.#flowOf(state.cut[made], state.match[made]!);
    state.flow[made] = flow / readers;
    state.flow[other] =
      (state.inverted[other] ? flow + inverter.area : this.#flowOf(state.cut[other], state.match[other]!)) /
      readers;
  }
}
