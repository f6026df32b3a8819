import { bitAt, supportOf } from "@logos-stream/aig/unstable";
import { type Cell, InputError, type Library } from "@logos-stream/mbd-core";
import { MAX_FANINS } from "@logos-stream/netlist/unstable";
import { Estimator } from "../timing/estimate.ts";
import type { Kind } from "../timing/kind.ts";
import { type CellModel, modelOf } from "../timing/model.ts";
import { lookUp } from "../timing/table.ts";

/** The pins of wider cells are not exchanged, and resynthesis does not choose them. */
export const MAX_MATCHED = 6;
/** The widest cell with two outputs that is used, which is a full adder. */
export const MAX_PAIR_INPUTS = 3;
/** A typical gate drives this many pins. */
const TYPICAL_FANOUT = 3;
/** How much of a transition shows in the next gate's delay. */
export const TYPICAL_GAIN = 0.3;

/** A cell as a member of its family. Its figures are rough ones, per variable of the family. */
export interface Size {
  readonly kind: Kind;
  readonly family: Family;
  readonly pins: readonly number[];
  readonly loads: Float64Array;
  /** The delay with no load, and its growth with the load, both with the effect of the transition. */
  readonly delays: Float64Array;
  readonly drives: Float64Array;
}

/** The cells that compute one function, in some order of their pins. */
export interface Family {
  readonly variables: number;
  /** The value on each minterm. */
  readonly values: Uint8Array;
  /** The smallest first. */
  readonly sizes: Size[];
  /** The orders of the variables that leave the function as it is, and those that exchange just two. */
  readonly symmetries: (readonly number[])[];
  readonly twins: [number, number][];
}

const ORDERS: number[][][] = [[[]]];

/** Every order of `count` things, the plain one first. */
export function ordersOf(count: number): number[][] {
  return ORDERS[count] ??= ordersOf(count - 1).flatMap((order) =>
    Array.from({ length: count }, (_, k) => order.toSpliced(count - 1 - k, 0, count - 1))
  );
}

/** The minterm in which bit `k` of another has moved to `places[k]`. */
export function moveBits(minterm: number, places: readonly number[]): number {
  let moved = 0;
  for (let k = 0; k < places.length; k++) moved |= (minterm >> k & 1) << places[k];
  return moved;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}

/** The cells that a mapper may choose, by family, and the library's own scales. */
export class Palette {
  readonly model: CellModel;
  readonly estimator: Estimator;
  readonly families: Family[] = [];
  /** The smallest first. A library may lack either. */
  readonly inverters: Size[];
  readonly buffers: Size[];
  /** The outputs of the smallest cell for each pair of functions. */
  readonly pairs: Kind[][];
  /** The area, a pin's capacitance, and the delay and transition under a typical load, of the smallest real gate. */
  readonly unitArea: number;
  readonly unitLoad: number;
  readonly unitDelay: number;
  readonly unitTransition: number;
  /** Per number of variables, the least area of a cell that has so many. */
  readonly leastAreas: Float64Array = new Float64Array(MAX_FANINS + 1).fill(Infinity);
  /** One cell of each family, whose pins take as long as under a typical load. */
  readonly coveringLibrary: Library;
  /** By kind. */
  readonly #sizes: (Size | undefined)[];

  constructor(library: Library) {
    const model = this.model = modelOf(library);
    const kinds = library.cells.filter(({ pins }) => pins.length > 0 && pins.length <= MAX_FANINS)
      .map((cell) => model.kindOf(cell))
      .filter(({ table, size }) => supportOf(table, size).length === size)
      .sort((a, b) => a.area - b.area);
    const unit = kinds.find(({ size }) => size > 1) ?? kinds[0];
    if (!unit) {
      throw new InputError(
        `library ${library.name} cannot build every function: it has no gate that may be used`,
      );
    }
    this.unitArea = unit.area || 1;
    this.unitLoad = mean([...unit.pinLoads]) + model.wires.capacitance(TYPICAL_FANOUT) / TYPICAL_FANOUT;
    const load = TYPICAL_FANOUT * this.unitLoad;
    const arcs = unit.arcs.flat();
    this.unitTransition = mean(arcs.map(({ transition }) => transition ? lookUp(transition, 0, load) : 0));
    this.unitDelay = mean(arcs.map(({ delay }) => lookUp(delay, this.unitTransition, load))) || 1;
    this.estimator = new Estimator(model, mean([...unit.pinLoads]));
    this.#sizes = model.kinds.map(() => undefined);
    for (const kind of new Set(kinds)) this.#add(kind);
    this.inverters = this.families.find(({ sizes }) => sizes[0].kind.isInverter)?.sizes ?? [];
    const pairs = (library.macros ?? []).filter(({ gates, dontUse }) => gates?.length === 2 && !dontUse)
      .filter(({ gates }) => gates![0].pins.length > 1 && gates![0].pins.length <= MAX_PAIR_INPUTS)
      .sort((a, b) => b.area - a.area)
      .map(({ gates }) => gates!.map((gate) => model.kindOf(gate)));
    this.pairs = [...new Map(pairs.map((pair) => [pair.map(({ table }) => table).join(), pair])).values()];
    this.buffers = this.families.find(({ sizes }) => sizes[0].kind.isBuffer)?.sizes ?? [];
    this.coveringLibrary = {
      name: library.name,
      cells: this.families.map((family) => this.#typicalCell(family)),
    };
  }

  area(kind: number): number {
    return this.model.area(kind);
  }

  /** Missing for a kind that may not be chosen. */
  sizeOf(kind: number): Size | undefined {
    return kind < this.#sizes.length ? this.#sizes[kind] : undefined;
  }

  /** The fastest of a family's smallest cells. A pin's delay includes what its capacitance costs a typical driver. */
  #typicalCell({ sizes }: Family): Cell {
    const load = TYPICAL_FANOUT * this.unitLoad;
    const drive = this.inverters[0]?.drives[0] ?? 0;
    const cells = sizes.filter(({ kind }) => kind.area === sizes[0].kind.area).map(
      ({ kind, pins, ...size }) => {
        const delayAt = (k: number): number => size.delays[k] + size.drives[k] * load + drive * size.loads[k];
        return { ...kind.cell, delays: pins.map((_, pin) => Math.max(0, delayAt(pins.indexOf(pin)))) };
      },
    );
    return cells.sort((a, b) => mean(a.delays) - mean(b.delays))[0];
  }

  #add(kind: Kind): void {
    const variables = kind.size;
    const plain = [...kind.arcs.keys()];
    const orders = variables > MAX_MATCHED ? [plain] : ordersOf(variables);
    const own = Uint8Array.from({ length: 1 << variables }, (_, minterm) => bitAt(kind.table, minterm));
    const fits = (values: Uint8Array) => (pins: readonly number[]): boolean =>
      values.every((value, minterm) => value === own[moveBits(minterm, pins)]);
    const ones = (values: Uint8Array): number => values.reduce((sum, value) => sum + value, 0);
    for (const family of this.families) {
      if (family.variables !== variables || ones(family.values) !== ones(own)) continue;
      const pins = orders.find(fits(family.values));
      if (pins) return this.#join(family, kind, pins);
    }
    const symmetries = orders.slice(1).filter(fits(own));
    const twins = symmetries.map((order) => plain.filter((k) => order[k] !== k)).filter(({ length }) =>
      length === 2
    );
    this.families.push({ variables, values: own, sizes: [], symmetries, twins: twins as [number, number][] });
    this.#join(this.families.at(-1)!, kind, plain);
  }

  #join(family: Family, kind: Kind, pins: readonly number[]): void {
    const input = this.unitTransition;
    const load = TYPICAL_FANOUT * this.unitLoad;
    const delayAt = (pin: number, at: number): number =>
      mean(
        kind.arcs[pin].map(({ delay, transition }) =>
          lookUp(delay, input, at) + TYPICAL_GAIN * (transition ? lookUp(transition, input, at) - input : 0)
        ),
      );
    const drives = Float64Array.from(
      pins,
      (pin) => load && (delayAt(pin, 2 * load) - delayAt(pin, load / 2)) / (1.5 * load),
    );
    const delays = Float64Array.from(pins, (pin, k) => delayAt(pin, load / 2) - drives[k] * load / 2);
    const loads = Float64Array.from(pins, (pin) => (kind.pinLoads[2 * pin] + kind.pinLoads[2 * pin + 1]) / 2);
    this.leastAreas[kind.size] = Math.min(this.leastAreas[kind.size], kind.area);
    family.sizes.push(this.#sizes[kind.id] = { kind, family, pins, loads, delays, drives });
  }
}

const palettes = new WeakMap<Library, Palette>();

export function paletteOf(library: Library): Palette {
  if (!palettes.has(library)) palettes.set(library, new Palette(library));
  return palettes.get(library)!;
}
