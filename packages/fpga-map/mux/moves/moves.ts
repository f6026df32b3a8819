import { type Energy, type Moves, PIN_ENERGY } from "@logos-stream/mapping/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Editor, Gate } from "@logos-stream/netlist/unstable";
import {
  A0,
  A1,
  B0,
  cellWord,
  faninsOf,
  PINS,
  type Pins,
  pinsOf,
  S0,
  S1,
  SA,
  setCell,
  wiredSignal,
} from "../cell.ts";
import { CellSearch } from "./cell_search.ts";
import { Pricing } from "./pricing.ts";

/** Stands for the output of a new cell among the pins of the cell that reads it. */
const HOLE = -1;
/** The search's prices are noisy and count shared cones twice, so it may exceed the true limit by this. */
const SLACK = 0.5;
/** The outer cells that one move tries to complete. */
const SKETCHES = 3;
/** The share of the moves that do without one of the pivot's present fanins. */
const BAN_SHARE = 0.5;
/** The share of the outer cells that are the pivot as it is, and of the others that keep its OR gate. */
const MUTATION_SHARE = 0.4;
const SAME_GATE_SHARE = 0.4;
/** The work of choosing divisors. */
const MOVE_WORK = 4000;
const WORD_WORK = 15;

/** New pins for the pivot, which may read one new cell at `HOLE`. */
interface Change {
  pins: Pins;
  inner?: Pins;
}

/** Builds a cell anew from the signals around it, as one cell or two, using all its don't cares. */
export class MuxMoves implements Moves {
  static readonly SPARE_ROWS = 2;
  readonly #editor: Editor;
  readonly #energy: Energy;
  readonly #random: Random;
  readonly #pricing: Pricing;
  readonly #outer: CellSearch;
  readonly #inner: CellSearch;
  /** The rows of what the hole must be, and of where that matters. */
  readonly #holeValues: number;
  readonly #holeCare: number;
  readonly #gate = new Gate();
  /** The pivot's pins. */
  #present: Pins = [];

  constructor(editor: Editor, energy: Energy) {
    const { signatures, random } = editor;
    this.#editor = editor;
    this.#energy = energy;
    this.#random = random;
    this.#pricing = new Pricing(editor, energy);
    this.#outer = new CellSearch(signatures, this.#pricing, random);
    this.#inner = new CellSearch(signatures, this.#pricing, random);
    this.#holeValues = signatures.reserve(1);
    this.#holeCare = signatures.reserve(1);
  }

  attempt(pivot: number, allowance: number, time: number): void {
    const editor = this.#editor;
    editor.focus(pivot);
    const change = this.#findChange(pivot, allowance, time);
    this.#energy.restore();
    editor.charge(MOVE_WORK + this.#outer.work + this.#inner.work);
    this.#outer.work = this.#inner.work = 0;
    if (!change) return;
    if (change.inner && faninsOf(change.inner).some((fanin) => editor.timer.arrivals[fanin] > time - 2)) {
      return;
    }
    const added = change.inner && editor.add(setCell(this.#gate, change.inner));
    editor.replace(setCell(this.#gate, change.pins.map((signal) => signal === HOLE ? added! : signal)));
    if (added) editor.release(added);
  }

  /** Leaves the pivot's fanins without it as a reader, until the energy is restored. */
  #findChange(pivot: number, allowance: number, time: number): Change | undefined {
    const { graph, signatures } = this.#editor;
    const present = this.#present = pinsOf(graph, pivot);
    const fanins = faninsOf(present);
    const banned = this.#random.fraction() < BAN_SHARE ? fanins[this.#random.below(fanins.length)] : -1;
    const limit = this.#pricing.release(pivot) + allowance;
    this.#pricing.collect(pivot, banned, time - 1);
    this.#outer.start(signatures.row(pivot), signatures.care);
    let change = this.#oneCell(limit);
    if (change?.pins.every((signal, pin) => signal === present[pin])) change = undefined;
    const mayGrow = limit > 1 + 2 * PIN_ENERGY && graph.room > 0;
    for (let tries = 0; !change && mayGrow && tries < SKETCHES; tries++) {
      change = this.#twoCells(pivot, limit);
    }
    return change;
  }

  #signalsOf(places: Int32Array): number[] {
    const pins: number[] = [];
    for (let pin = 0; pin < PINS; pin++) {
      pins.push(places[pin] === HOLE ? HOLE : this.#pricing.signals[places[pin]]);
    }
    return pins;
  }

  #oneCell(limit: number): Change | undefined {
    if (!this.#outer.findCell(limit + SLACK)) return undefined;
    const pins = this.#signalsOf(this.#outer.best);
    return wiredSignal(pins) >= 0 || this.#pricing.priceOf(faninsOf(pins)) <= limit ? { pins } : undefined;
  }

  #twoCells(pivot: number, limit: number): Change | undefined {
    const pricing = this.#pricing;
    const pins = this.#random.fraction() < MUTATION_SHARE ? this.#mutated() : this.#sketched(limit);
    if (!pins) return undefined;
    const fanins = faninsOf(pins);
    const room = limit - 1 - PIN_ENERGY - pricing.priceOf(fanins);
    if (room <= 0 || !this.#findTarget(pivot, pins)) return undefined;
    this.#inner.start(this.#holeValues, this.#holeCare);
    if (!this.#inner.findCell(room + SLACK)) return undefined;
    const inner = this.#signalsOf(this.#inner.best);
    const wired = wiredSignal(inner);
    if (wired >= 0) return { pins: pins.map((signal) => signal === HOLE ? wired : signal) };
    return 1 + PIN_ENERGY + pricing.priceOf([...fanins, ...faninsOf(inner)]) <= limit
      ? { pins, inner }
      : undefined;
  }

  /** The pivot with a hole in the place of a fanin, which as a select may take the other phase. */
  #mutated(): Pins {
    const { graph, random } = this.#editor;
    const fanins = faninsOf(this.#present);
    const own = fanins.filter((fanin) => graph.references[fanin] === 0 && graph.isGate(fanin));
    const choices = own.length > 0 ? own : fanins;
    const chosen = choices[random.below(choices.length)];
    const pins = this.#present.map((signal) => signal === chosen ? HOLE : signal);
    if (random.below(2) === 0) return pins;
    for (const half of [A0, B0]) {
      if (pins[half + SA] === HOLE) [pins[half], pins[half + A1]] = [pins[half + A1], pins[half]];
    }
    if (pins[S0] === HOLE && pins[S1] === 0) pins.unshift(...pins.splice(B0, 3));
    return pins;
  }

  /** An outer cell with one half that is complete, and a hole in the other. */
  #sketched(limit: number): Pins | undefined {
    const random = this.#random;
    const outer = this.#outer;
    const { pins } = outer;
    const { count, signals } = this.#pricing;
    const placeOf = (pin: number): number =>
      Math.max(0, signals.subarray(0, count).indexOf(this.#present[pin]));
    for (let tries = 0; tries < count; tries++) {
      const keepsGate = tries === 0 && random.fraction() < SAME_GATE_SHARE;
      const complete = random.below(2) === 0 ? A0 : B0;
      pins[S0] = keepsGate ? placeOf(S0) : random.below(count);
      pins[S1] = keepsGate ? placeOf(S1) : random.below(4) === 0 ? random.below(count) : 0;
      if (!keepsGate && (pins[S0] < 2 || pins[S1] === 1)) continue;
      if (outer.solveHalf(complete, 3 | 1 << pins[S0] | 1 << pins[S1], limit - 1 + SLACK) === Infinity) {
        continue;
      }
      outer.sketchHalf(A0 + B0 - complete, HOLE);
      return this.#signalsOf(pins);
    }
    return undefined;
  }

  /** Finds what the hole must be and where that matters, unless nothing can do. */
  #findTarget(pivot: number, pins: Pins): boolean {
    const { signatures } = this.#editor;
    const { data, care } = signatures;
    const wanted = signatures.row(pivot);
    const lows = pins.map((signal) => signatures.row(signal === HOLE ? 0 : signal));
    const highs = pins.map((signal) => signatures.row(signal === HOLE ? 1 : signal));
    for (let word = 0; word < signatures.words; word++) {
      const needsOne = (cellWord(data, lows, word) ^ data[wanted + word]) & data[care + word];
      const needsZero = (cellWord(data, highs, word) ^ data[wanted + word]) & data[care + word];
      this.#editor.charge(WORD_WORK);
      if (needsOne & needsZero) return false;
      data[this.#holeValues + word] = needsOne;
      data[this.#holeCare + word] = needsOne | needsZero;
    }
    return true;
  }
}
