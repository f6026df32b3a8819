import type { TimingArc } from "@logos-stream/mbd-core";
import { MAX_FANINS } from "@logos-stream/netlist/unstable";
import type { Kind } from "./kind.ts";
import { NEVER } from "./load_timer.ts";
import type { CellModel } from "./model.ts";
import { PiLoad } from "./wires.ts";

/** The share of a typical net's capacitance that lies behind its resistance. */
const FAR_SHARE = 0.9;
const MAX_TYPICAL_READERS = 64;

/** `ln(1 + exp(-x))`, in steps of `1 / STEPS` up to `REACH`, beyond which it counts as 0. */
const STEPS = 16;
const REACH = 8;
const SOFT_PLUS = Float64Array.from(
  { length: STEPS * REACH + 2 },
  (_, k) => Math.log1p(Math.exp(-k / STEPS)),
);

/** `softness * ln(exp(a / softness) + exp(b / softness))`: the larger of two times, and more if they are close. */
export function softMax(a: number, b: number, softness: number): number {
  const larger = a > b ? a : b;
  const gap = a > b ? a - b : b - a;
  if (gap >= REACH * softness) return larger;
  const place = gap / softness * STEPS;
  const at = place | 0;
  return larger + softness * (SOFT_PLUS[at] + (place - at) * (SOFT_PLUS[at + 1] - SOFT_PLUS[at]));
}

function longest(axes: number[][]): Float64Array {
  const axis = axes.reduce((best, other) => other.length > best.length ? other : best, []);
  return Float64Array.from(axis.length < 2 ? [0, 1] : axis);
}

/** All the tables of a kind over one pair of axes, as they come out for a typical net of each load. */
class Grid {
  readonly transitions: Float64Array;
  readonly loads: Float64Array;
  /** By arc, as in a timer: where its entries start, or -1. Each entry is a delay and a transition. */
  readonly starts: Int32Array;
  readonly values: Float32Array;

  constructor(kind: Kind, { wires, driver }: CellModel, pinLoad: number) {
    const all = kind.arcs.flat();
    this.transitions = longest(all.map(({ delay }) => delay.rows));
    this.loads = longest(all.map(({ delay }) => delay.columns));
    this.starts = new Int32Array(4 * kind.size).fill(-1);
    const nets = Array.from(this.loads, (load) => {
      const net = new PiLoad();
      let readers = 1;
      while (readers < MAX_TYPICAL_READERS && (readers + 0.5) * pinLoad + wires.capacitance(readers) < load) {
        readers++;
      }
      net.far = FAR_SHARE * load;
      net.near = load - net.far;
      net.resistance = wires.resistance(readers) / readers;
      return net;
    });
    const values: number[] = [];
    const add = (arc: TimingArc, place: number): void => {
      if (this.starts[place] < 0) this.starts[place] = values.length;
      let at = this.starts[place];
      for (const transition of this.transitions) {
        for (const net of nets) {
          driver.drive(arc, transition, net);
          values[at] = Math.max(values[at++] ?? NEVER, driver.delay);
          values[at] = Math.max(values[at++] ?? 0, driver.transition);
        }
      }
    };
    kind.arcs.forEach((arcs, pin) =>
      arcs.forEach((arc) => add(arc, 4 * pin + 2 * arc.fromEdge + arc.toEdge))
    );
    this.values = Float32Array.from(values);
  }
}

/**
 * The quick timing of one gate, with the slopes that price a change. The caller fills in what the gate sees, and reads
 * the rest after `run`. Arrays are by edge or by arc, as in a timer.
 */
export class Estimator {
  softness = 1;
  readonly pinTimes: Float64Array = new Float64Array(2 * MAX_FANINS);
  readonly pinTransitions: Float64Array = new Float64Array(2 * MAX_FANINS);
  readonly wireDelays: Float64Array = new Float64Array(2 * MAX_FANINS);
  readonly loads: Float64Array = new Float64Array(2);

  /** The `softMax` over the arcs. */
  readonly times: Float64Array = new Float64Array(2);
  readonly transitions: Float64Array = new Float64Array(2);
  /** By arc: the delay, and how it grows with the pin's transition. */
  readonly delays: Float64Array = new Float64Array(4 * MAX_FANINS);
  readonly gains: Float64Array = new Float64Array(4 * MAX_FANINS);
  /** How the time and the transition grow with the load. */
  readonly drives: Float64Array = new Float64Array(2);
  readonly transitionDrives: Float64Array = new Float64Array(2);
  /** The arc that sets the transition, and how that grows with its pin's. */
  readonly slowestArcs: Int32Array = new Int32Array(2);
  readonly transitionGains: Float64Array = new Float64Array(2);

  readonly #model: CellModel;
  readonly #pinLoad: number;
  readonly #grids: (Grid | undefined)[] = [];

  /** `pinLoad` is that of a typical pin. */
  constructor(model: CellModel, pinLoad: number) {
    this.#model = model;
    this.#pinLoad = pinLoad;
  }

  run(kind: Kind): void {
    const { transitions: rows, loads: columns, starts, values } = this.#grids[kind.id] ?? this.#addGrid(kind);
    const { delays, softness } = this;
    const stride = 2 * columns.length;
    for (let edge = 0; edge < 2; edge++) {
      const load = this.loads[edge];
      let column = 0;
      while (column + 2 < columns.length && columns[column + 1] <= load) column++;
      const perLoad = 1 / (columns[column + 1] - columns[column]);
      const across = (load - columns[column]) * perLoad;
      let time = NEVER;
      let latest = -Infinity;
      let slowest = -Infinity;
      for (let arc = edge; arc < starts.length; arc += 2) {
        if (starts[arc] < 0) {
          delays[arc] = NEVER;
          continue;
        }
        const input = this.pinTransitions[arc >> 1];
        let row = 0;
        while (row + 2 < rows.length && rows[row + 1] <= input) row++;
        const perTransition = 1 / (rows[row + 1] - rows[row]);
        const down = (input - rows[row]) * perTransition;
        const at = starts[arc] + row * stride + 2 * column;

        let upperSlope = values[at + 2] - values[at];
        let lowerSlope = values[at + stride + 2] - values[at + stride];
        let upper = values[at] + across * upperSlope;
        let growth = values[at + stride] + across * lowerSlope - upper;
        const delay = delays[arc] = upper + down * growth + this.wireDelays[arc >> 1];
        const arrival = this.pinTimes[arc >> 1] + delay;
        this.gains[arc] = growth * perTransition;
        time = softMax(time, arrival, softness);
        if (arrival > latest) {
          latest = arrival;
          this.drives[edge] = (upperSlope + down * (lowerSlope - upperSlope)) * perLoad;
        }

        upperSlope = values[at + 3] - values[at + 1];
        lowerSlope = values[at + stride + 3] - values[at + stride + 1];
        upper = values[at + 1] + across * upperSlope;
        growth = values[at + stride + 1] + across * lowerSlope - upper;
        if (upper + down * growth <= slowest) continue;
        slowest = upper + down * growth;
        this.slowestArcs[edge] = arc;
        this.transitionGains[edge] = growth * perTransition;
        this.transitionDrives[edge] = (upperSlope + down * (lowerSlope - upperSlope)) * perLoad;
      }
      this.times[edge] = time;
      this.transitions[edge] = Math.max(0, slowest);
    }
  }

  #addGrid(kind: Kind): Grid {
    while (this.#grids.length <= kind.id) this.#grids.push(undefined);
    return this.#grids[kind.id] = new Grid(kind, this.#model, this.#pinLoad);
  }
}
