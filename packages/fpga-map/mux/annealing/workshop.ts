import type { Logic } from "@logos-stream/mbd-core";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { addPattern, allPatterns, type Patterns, samplePatterns } from "../../resynthesis/patterns.ts";
import { type CellNetlist, levelAbove, type Pins } from "../cell_netlist.ts";
import { CellGraph } from "./cell_graph.ts";
import { CellProver } from "./cell_prover.ts";
import { View } from "./view.ts";

/** Up to this many inputs, simulating every pattern is quicker than a sample and SAT. */
const MAX_EXHAUSTIVE_INPUTS = 11;
/** The cells in a window when every pattern is simulated, and when SAT has to prove each change. */
const EXACT_WINDOW = 60, SAMPLED_WINDOW = 12;

/** A netlist to improve, and what it has to keep to. */
export interface Job {
  netlist: CellNetlist;
  /** Per output, where its value is free. */
  dontCares?: Logic;
  /** The level at which each input arrives and each output is due. */
  timing?: { arrivals: readonly number[]; due: readonly number[] };
}

/** A netlist under change. It makes only the changes that keep its function and its timing. */
export class Workshop {
  readonly graph: CellGraph;
  readonly view: View;
  readonly #patterns: Patterns;
  readonly #prover: CellProver | undefined;
  readonly #random: Random;
  readonly #due: readonly number[] | undefined;
  /** Both stay 0 without timing. */
  readonly #levels: Int32Array;
  readonly #required: Int32Array;

  constructor({ netlist, dontCares, timing }: Job, random: Random) {
    const graph = this.graph = new CellGraph(netlist), { inputCount } = netlist;
    const isExhaustive = inputCount <= MAX_EXHAUSTIVE_INPUTS;
    this.#random = random;
    this.#patterns = isExhaustive ? allPatterns(inputCount) : samplePatterns(inputCount, random);
    this.view = new View(graph, this.#patterns, dontCares, isExhaustive ? EXACT_WINDOW : SAMPLED_WINDOW);
    this.#prover = isExhaustive ? undefined : new CellProver(graph, this.view, dontCares);
    this.#due = timing?.due;
    this.#levels = new Int32Array(graph.capacity);
    this.#required = new Int32Array(graph.capacity);
    this.#levels.set(timing?.arrivals ?? [], 2);
    this.#time();
  }

  get work(): number {
    return this.view.work + (this.#prover?.work ?? 0);
  }

  /** Whether the pivot may read a signal. */
  admits(signal: number): boolean {
    const { view } = this;
    return !view.isDownstream(signal) &&
      (!this.#due || this.#levels[signal] < this.#required[view.window[0]]);
  }

  /** Adds a cell for the pivot's new pins to read. If they do not, it must be pruned. */
  add(pins: Pins): number {
    const cell = this.graph.add(pins);
    this.view.simulate(pins, cell * this.view.stride);
    this.#prover?.forget(cell);
    if (this.#due) this.#levels[cell] = levelAbove(this.#levels, pins);
    return cell;
  }

  /** Gives the pivot pins that are right on its care patterns, if they prove right on all others too. */
  replace(pins: Pins): boolean {
    const { view } = this, [pivot] = view.window, row = view.spareRow(0);
    if (!pins.every((signal) => this.admits(signal))) return false;
    view.simulate(pins, row);
    const changes = view.differs(row), status = this.#prover?.refute(pins, changes) ?? "unsat";
    if (status === "sat") {
      const word = addPattern(this.#patterns, this.#prover!.counterexample, this.#random);
      view.simulateAll(word, word + 1);
    }
    if (status !== "unsat") return false;
    this.graph.rewire(pivot, pins);
    if (changes) view.simulateWindow();
    this.#time();
    return true;
  }

  #time(): void {
    if (!this.#due) return;
    const { graph } = this, order = graph.order(), required = this.#required.fill(2 ** 30);
    for (const cell of order) this.#levels[cell] = levelAbove(this.#levels, graph.pins[cell]);
    this.#due.forEach((due, k) => required[graph.outputs[k]] = Math.min(required[graph.outputs[k]], due));
    for (const cell of order.reverse()) {
      for (const fanin of graph.fanins[cell]) required[fanin] = Math.min(required[fanin], required[cell] - 1);
    }
    this.view.work += 50 * order.length;
  }
}
