import { bitAt, sopToTable, type TruthTable } from "@logos-stream/aig/unstable";
import type { Cell, CellTiming, NetLimits, PinTiming, TimingArc } from "@logos-stream/mbd-core";
import { constantTable } from "./table.ts";

export const RISE = 0;
export const FALL = 1;
export const EDGES = [RISE, FALL] as const;

/** A pin of which the library says nothing. */
export const IDEAL_PIN: PinTiming = { load: [0, 0], fanoutLoad: 1 };

/** The limits on a net, each `Infinity` where there is none. */
export type Limits = Required<NetLimits>;

export function tightest(...all: (NetLimits | undefined)[]): Limits {
  const least = (key: keyof NetLimits): number => Math.min(...all.map((limits) => limits?.[key] ?? Infinity));
  return { maxLoad: least("maxLoad"), maxTransition: least("maxTransition"), maxFanout: least("maxFanout") };
}

/** The arcs of a pin that has one delay for any load, between the edges that the function joins. */
function fixedArcs(cell: Cell, table: TruthTable, pin: number): TimingArc[] {
  const senses = new Set<number>();
  for (let point = 0; point < 1 << cell.pins.length; point++) {
    const low = bitAt(table, point & ~(1 << pin));
    if (low !== bitAt(table, point | 1 << pin)) senses.add(low);
  }
  const common = { from: cell.pins[pin], to: cell.output, delay: constantTable(cell.delays[pin]) };
  return [...senses].flatMap((inverts) =>
    EDGES.map((fromEdge): TimingArc => ({ ...common, fromEdge, toEdge: fromEdge === inverts ? RISE : FALL }))
  );
}

/** One output of a cell, as the timers read it. Arrays by edge have a pin's two edges side by side. */
export class Kind {
  /** What a gate of this kind has in a netlist's `kinds`. */
  readonly id: number;
  readonly cell: Cell;
  readonly size: number;
  readonly table: TruthTable;
  /** The outputs of one cell share its area and the capacitance of its pins. */
  readonly area: number;
  readonly outputCount: number;
  readonly arcs: TimingArc[][];
  /** By edge. */
  readonly pinLoads: Float64Array;
  readonly pinFanouts: Float64Array;
  readonly pinMaxTransitions: Float64Array;
  /** The output's own capacitance, by edge. */
  readonly ownLoads: Float64Array;
  readonly limits: Limits;

  constructor(id: number, cell: Cell, timing: CellTiming | undefined, outputCount = 1) {
    const pinOf = (name: string): PinTiming => timing?.pins[name] ?? IDEAL_PIN;
    const pins = cell.pins.map(pinOf);
    this.id = id;
    this.cell = cell;
    this.size = pins.length;
    this.table = sopToTable(cell, pins.length);
    this.area = cell.area / outputCount;
    this.outputCount = outputCount;
    this.arcs = cell.pins.map((name, pin) => {
      const arcs = timing?.arcs.filter(({ from, to }) => from === name && to === cell.output) ?? [];
      return arcs.length > 0 ? arcs : fixedArcs(cell, this.table, pin);
    });
    this.pinLoads = Float64Array.from(pins.flatMap(({ load }) => load), (load) => load / outputCount);
    this.pinFanouts = Float64Array.from(pins, ({ fanoutLoad }) => fanoutLoad / outputCount);
    this.pinMaxTransitions = Float64Array.from(pins, ({ maxTransition }) => maxTransition ?? Infinity);
    this.ownLoads = Float64Array.from(pinOf(cell.output).load);
    this.limits = tightest(pinOf(cell.output));
  }

  get isBuffer(): boolean {
    return this.size === 1 && (this.table[0] & 3) === 2;
  }

  get isInverter(): boolean {
    return this.size === 1 && (this.table[0] & 3) === 1;
  }
}
