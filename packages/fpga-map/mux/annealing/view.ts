import type { Logic } from "@logos-stream/mbd-core";
import { evaluateLogic } from "@logos-stream/mbd-core/unstable";
import type { Patterns } from "../../rewiring/patterns.ts";
import { PINS, type Pins } from "../cell_netlist.ts";
import type { CellGraph } from "./cell_graph.ts";

/** The rows that follow those of the signals and the window: for the moves' own use. */
const SPARE_ROWS = 4;

/**
 * The circuit as seen from one cell, the pivot: every signal's values on the patterns, the cells that depend
 * on the pivot, and the patterns on which its value matters. The nearest of those cells form the window; a
 * change that shows neither at an output nor outside the window is no change.
 */
export class View {
  /** Rows of one bit per pattern. A row is an offset, and signal `k` has row `k * stride`. */
  readonly bits: Int32Array;
  readonly stride: number;
  /** The pivot and then the rest of the window, fanins first. */
  readonly window: number[] = [];
  /** The row of the patterns on which the pivot's value matters. */
  readonly care: number;
  work = 0;
  readonly #graph: CellGraph;
  readonly #patterns: Patterns;
  readonly #dontCares: Logic | undefined;
  /** Per output, a row of the patterns on which it is free. */
  readonly #free: Int32Array;
  readonly #windowLimit: number;
  /** Equal to `#focus` for the pivot and all that depends on it. */
  readonly #reached: Int32Array;
  /** For those cells, how many of their fanins that depend on the pivot are not in the window. */
  readonly #missing: Int32Array;
  /** Per signal, its row once the pivot is complemented. */
  readonly #flipped: Int32Array;
  readonly #operands = new Int32Array(PINS);
  #focus = 0;

  constructor(graph: CellGraph, patterns: Patterns, dontCares: Logic | undefined, windowLimit: number) {
    const stride = this.stride = patterns.stride;
    this.#graph = graph;
    this.#patterns = patterns;
    this.#dontCares = dontCares;
    this.#windowLimit = windowLimit;
    this.bits = new Int32Array((graph.capacity + windowLimit + 1 + SPARE_ROWS) * stride).fill(
      -1,
      stride,
      2 * stride,
    );
    this.care = (graph.capacity + windowLimit) * stride;
    this.#free = new Int32Array(dontCares ? graph.outputs.length * stride : 0);
    this.#reached = new Int32Array(graph.capacity);
    this.#missing = new Int32Array(graph.capacity);
    this.#flipped = this.#reached.map((_, signal) => signal * stride);
    this.simulateAll(0, this.words);
  }

  /** The words in use in each row. */
  get words(): number {
    return this.#patterns.words;
  }

  /** One of the rows that the moves may use as they like. */
  spareRow(place: number): number {
    return this.care + (1 + place) * this.stride;
  }

  /** Whether a signal is the pivot or depends on it. */
  isDownstream(signal: number): boolean {
    return this.#reached[signal] === this.#focus;
  }

  isInWindow(signal: number): boolean {
    return this.#flipped[signal] !== signal * this.stride;
  }

  /** Whether a cell of the window has to keep its function on every pattern. */
  isExposed(cell: number): boolean {
    if (!this.#dontCares && this.#graph.outputsOf[cell].length > 0) return true;
    for (const fanout of this.#graph.fanouts[cell]) if (!this.isInWindow(fanout)) return true;
    return false;
  }

  /** Brings the words `from` up to `to` of every row up to date with the patterns. */
  simulateAll(from: number, to: number): void {
    const { bits, stride } = this, { inputCount } = this.#graph, inputs = new Int32Array(inputCount);
    for (let word = from; word < to; word++) {
      for (let k = 0; k < inputCount; k++) {
        bits[(2 + k) * stride + word] = inputs[k] = this.#patterns.values[k * stride + word];
      }
      if (!this.#dontCares) continue;
      const values = evaluateLogic(this.#dontCares, inputs);
      this.#dontCares.drivers.forEach((driver, output) =>
        this.#free[output * stride + word] = values[driver]
      );
      this.work += this.#dontCares.nodes.reduce(
        (work, { cubes, fanins }) => work + cubes.length * fanins.length,
        0,
      );
    }
    for (const cell of this.#graph.topologicalOrder()) {
      this.simulate(this.#graph.functions[cell], cell * stride, from, to);
    }
  }

  /** Writes the values of a cell into a row. */
  simulate(pins: Pins, target: number, from = 0, to = this.words): void {
    for (let pin = 0; pin < PINS; pin++) this.#operands[pin] = pins[pin] * this.stride;
    this.#evaluate(target, from, to);
  }

  /** Moves to another pivot, and finds its care set by complementing it. */
  focus(pivot: number): void {
    const { bits, care, stride, words } = this, graph = this.#graph, flipped = this.#flipped;
    this.#openWindow(pivot);
    for (let word = 0; word < words; word++) {
      bits[flipped[pivot] + word] = ~bits[pivot * stride + word];
      bits[care + word] = 0;
    }
    for (const cell of this.window) {
      const before = cell * stride, after = flipped[cell];
      if (cell !== pivot) {
        for (let pin = 0; pin < PINS; pin++) this.#operands[pin] = flipped[graph.functions[cell][pin]];
        this.#evaluate(after, 0, words);
      }
      if (this.isExposed(cell)) {
        for (let word = 0; word < words; word++) {
          bits[care + word] |= bits[before + word] ^ bits[after + word];
        }
        continue;
      }
      for (const output of graph.outputsOf[cell]) {
        for (let word = 0; word < words; word++) {
          bits[care + word] |= (bits[before + word] ^ bits[after + word]) &
            ~this.#free[output * stride + word];
        }
      }
    }
  }

  /** Whether a row differs from the pivot's. */
  differs(row: number): boolean {
    const { bits } = this, pivot = this.window[0] * this.stride;
    for (let word = 0; word < this.words; word++) if (bits[row + word] !== bits[pivot + word]) return true;
    return false;
  }

  /** Brings the window's rows up to date with the graph. */
  simulateWindow(): void {
    const graph = this.#graph;
    for (const cell of this.window) {
      if (graph.references[cell] > 0) this.simulate(graph.functions[cell], cell * this.stride);
    }
  }

  #openWindow(pivot: number): void {
    const { window, stride } = this, graph = this.#graph, missing = this.#missing;
    while (window.length > 0) this.#flipped[window.at(-1)!] = window.pop()! * stride;
    this.#reached[pivot] = ++this.#focus;
    this.#reach(pivot);
    window.push(pivot);
    const isObserved = !this.#dontCares && graph.outputsOf[pivot].length > 0;
    for (let next = 0; next < window.length; next++) {
      this.#flipped[window[next]] = (graph.capacity + next) * stride;
      if (isObserved) return;
      for (const fanout of graph.fanouts[window[next]]) {
        if (--missing[fanout] === 0 && window.length < this.#windowLimit) window.push(fanout);
      }
    }
  }

  #reach(cell: number): void {
    const fanouts = this.#graph.fanouts[cell];
    this.work += 4 + 3 * fanouts.length;
    for (let k = 0; k < fanouts.length; k++) {
      const fanout = fanouts[k];
      if (this.isDownstream(fanout)) this.#missing[fanout]++;
      else {
        this.#reached[fanout] = this.#focus;
        this.#missing[fanout] = 1;
        this.#reach(fanout);
      }
    }
  }

  #evaluate(target: number, from: number, to: number): void {
    const { bits } = this, rows = this.#operands;
    const a0 = rows[0],
      a1 = rows[1],
      sa = rows[2],
      b0 = rows[3],
      b1 = rows[4],
      sb = rows[5],
      s0 = rows[6],
      s1 = rows[7];
    for (let word = from; word < to; word++) {
      const a = bits[a0 + word] ^ (bits[a0 + word] ^ bits[a1 + word]) & bits[sa + word];
      const b = bits[b0 + word] ^ (bits[b0 + word] ^ bits[b1 + word]) & bits[sb + word];
      bits[target + word] = a ^ (a ^ b) & (bits[s0 + word] | bits[s1 + word]);
    }
    this.work += 30 + 5 * (to - from);
  }
}
