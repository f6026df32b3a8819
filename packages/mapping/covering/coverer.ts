import {
  type Aig,
  type CutRank,
  mapLiteral,
  PriorityCuts,
  referenceCounts,
} from "@logos-stream/aig/unstable";
import { wordCount } from "@logos-stream/aig/unstable";
import {
  encodeDelay,
  Gate,
  type Netlist,
  NetlistBuilder,
  TIME_EPSILON,
} from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import { ownInputs, ownOutputs, type Subject } from "./subject.ts";

/** The area of a wire, in gates: of two covers of one size, the one with fewer wires routes better. */
const WIRE_AREA = 0.02;
/** Among cuts that are equally fast, a leaf counts as this many gates, since small cuts grow into fast ones. */
const LEAF_AREA = 4;
/** Exact area looks this many gates deep, which keeps a long chain from taking quadratic time. */
const EXACT_AREA_DEPTH = 8;
/** Ranks a gate's delay above any area. */
const DELAY_COST = 1e7;

/**
 * The passes of a priority-cut mapper (Mishchenko and others, 2007): the earliest arrival for every node, then area
 * flow and exact area under the required times. A node's chosen cut is always its first.
 */
export class Coverer {
  readonly #subject: Subject;
  readonly #target: Target;
  readonly #aig: Aig;
  readonly #order: Int32Array;
  readonly #firstBox: number;
  readonly #cuts: PriorityCuts;
  /** Per number of leaves, a gate's area with its wires; and times 8 plus a pin, that pin's delay. */
  readonly #areas: Float64Array;
  readonly #delays = new Float64Array(9 * 8);
  readonly #hasEvenPins: boolean;
  readonly #delayCost: number;
  readonly #arrivals: Float64Array;
  readonly #required: Float64Array;
  /** A node's area flow, divided among its expected fanouts. */
  readonly #flows: Float64Array;
  readonly #expectedFanouts: Float32Array;
  /** How many outputs and chosen cuts of the cover use each node. */
  readonly #references: Int32Array;
  /** The nodes that one measurement of exact area has counted. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  /** The leaves of the cut that was timed last, the latest first, if the pins differ. */
  readonly #byArrival = new Int32Array(8);

  /** `order` is from `coveringOrder`, `arrivals` has a time for each input, and each node keeps `cutLimit` cuts. */
  constructor(subject: Subject, order: Int32Array, target: Target, arrivals: Float64Array, cutLimit: number) {
    const { aig, nextChoice, known = [] } = subject;
    this.#subject = subject;
    this.#target = target;
    this.#aig = aig;
    this.#order = order;
    this.#firstBox = 1 + ownInputs(subject);
    this.#cuts = new PriorityCuts(aig, {
      cutSize: target.maxFanins,
      cutLimit,
      nextChoice,
      suggestions: known.length,
    });
    this.#areas = new Float64Array(target.maxFanins + 1);
    for (let size = 2; size <= target.maxFanins; size++) {
      this.#areas[size] = target.area(size) / target.unitArea + WIRE_AREA * size;
      for (let pin = 0; pin < size; pin++) this.#delays[8 * size + pin] = target.delay(size, pin);
    }
    this.#hasEvenPins = this.#delays.every((delay, at) => delay === 0 || delay === this.#delays[at & ~7]);
    this.#delayCost = DELAY_COST / target.unitDelay;
    this.#arrivals = new Float64Array(aig.size).fill(-Infinity, 0, 1);
    this.#arrivals.set(arrivals, 1);
    this.#required = new Float64Array(aig.size).fill(Infinity);
    this.#flows = new Float64Array(aig.size);
    this.#references = new Int32Array(aig.size);
    this.#stamps = new Int32Array(aig.size);
    this.#expectedFanouts = new Float32Array(referenceCounts(aig));
    this.#suggestKnownGates();
  }

  /** Gives each node its earliest arrival, and returns those of the outputs. */
  minimizeDelay(): Float64Array {
    this.#pass((cut) => {
      const arrival = Math.max(this.#arrivalOf(cut), -DELAY_COST);
      return this.#delayCost * arrival + this.#flowOf(cut) + LEAF_AREA * this.#cuts.size(cut);
    });
    return Float64Array.from(
      this.#aig.outputs.slice(0, ownOutputs(this.#subject)),
      (literal) => this.#arrivals[literal >> 1] + this.#inverterDelay(literal),
    );
  }

  /** Chooses cuts by area flow, which shares each gate's cost among its fanouts. */
  minimizeFlow(required: Float64Array): void {
    this.#retrace(required);
    this.#pass((cut, node) => this.#lateness(cut, node) + this.#flowOf(cut));
  }

  /** Chooses for each node the cut that adds the least area to the rest of the cover. */
  minimizeExactArea(required: Float64Array): void {
    const cuts = this.#cuts;
    const rank: CutRank = (cut, node) => {
      this.#stamp++;
      return this.#lateness(cut, node) + this.#addedArea(cut, EXACT_AREA_DEPTH) + this.#flowOf(cut) / 1024;
    };
    this.#retrace(required);
    for (const node of this.#order) {
      const isUsed = this.#aig.isAnd(node) && this.#references[node] > 0;
      if (isUsed) this.#reference(cuts.cut(node, 0), -1, EXACT_AREA_DEPTH);
      this.#choose(node, rank);
      if (isUsed) this.#reference(cuts.cut(node, 0), 1, EXACT_AREA_DEPTH);
    }
  }

  toNetlist(): Netlist {
    const aig = this.#aig;
    const cuts = this.#cuts;
    const builder = new NetlistBuilder(
      this.#target,
      this.#firstBox - 1,
      this.#arrivals.subarray(1, this.#firstBox),
    );
    const images = new Int32Array(aig.size);
    const gate = new Gate();
    for (let node = 1; node < this.#firstBox; node++) images[node] = builder.input(node - 1);
    this.#retrace(new Float64Array(0));
    for (const node of this.#order) {
      if (!aig.isAnd(node)) {
        const { kind, firstOutput, delays } = this.#subject.boxes[node - this.#firstBox];
        gate.set(
          kind,
          delays.map((_, k) => mapLiteral(images, aig.outputs[firstOutput + k])),
          delays.map(encodeDelay),
        );
      } else if (this.#references[node] > 0) {
        const cut = cuts.cut(node, 0);
        gate.size = gate.kind = cuts.size(cut);
        for (let k = 0; k < gate.size; k++) gate.fanins[k] = images[cuts.leaf(cut, k)];
        for (let word = 0; word < wordCount(gate.size); word++) gate.table[word] = cuts.tableWord(cut, word);
      } else continue;
      images[node] = builder.add(gate);
    }
    const outputs = aig.outputs.slice(0, ownOutputs(this.#subject));
    return builder.finish(outputs.map((output) => mapLiteral(images, output)));
  }

  /** Lets the known gates compete, and expects each node to have the fanouts that it has among them. */
  #suggestKnownGates(): void {
    const { known, aig } = this.#subject;
    if (!known) return;
    const gate = new Gate();
    const places = new Int32Array(aig.size);
    const noTimes = new Float64Array(aig.size + 1);
    this.#order.forEach((node, place) => places[node] = place + 1);
    this.#expectedFanouts.fill(0);
    for (const output of aig.outputs) this.#expectedFanouts[output >> 1]++;
    for (const { literal, gate: { size, fanins, table } } of known) {
      const leaves = fanins.subarray(0, size);
      if (
        !aig.isAnd(literal >> 1) ||
        leaves.some((leaf) => leaf < 0 || places[leaf >> 1] >= places[literal >> 1])
      ) continue;
      // A gate counts 0 and 1 as the constants, so the graph's other nodes move up by one.
      gate.set(size, leaves.map((leaf) => leaf < 2 ? leaf : (leaf >> 1) + 1), table);
      leaves.forEach((leaf, pin) => leaf > 1 && leaf & 1 && gate.complementPin(pin));
      if (literal & 1) gate.complement();
      gate.simplify();
      gate.assignPins(noTimes);
      for (let pin = 0; pin < gate.size; pin++) this.#expectedFanouts[--gate.fanins[pin]]++;
      this.#cuts.suggest(literal >> 1, gate.size, gate.fanins, gate.table);
    }
  }

  #pass(rank: CutRank): void {
    for (const node of this.#order) this.#choose(node, rank);
  }

  #choose(node: number, rank: CutRank): void {
    if (!this.#aig.isAnd(node)) return this.#timeBox(node);
    this.#cuts.update(node, rank);
    const cut = this.#cuts.cut(node, 0);
    this.#arrivals[node] = this.#arrivalOf(cut);
    this.#flows[node] = this.#flowOf(cut) / Math.max(1, this.#expectedFanouts[node]);
  }

  #timeBox(node: number): void {
    const { firstOutput, delays } = this.#subject.boxes[node - this.#firstBox];
    let arrival = -Infinity;
    for (let k = 0; k < delays.length; k++) {
      const literal = this.#aig.outputs[firstOutput + k];
      arrival = Math.max(arrival, this.#arrivals[literal >> 1] + this.#inverterDelay(literal) + delays[k]);
    }
    this.#arrivals[node] = arrival;
  }

  /** An output that complements an input or a box needs a gate of its own. */
  #inverterDelay(literal: number): number {
    return literal & 1 && !this.#aig.isAnd(literal >> 1) ? this.#target.delay(1, 0) : 0;
  }

  #arrivalOf(cut: number): number {
    const cuts = this.#cuts;
    const arrivals = this.#arrivals;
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
    const size = this.#cuts.size(cut);
    let flow = this.#areas[size];
    for (let k = 0; k < size; k++) flow += this.#flows[this.#cuts.leaf(cut, k)];
    return flow;
  }

  #lateness(cut: number, node: number): number {
    if (this.#required[node] === Infinity) return 0;
    const lateness = this.#arrivalOf(cut) - this.#required[node];
    return lateness > TIME_EPSILON ? DELAY_COST + this.#delayCost * lateness : 0;
  }

  /** The area of a cut and of the gates below it that are not in the cover. */
  #addedArea(cut: number, depth: number): number {
    const cuts = this.#cuts;
    let area = this.#areas[cuts.size(cut)];
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k);
      if (this.#references[leaf] > 0 || !this.#aig.isAnd(leaf) || this.#stamps[leaf] === this.#stamp) {
        continue;
      }
      this.#stamps[leaf] = this.#stamp;
      area += depth > 0 ? this.#addedArea(cuts.cut(leaf, 0), depth - 1) : this.#flows[leaf];
    }
    return area;
  }

  /** Adds a cut to the cover (`step` 1) or takes it out (-1), with the gates that only it uses. */
  #reference(cut: number, step: number, depth: number): void {
    const cuts = this.#cuts;
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k);
      const changes = this.#references[leaf] === (step > 0 ? 0 : 1);
      this.#references[leaf] += step;
      if (changes && depth > 0 && this.#aig.isAnd(leaf)) this.#reference(cuts.cut(leaf, 0), step, depth - 1);
    }
  }

  /** Follows the chosen cuts from the outputs, for the references and the required times. */
  #retrace(outputTimes: Float64Array): void {
    const aig = this.#aig;
    const cuts = this.#cuts;
    const references = this.#references.fill(0);
    const required = this.#required.fill(Infinity);
    const need = (node: number, time: number): void => {
      references[node]++;
      required[node] = Math.min(required[node], time);
    };
    aig.outputs.forEach((literal, k) =>
      need(literal >> 1, (outputTimes[k] ?? Infinity) - this.#inverterDelay(literal))
    );
    for (let place = this.#order.length - 1; place >= 0; place--) {
      const node = this.#order[place];
      this.#expectedFanouts[node] = (this.#expectedFanouts[node] + 2 * Math.max(1, references[node])) / 3;
      if (references[node] === 0) continue;
      if (aig.isAnd(node)) {
        const cut = cuts.cut(node, 0);
        const size = cuts.size(cut);
        this.#arrivalOf(cut);
        for (let k = 0; k < size; k++) {
          need(
            this.#hasEvenPins ? cuts.leaf(cut, k) : this.#byArrival[k],
            required[node] - this.#delays[8 * size + k],
          );
        }
        continue;
      }
      const { firstOutput, delays } = this.#subject.boxes[node - this.#firstBox];
      for (let k = 0; k < delays.length; k++) {
        const literal = aig.outputs[firstOutput + k];
        need(literal >> 1, required[node] - delays[k] - this.#inverterDelay(literal));
      }
    }
  }
}
