import { type CutRank, VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import {
  Gate,
  MAX_FANINS,
  type NetlistBuilder,
  PIN_BITS,
  TIME_EPSILON,
} from "@logos-stream/netlist/unstable";
import { Coverer, type CoverTask, DELAY_COST, type Measure } from "./coverer.ts";
import type { Match, Matcher } from "./matcher.ts";
import { OWN, PhaseChoice, SHARED } from "./phase_choice.ts";

/** The area of a wire, in typical gates. A gate with few has room to absorb another later. */
const WIRE_AREA = 0.01;
/** Exact area frees gates this deep below a node, and counts this many, which keeps a pass linear on long chains. */
const RELEASE_DEPTH = 5;
const MAX_MEASURED = 24;
/** Ranks the cuts that match nothing, which may still be part of one that does, after all others. */
const UNMATCHED = 2 ** 52;
/** A constant counts as settled at this time, so that costs stay finite. */
const EARLIEST = -1e3;

/** Options for {@linkcode MatchCoverer}. */
export interface MatchOptions {
  readonly matcher: Matcher;
  readonly cutSize: number;
  readonly cutLimit: number;
  readonly random: Random;
}

/**
 * Covers with gates of fixed functions (Chatterjee and others, 2006). Each literal comes from a match on one of its
 * node's cuts, or from an inverter on the node's other literal.
 */
export class MatchCoverer extends Coverer {
  /** Up to this many inverters are added to each gate's exact area, which lets the cover leave a minimum. */
  noise = 0;
  readonly #matcher: Matcher;
  readonly #inverter: Match;
  readonly #random: Random;
  readonly #wireArea: number;
  readonly #conjunctions: readonly Match[];
  /** Per literal, its gate; and shifted by `PIN_BITS`, the literals that the gate reads. */
  readonly #chosen: (Match | undefined)[];
  readonly #sources: Int32Array;
  /** Per node and place, the cut's matches. */
  readonly #matches: (readonly Match[])[];
  readonly #cutLimit: number;
  readonly #choice = new PhaseChoice();
  /** The literals at the leaves of the cut at hand, and those that the match at hand reads. */
  readonly #leaves = new Int32Array(MAX_FANINS);
  readonly #read = new Int32Array(MAX_FANINS);
  /** The literals that one measurement of exact area has counted. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  readonly #pending: number[] = [];
  readonly #held: number[] = [];
  readonly #gate = new Gate();
  #measure: Measure = "delay";
  #isTimed = true;

  constructor(task: CoverTask, { matcher, cutSize, cutLimit, random }: MatchOptions) {
    super(task, { cutSize, cutLimit, ranksByFunction: true });
    const literals = 2 * this.aig.size;
    this.#matcher = matcher;
    this.#inverter = matcher.inverter;
    this.#random = random;
    this.#wireArea = WIRE_AREA * task.target.unitArea;
    this.#conjunctions = matcher.matches(Int32Array.of(VARIABLE_MASKS[0] & VARIABLE_MASKS[1]), 2);
    this.#chosen = new Array(literals).fill(undefined);
    this.#sources = new Int32Array(literals << PIN_BITS);
    this.#matches = new Array(this.aig.size * cutLimit).fill(this.#conjunctions);
    this.#cutLimit = cutLimit;
    this.#stamps = new Int32Array(literals);
  }

  /** Makes a first cover by area flow, where no time is required. */
  minimizeFirstFlow(): void {
    this.pass("flow");
  }

  protected pass(measure: Measure): void {
    const { aig, order } = this;
    const rank: CutRank = (cut, node) => this.#rank(cut, node);
    this.#measure = measure;
    this.#isTimed = measure === "delay" || this.required.some((time) => time < Infinity);
    for (let node = 1; node < aig.firstAnd; node++) this.#invertSource(node);
    for (const node of order) {
      if (!aig.isAnd(node)) {
        this.timeBox(node);
        this.#invertSource(node);
      } else if (measure === "exact") this.#chooseExactly(node);
      else {
        this.#findCuts(node, rank);
        this.#choose(node, 0);
      }
    }
  }

  protected needSources(node: number): number {
    const { references, required } = this;
    const readers = references[2 * node] + references[2 * node + 1];
    // An inverter's demand on the other literal comes before that literal's on its sources.
    for (let k = 0, literal = this.#madeFirst(node) ^ 1; k < 2; k++, literal ^= 1) {
      const match = this.#chosen[literal];
      if (match === undefined || references[literal] === 0) continue;
      for (let place = 0; place < match.sources.length; place++) {
        this.need(this.#sources[literal << PIN_BITS | place], required[literal] - match.delays[place]);
      }
    }
    return readers;
  }

  protected build(node: number, builder: NetlistBuilder, images: Int32Array): void {
    for (let k = 0, literal = this.#madeFirst(node); k < 2; k++, literal ^= 1) {
      const match = this.#chosen[literal];
      if (match === undefined || this.references[literal] === 0) continue;
      for (let place = 0; place < match.sources.length; place++) {
        this.#read[place] = images[this.#sources[literal << PIN_BITS | place]];
      }
      images[literal] = builder.add(match.wire(this.#gate, this.#read));
    }
  }

  /** A literal of a node that does not come from the other. */
  #madeFirst(node: number): number {
    return 2 * node + +(this.#chosen[2 * node] === this.#inverter);
  }

  /** Gives an input or a box its complement. */
  #invertSource(node: number): void {
    this.#invert(2 * node + 1, 0);
  }

  /** Makes a literal from its complement, whose whole area flow is `flow`. */
  #invert(literal: number, flow: number): void {
    this.#chosen[literal] = this.#inverter;
    this.#sources[literal << PIN_BITS] = literal ^ 1;
    this.arrivals[literal] = this.arrivals[literal ^ 1] + this.#inverter.delays[0];
    this.flows[literal] = (flow + this.#areaOf(this.#inverter)) /
      Math.max(1, this.expectedFanouts[literal >> 1]);
  }

  #findCuts(node: number, rank: CutRank): void {
    const { cuts } = this;
    cuts.update(node, rank);
    for (let place = 0; place < cuts.count(node); place++) {
      this.#matches[node * this.#cutLimit + place] = this.#matcher.matchesOfCut(cuts, cuts.cut(node, place));
    }
  }

  #rank(cut: number, node: number): number {
    const matches = this.#matcher.matchesOfCut(this.cuts, cut);
    const size = this.cuts.size(cut);
    if (matches.length === 0) return size > this.#matcher.maxUnmatchedLeaves ? Infinity : UNMATCHED + size;
    let best = Infinity;
    this.#loadCut(cut);
    for (let k = 0; k < matches.length; k++) {
      const match = matches[k];
      this.#loadMatch(match);
      let cost = this.#flowOf(match);
      if (this.#measure === "delay") cost += this.#timeCost(this.#arrivalOf(match));
      else if (this.#isTimed) {
        const literal = 2 * node + match.flip;
        const required = Math.min(
          this.required[literal],
          this.required[literal ^ 1] - this.#inverter.delays[0],
        );
        const lateness = this.#arrivalOf(match) - required;
        if (lateness > TIME_EPSILON) cost += DELAY_COST + this.#timeCost(lateness);
      }
      best = Math.min(best, cost);
    }
    return Math.min(best, UNMATCHED);
  }

  #chooseExactly(node: number): void {
    const { references } = this;
    const held = this.#held;
    const plain = 2 * node;
    const made = this.#madeFirst(node);
    const inner = +(this.#chosen[made ^ 1] === this.#inverter && references[made ^ 1] > 0);
    const plainReaders = references[plain] - (made === plain ? inner : 0);
    const otherReaders = references[plain + 1] - (made === plain ? 0 : inner);
    if (plainReaders > 0) this.#hold(plain, RELEASE_DEPTH);
    if (otherReaders > 0) this.#hold(plain + 1, RELEASE_DEPTH);
    this.#refer(plain, -plainReaders);
    this.#refer(plain + 1, -otherReaders);
    this.#choose(node, (plainReaders > 0 ? 1 : 0) | (otherReaders > 0 ? 2 : 0));
    this.#refer(plain, plainReaders);
    this.#refer(plain + 1, otherReaders);
    while (held.length > 0) this.#refer(held.pop()!, -1);
  }

  /** Bit `phase` of `demand` is set if the cover reads that literal. */
  #choose(node: number, demand: number): void {
    const { aig, cuts } = this;
    const choice = this.#choice;
    this.#offerPresentGates(node);
    for (let place = 0; place < cuts.count(node); place++) {
      this.#loadCut(cuts.cut(node, place));
      this.#offerAll(this.#matches[node * this.#cutLimit + place]);
    }
    // The node's own fanins always match, whichever cuts were kept.
    this.#leaves[0] = aig.fanin0(node);
    this.#leaves[1] = aig.fanin1(node);
    this.#offerAll(this.#conjunctions);

    const delayCost = this.#measure === "delay" ? this.#timeCost(this.#inverter.delays[0]) : 0;
    const inverted = choice.invertedPhase(demand, this.#areaOf(this.#inverter) + delayCost);
    for (let phase = 0; phase < 2; phase++) {
      if (phase === inverted) continue;
      const literal = 2 * node + phase;
      const slot = (inverted < 0 ? OWN : SHARED) + phase;
      const match = this.#chosen[literal] = choice.matches[slot]!;
      for (let k = 0; k < match.sources.length; k++) {
        this.#read[k] = this.#sources[literal << PIN_BITS | k] = choice.sources[slot << PIN_BITS | k];
      }
      const flow = this.#flowOf(match);
      this.arrivals[literal] = this.#arrivalOf(match);
      this.flows[literal] = flow / Math.max(1, this.expectedFanouts[node]);
      if (inverted >= 0) this.#invert(literal ^ 1, flow);
    }
  }

  /** Begins a node's choice with the gates that it has. They are in time by definition, so there is always one. */
  #offerPresentGates(node: number): void {
    const choice = this.#choice;
    const { deadlines } = choice;
    const inverterDelay = this.#inverter.delays[0];
    choice.clear();
    for (let phase = 0; phase < 2; phase++) {
      const literal = 2 * node + phase;
      const own = this.required[literal] + TIME_EPSILON;
      deadlines[OWN + phase] = own;
      deadlines[SHARED + phase] = Math.min(own, this.required[literal ^ 1] + TIME_EPSILON - inverterDelay);
      const match = this.#chosen[literal];
      if (match === undefined || match === this.#inverter) continue;
      for (let k = 0; k < match.sources.length; k++) this.#read[k] = this.#sources[literal << PIN_BITS | k];
      const time = this.#arrivalOf(match);
      deadlines[OWN + phase] = Math.max(own, time);
      if (this.#chosen[literal ^ 1] === this.#inverter) {
        deadlines[SHARED + phase] = Math.max(deadlines[SHARED + phase], time);
      }
      this.#offer(match);
    }
  }

  #offerAll(matches: readonly Match[]): void {
    for (let k = 0; k < matches.length; k++) {
      this.#loadMatch(matches[k]);
      this.#offer(matches[k]);
    }
  }

  #offer(match: Match): void {
    const time = this.#isTimed ? this.#arrivalOf(match) : 0;
    const limit = this.#choice.limit(match.flip, time);
    if (limit === -Infinity) return;
    let cost: number;
    if (this.#measure === "exact") {
      const extra = this.noise > 0 ? this.noise * this.#inverter.area * this.#random.fraction() : 0;
      cost = extra + this.#addedArea(match, limit - extra);
    } else cost = this.#flowOf(match) + (this.#measure === "delay" ? this.#timeCost(time) : 0);
    this.#choice.offer(match, this.#read, time, cost);
  }

  #loadCut(cut: number): void {
    for (let k = this.cuts.size(cut) - 1; k >= 0; k--) this.#leaves[k] = 2 * this.cuts.leaf(cut, k);
  }

  #loadMatch({ sources }: Match): void {
    for (let k = 0; k < sources.length; k++) this.#read[k] = this.#leaves[sources[k] >> 1] ^ sources[k] & 1;
  }

  #areaOf(match: Match): number {
    return match.area + this.#wireArea * match.sources.length;
  }

  #timeCost(time: number): number {
    return this.target.unitArea * this.delayCost * Math.max(time, EARLIEST * this.target.unitDelay);
  }

  #arrivalOf({ delays }: Match): number {
    let time = -Infinity;
    for (let k = 0; k < delays.length; k++) time = Math.max(time, this.arrivals[this.#read[k]] + delays[k]);
    return time;
  }

  #flowOf(match: Match): number {
    let flow = this.#areaOf(match);
    for (let k = 0; k < match.sources.length; k++) flow += this.flows[this.#read[k]];
    return flow;
  }

  /** The area of a gate and of those below it that are not in the cover, or some value of at least `limit`. */
  #addedArea(match: Match, limit: number): number {
    const pending = this.#pending;
    const stamp = ++this.#stamp;
    let area = this.#areaOf(match);
    for (let k = 0; k < match.sources.length && area < limit; k++) {
      if (this.references[this.#read[k]] === 0) pending.push(this.#read[k]);
    }
    for (let measured = 0; pending.length > 0;) {
      const literal = pending.pop()!;
      if (area >= limit || this.references[literal] > 0 || this.#stamps[literal] === stamp) continue;
      this.#stamps[literal] = stamp;
      area += ++measured > MAX_MEASURED ? this.flows[literal] : this.#expand(literal);
    }
    return area;
  }

  /** Puts what a literal's gate reads on the pending list, and returns the gate's area. */
  #expand(literal: number): number {
    const match = this.#chosen[literal];
    if (match === undefined) return 0;
    for (let k = 0; k < match.sources.length; k++) this.#pending.push(this.#sources[literal << PIN_BITS | k]);
    return this.#areaOf(match);
  }

  /** Adds or removes `count` readers of a literal, and with them whatever only those readers need. */
  #refer(literal: number, count: number): void {
    if (count === 0) return;
    const { references } = this;
    const pending = this.#pending;
    const step = Math.sign(count);
    // Only the first reader to come and the last to go reach the literal's sources.
    if (count < 0) references[literal] += count + 1;
    for (pending.push(literal); pending.length > 0;) {
      const next = pending.pop()!;
      if ((references[next] += step) === (step > 0 ? 1 : 0)) this.#expand(next);
    }
    if (count > 0) references[literal] += count - 1;
  }

  /** Keeps in the cover, for now, what lies `depth` gates below a literal that is about to be released. */
  #hold(literal: number, depth: number): void {
    const match = this.#chosen[literal];
    if (depth === 0) {
      this.references[literal]++;
      this.#held.push(literal);
    } else if (match === this.#inverter) this.#hold(literal ^ 1, depth);
    else if (match !== undefined) {
      for (let k = 0; k < match.sources.length; k++) {
        const source = this.#sources[literal << PIN_BITS | k];
        this.#hold(source, this.references[source] > 1 ? 0 : depth - 1);
      }
    }
  }
}
