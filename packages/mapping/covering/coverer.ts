import { type Aig, type CutOptions, PriorityCuts, referenceCounts } from "@logos-stream/aig/unstable";
import { encodeDelay, Gate, type Netlist, NetlistBuilder } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import { ownInputs, ownOutputs, type Subject } from "./subject.ts";

/** Ranks a gate's delay above any area. */
export const DELAY_COST = 1e7;

/** What a pass minimizes at each node: its arrival, its area flow, or the area that it adds to the cover. */
export type Measure = "delay" | "flow" | "exact";

/** What a coverer works on. */
export interface CoverTask {
  readonly subject: Subject;
  /** From `coveringOrder`. */
  readonly order: Int32Array;
  readonly target: Target;
  /** A time for each input. */
  readonly arrivals: Float64Array;
}

/**
 * The passes of a priority-cut mapper (Mishchenko and others, 2007): the earliest arrival for every node, then area
 * flow and exact area under the required times. A subclass says which gates a node's cuts offer.
 *
 * A signal is what one gate makes: a node if gates take in complements, and a literal if they do not.
 */
export abstract class Coverer {
  protected readonly subject: Subject;
  protected readonly target: Target;
  protected readonly aig: Aig;
  protected readonly order: Int32Array;
  protected readonly cuts: PriorityCuts;
  protected readonly delayCost: number;
  /** These four are per signal. */
  protected readonly arrivals: Float64Array;
  protected readonly required: Float64Array;
  /** The area flow, divided among the expected fanouts. */
  protected readonly flows: Float64Array;
  /** How many outputs and gates of the cover read it. */
  protected readonly references: Int32Array;
  /** Per node. */
  protected readonly expectedFanouts: Float32Array;
  readonly #inputTimes: Float64Array;
  readonly #firstBox: number;
  /** A literal shifted right by this is its signal. */
  readonly #shift: number;

  constructor({ subject, order, target, arrivals }: CoverTask, cutOptions: CutOptions) {
    const { aig, nextChoice, known = [] } = subject;
    this.subject = subject;
    this.target = target;
    this.aig = aig;
    this.order = order;
    this.cuts = new PriorityCuts(aig, { ...cutOptions, nextChoice, suggestions: known.length });
    this.delayCost = DELAY_COST / target.unitDelay;
    this.#inputTimes = arrivals;
    this.#firstBox = 1 + ownInputs(subject);
    this.#shift = target.programmable ? 1 : 0;
    const signals = 2 * aig.size >> this.#shift;
    this.arrivals = new Float64Array(signals).fill(-Infinity, 0, 2 >> this.#shift);
    arrivals.forEach((time, position) => this.arrivals[aig.input(position) >> this.#shift] = time);
    this.required = new Float64Array(signals).fill(Infinity);
    this.flows = new Float64Array(signals);
    this.references = new Int32Array(signals);
    this.expectedFanouts = new Float32Array(referenceCounts(aig));
    this.#suggestKnownGates();
  }

  /** Gives each node its earliest arrival, and returns those of the outputs. */
  minimizeDelay(): Float64Array {
    this.pass("delay");
    return Float64Array.from(
      this.aig.outputs.slice(0, ownOutputs(this.subject)),
      (literal) => this.#arrivalAt(literal),
    );
  }

  /** Chooses gates by area flow, which shares each gate's cost among its fanouts. */
  minimizeFlow(required: Float64Array): void {
    this.#retrace(required);
    this.pass("flow");
  }

  /** Chooses for each node the gate that adds the least area to the rest of the cover. */
  minimizeExactArea(required: Float64Array): void {
    this.#retrace(required);
    this.pass("exact");
  }

  toNetlist(): Netlist {
    const { aig } = this;
    const shift = this.#shift;
    const builder = new NetlistBuilder(this.target, this.#firstBox - 1, this.#inputTimes);
    const images = new Int32Array(this.references.length);
    const imageOf = (literal: number): number =>
      literal < 2 ? literal : images[literal >> shift] ^ literal & shift;
    const gate = new Gate();
    this.#retrace(new Float64Array(0));
    if (shift === 0) images[1] = 1;
    for (let node = 1; node < this.#firstBox; node++) {
      images[2 * node >> shift] = builder.input(node - 1);
      this.build(node, builder, images);
    }
    for (const node of this.order) {
      if (!aig.isAnd(node)) {
        const { kind, firstOutput, delays } = this.subject.boxes[node - this.#firstBox];
        gate.set(kind, delays.map((_, k) => imageOf(aig.outputs[firstOutput + k])), delays.map(encodeDelay));
        images[2 * node >> shift] = builder.add(gate);
      }
      this.build(node, builder, images);
    }
    return builder.finish(aig.outputs.slice(0, ownOutputs(this.subject)).map(imageOf));
  }

  /** Chooses for each node in order, and times each box. */
  protected abstract pass(measure: Measure): void;

  /** Calls `need` for all that the gates of a node read, and returns how many others read the node. */
  protected abstract needSources(node: number): number;

  /** Adds the gates of a node that are in use, and notes in `images` the builder's literal for each signal. */
  protected abstract build(node: number, builder: NetlistBuilder, images: Int32Array): void;

  /** Counts a reader of a signal, for which it must settle by `time`. */
  protected need(signal: number, time: number): void {
    this.references[signal]++;
    this.required[signal] = Math.min(this.required[signal], time);
  }

  protected timeBox(node: number): void {
    const { firstOutput, delays } = this.subject.boxes[node - this.#firstBox];
    let arrival = -Infinity;
    for (let k = 0; k < delays.length; k++) {
      arrival = Math.max(arrival, this.#arrivalAt(this.aig.outputs[firstOutput + k]) + delays[k]);
    }
    this.arrivals[2 * node >> this.#shift] = arrival;
  }

  /** Lets the known gates compete, and expects each node to have the fanouts that it has among them. */
  #suggestKnownGates(): void {
    const { known, aig } = this.subject;
    if (!known) return;
    const gate = new Gate();
    const places = new Int32Array(aig.size);
    const noTimes = new Float64Array(aig.size + 1);
    this.order.forEach((node, place) => places[node] = place + 1);
    this.expectedFanouts.fill(0);
    for (const output of aig.outputs) this.expectedFanouts[output >> 1]++;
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
      if (gate.size > this.cuts.cutSize) continue;
      gate.assignPins(noTimes);
      for (let pin = 0; pin < gate.size; pin++) this.expectedFanouts[--gate.fanins[pin]]++;
      this.cuts.suggest(literal >> 1, gate.size, gate.fanins, gate.table);
    }
  }

  #arrivalAt(literal: number): number {
    return this.arrivals[literal >> this.#shift] + this.#inverterDelay(literal);
  }

  /** Where complements are no signals, an output that complements an input or a box needs a gate of its own. */
  #inverterDelay(literal: number): number {
    return literal & this.#shift && !this.aig.isAnd(literal >> 1) ? this.target.delay(1, 0) : 0;
  }

  #needLiteral(literal: number, time: number): void {
    this.need(literal >> this.#shift, time - this.#inverterDelay(literal));
  }

  /** Follows the chosen gates from the outputs, for the references and the required times. */
  #retrace(outputTimes: Float64Array): void {
    const { aig, order, expectedFanouts } = this;
    this.references.fill(0);
    this.required.fill(Infinity);
    aig.outputs.forEach((literal, k) => this.#needLiteral(literal, outputTimes[k] ?? Infinity));
    for (let place = order.length - 1; place >= 0; place--) {
      const node = order[place];
      const readers = this.needSources(node);
      expectedFanouts[node] = (expectedFanouts[node] + 2 * Math.max(1, readers)) / 3;
      if (readers === 0 || aig.isAnd(node)) continue;
      const { firstOutput, delays } = this.subject.boxes[node - this.#firstBox];
      for (let k = 0; k < delays.length; k++) {
        this.#needLiteral(aig.outputs[firstOutput + k], this.required[2 * node >> this.#shift] - delays[k]);
      }
    }
    for (let node = 1; node < this.#firstBox; node++) this.needSources(node);
  }
}
