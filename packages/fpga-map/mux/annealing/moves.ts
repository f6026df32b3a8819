import type { Random } from "@logos-stream/mbd-core/unstable";
import { EDGE_ENERGY } from "../../rewiring/energy.ts";
import { A0, A1, B0, faninsOf, PINS, type Pins, S0, S1, SA, wiredSignal } from "../cell_netlist.ts";
import { CellSearch } from "./cell_search.ts";
import { Pricing } from "./pricing.ts";
import type { Workshop } from "./workshop.ts";

/** Stands for the output of a new cell among the pins of the cell that reads it. */
const HOLE = -1;
/** The search's prices are noisy and count shared cones twice, so it may exceed the true limit by this. */
const SLACK = 0.5;
/** The outer cells that one move tries to complete. */
const SKETCHES = 3;
/** The share of the moves that do without one of the pivot's present fanins. */
const BAN_SHARE = 0.5;
/** The share of the outer cells that are the pivot as it is, and of the others that keep its OR gate. */
const MUTATION_SHARE = 0.4, SAME_GATE_SHARE = 0.4;
/** The work of choosing divisors. */
const MOVE_WORK = 4000;

/** New pins for the pivot, which may read one new cell at `HOLE`. */
interface Change {
  pins: Pins;
  inner?: Pins;
}

/** Builds a cell anew from the signals around it, as one cell or two, using all its don't cares. */
export class Moves {
  readonly #shop: Workshop;
  readonly #random: Random;
  readonly #pricing: Pricing;
  readonly #outer: CellSearch;
  readonly #inner: CellSearch;
  #moves = 0;

  constructor(shop: Workshop, random: Random) {
    this.#shop = shop;
    this.#random = random;
    this.#pricing = new Pricing(shop.graph, shop.energy, random);
    this.#outer = new CellSearch(shop.signatures, this.#pricing, random);
    this.#inner = new CellSearch(shop.signatures, this.#pricing, random);
  }

  get work(): number {
    return MOVE_WORK * this.#moves + this.#outer.work + this.#inner.work;
  }

  /** Tries one change to the workshop's pivot, which may raise the energy by `allowance`. */
  attempt(pivot: number, allowance: number): void {
    const shop = this.#shop,
      { graph, signatures } = shop,
      pricing = this.#pricing,
      fanins = graph.fanins[pivot];
    const banned = this.#random.fraction() < BAN_SHARE ? fanins[this.#random.below(fanins.length)] : -1;
    this.#moves++;
    const limit = shop.energy.detach(fanins) + allowance;
    pricing.collect(pivot, (signal) => signal !== banned && shop.admits(signal));
    this.#outer.start(signatures.row(pivot), signatures.care);
    let change = this.#oneCell(limit);
    if (change && change.pins.every((signal, pin) => signal === graph.pinsOf(pivot)[pin])) change = undefined;
    for (
      let tries = 0;
      !change && tries < SKETCHES && limit > 1 + 2 * EDGE_ENERGY && !graph.isFull;
      tries++
    ) {
      change = this.#twoCells(pivot, limit);
    }
    shop.energy.attach(fanins);
    if (!change) return;
    const added = change.inner && shop.add(change.inner);
    shop.replace(change.pins.map((signal) => signal === HOLE ? added! : signal));
    if (added) graph.release(added);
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
    const pricing = this.#pricing, { signatures } = this.#shop;
    const pins = this.#random.fraction() < MUTATION_SHARE
      ? this.#mutated(pivot)
      : this.#sketched(pivot, limit);
    if (!pins) return undefined;
    const fanins = faninsOf(pins), room = limit - 1 - EDGE_ENERGY - pricing.priceOf(fanins);
    if (room <= 0 || !this.#findTarget(pivot, pins)) return undefined;
    this.#inner.start(signatures.spareRow(0), signatures.spareRow(1));
    if (!this.#inner.findCell(room + SLACK)) return undefined;
    const inner = this.#signalsOf(this.#inner.best), wired = wiredSignal(inner);
    if (wired >= 0) return { pins: pins.map((signal) => signal === HOLE ? wired : signal) };
    return 1 + EDGE_ENERGY + pricing.priceOf([...fanins, ...faninsOf(inner)]) <= limit
      ? { pins, inner }
      : undefined;
  }

  /** The pivot with a hole in the place of a fanin, which as a select may take the other phase. */
  #mutated(pivot: number): Pins {
    const random = this.#random, { graph } = this.#shop, fanins = graph.fanins[pivot];
    const own = fanins.filter((fanin) => graph.references[fanin] === 0 && graph.isGate(fanin));
    const choices = own.length > 0 ? own : fanins, chosen = choices[random.below(choices.length)];
    const pins = graph.pinsOf(pivot).map((signal) => signal === chosen ? HOLE : signal);
    if (random.below(2) === 0) return pins;
    for (const half of [A0, B0]) {
      if (pins[half + SA] === HOLE) [pins[half], pins[half + A1]] = [pins[half + A1], pins[half]];
    }
    if (pins[S0] === HOLE && pins[S1] === 0) pins.unshift(...pins.splice(B0, 3));
    return pins;
  }

  /** An outer cell with one half that is complete, and a hole in the other. */
  #sketched(pivot: number, limit: number): Pins | undefined {
    const random = this.#random, outer = this.#outer, { pins } = outer, { count, signals } = this.#pricing;
    const placeOf = (pin: number): number =>
      Math.max(0, signals.subarray(0, count).indexOf(this.#shop.graph.pinsOf(pivot)[pin]));
    for (let tries = 0; tries < count; tries++) {
      const keepsGate = tries === 0 && random.fraction() < SAME_GATE_SHARE,
        complete = random.below(2) === 0 ? A0 : B0;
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

  /** Puts what the hole must be into spare row 0, and where that matters into row 1, unless nothing can do. */
  #findTarget(pivot: number, pins: Pins): boolean {
    const { signatures } = this.#shop, { data, care } = signatures, wanted = signatures.row(pivot);
    const low = signatures.spareRow(0), high = signatures.spareRow(1);
    this.#shop.simulate(pins.map((signal) => signal === HOLE ? 0 : signal), low);
    this.#shop.simulate(pins.map((signal) => signal === HOLE ? 1 : signal), high);
    for (let word = 0; word < signatures.words; word++) {
      const needsOne = (data[low + word] ^ data[wanted + word]) & data[care + word];
      const needsZero = (data[high + word] ^ data[wanted + word]) & data[care + word];
      if (needsOne & needsZero) return false;
      data[low + word] = needsOne;
      data[high + word] = needsOne | needsZero;
    }
    return true;
  }
}
