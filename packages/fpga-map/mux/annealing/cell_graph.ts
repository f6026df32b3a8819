import { type CellNetlist, faninsOf, firstCell, gatherNetlist, inputSignals } from "../cell_netlist.ts";
import { type Pins, wiredSignal } from "../cell_netlist.ts";

/** Room for the cells that a search adds on its way, as a share of those it starts with. */
const SPARE_SHARE = 0.25;
const NONE: readonly number[] = [];

/** Cells that can be rewired, in no order. It is of bounded size, so walks may recurse. */
export class CellGraph {
  readonly inputCount: number;
  readonly first: number;
  readonly capacity: number;
  /** A cell's pins are replaced, never changed. Other signals have none. */
  readonly pins: Pins[];
  readonly fanins: (readonly number[])[];
  readonly fanouts: number[][];
  /** The positions of the outputs that a signal drives. */
  readonly driven: number[][];
  /** Fanouts and outputs together. */
  readonly users: Int32Array;
  readonly outputs: number[];
  readonly #vacant: number[] = [];
  readonly #visited: Int32Array;
  #walk = 0;

  constructor(netlist: CellNetlist) {
    const { cells, outputs } = netlist;
    this.inputCount = netlist.inputCount;
    this.first = firstCell(netlist);
    this.capacity = this.first + 8 + Math.ceil((1 + SPARE_SHARE) * cells.length);
    this.pins = Array.from({ length: this.capacity }, () => NONE);
    this.fanins = this.pins.slice();
    this.fanouts = this.pins.map(() => []);
    this.driven = this.pins.map(() => []);
    this.users = new Int32Array(this.capacity);
    this.#visited = new Int32Array(this.capacity);
    for (let cell = this.capacity - 1; cell >= this.first; cell--) this.#vacant.push(cell);
    for (const pins of cells) this.add(pins);
    this.outputs = [...outputs];
    outputs.forEach((signal, output) => this.#drive(output, signal));
  }

  /** The number of cells. */
  get size(): number {
    return this.capacity - this.first - this.#vacant.length;
  }

  get hasRoom(): boolean {
    return this.#vacant.length > 0;
  }

  isCell(signal: number): boolean {
    return this.pins[signal] !== NONE;
  }

  /** Adds a cell, which the caller must then use or `prune`. */
  add(pins: Pins): number {
    const cell = this.#vacant.pop()!;
    this.#attach(cell, pins);
    return cell;
  }

  /** Gives a cell other pins. What falls out of use goes, and so does the cell if it is now a wire. */
  rewire(cell: number, pins: Pins): void {
    const former = this.#detach(cell);
    this.#attach(cell, pins);
    for (const fanin of former) this.prune(fanin);
    const source = wiredSignal(pins);
    if (source < 0) return;
    for (const output of this.driven[cell].splice(0)) this.#drive(output, source);
    for (const fanout of this.fanouts[cell].slice()) {
      const moved = this.pins[fanout].map((signal) => signal === cell ? source : signal);
      this.#detach(fanout);
      this.#attach(fanout, moved);
    }
    this.users[cell] = 0;
    this.prune(cell);
  }

  /** Removes a cell if nothing uses it, and likewise its fanins. */
  prune(signal: number): void {
    if (this.users[signal] > 0 || !this.isCell(signal)) return;
    this.#vacant.push(signal);
    for (const fanin of this.#detach(signal)) this.prune(fanin);
  }

  /** The cells that the outputs need, fanins first. */
  order(): number[] {
    const order: number[] = [];
    this.#walk++;
    for (const output of this.outputs) this.#visit(output, order);
    return order;
  }

  /** A cheap copy of the present state, as a function that makes its netlist. */
  save(): () => CellNetlist {
    const pins = this.pins.slice(), outputs = this.outputs.slice();
    return () => gatherNetlist(inputSignals(this.inputCount), outputs, (cell) => pins[cell]);
  }

  #visit(signal: number, order: number[]): void {
    if (signal < this.first || this.#visited[signal] === this.#walk) return;
    this.#visited[signal] = this.#walk;
    for (const fanin of this.fanins[signal]) this.#visit(fanin, order);
    order.push(signal);
  }

  #drive(output: number, signal: number): void {
    this.outputs[output] = signal;
    this.driven[signal].push(output);
    this.users[signal]++;
  }

  #attach(cell: number, pins: Pins): void {
    this.pins[cell] = pins;
    for (const fanin of this.fanins[cell] = faninsOf(pins)) {
      this.fanouts[fanin].push(cell);
      this.users[fanin]++;
    }
  }

  #detach(cell: number): readonly number[] {
    const fanins = this.fanins[cell];
    for (const fanin of fanins) {
      const fanouts = this.fanouts[fanin], last = fanouts.pop()!;
      if (last !== cell) fanouts[fanouts.indexOf(cell)] = last;
      this.users[fanin]--;
    }
    this.pins[cell] = this.fanins[cell] = NONE;
    return fanins;
  }
}
