import type { Logic } from "@logos-stream/mbd-core";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { addPattern, allPatterns, type Patterns, samplePatterns } from "../../rewiring/patterns.ts";
import { levelAbove } from "../../netlist/netlist.ts";
import { type Deadlines, Timing } from "../../rewiring/timing.ts";
import { type CellNetlist, faninsOf, type Pins } from "../cell_netlist.ts";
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
  timing?: Deadlines;
  /** Whether to look for fewer levels than are due, even at the cost of cells. */
  shortens?: boolean;
}

/** A netlist under change. It makes only the changes that keep its function and its timing. */
export class Workshop {
  readonly graph: CellGraph;
  readonly view: View;
  readonly timing: Timing | undefined;
  readonly #patterns: Patterns;
  readonly #prover: CellProver | undefined;
  readonly #random: Random;
  /** The highest level that the pivot may take. */
  #allowed = 0;

  constructor({ netlist, dontCares, timing }: Job, random: Random) {
    const graph = this.graph = new CellGraph(netlist), { inputCount } = netlist;
    const isExhaustive = inputCount <= MAX_EXHAUSTIVE_INPUTS;
    this.#random = random;
    this.#patterns = isExhaustive ? allPatterns(inputCount) : samplePatterns(inputCount, random);
    this.view = new View(graph, this.#patterns, dontCares, isExhaustive ? EXACT_WINDOW : SAMPLED_WINDOW);
    this.#prover = isExhaustive ? undefined : new CellProver(graph, this.view, dontCares);
    this.timing = timing && new Timing(graph, timing);
  }

  get work(): number {
    return this.view.work + (this.#prover?.work ?? 0) + (this.timing?.work ?? 0);
  }

  /** Makes a cell the pivot. If it `hurries`, only pins that make it earlier will do. */
  focus(pivot: number, hurries: boolean): void {
    this.view.focus(pivot);
    if (this.timing) this.#allowed = this.timing.allowedLevel(pivot) - Number(hurries);
  }

  /** Whether the pivot may read a signal. */
  admits(signal: number): boolean {
    return !this.view.isDownstream(signal) && (!this.timing || this.timing.levels[signal] < this.#allowed);
  }

  /** Adds a cell for the pivot's new pins to read. If they do not, it must be released. */
  add(pins: Pins): number {
    const cell = this.graph.add(faninsOf(pins), pins);
    this.view.simulate(pins, cell * this.view.stride);
    this.#prover?.forget(cell);
    if (this.timing) this.timing.levels[cell] = levelAbove(this.timing.levels, pins);
    return cell;
  }

  /** Gives the pivot pins that are right on its care patterns, if they prove right on all others too. */
  replace(pins: Pins): boolean {
    const { view } = this, [pivot] = view.window, row = view.spareRow(0);
    if (!pins.every((signal) => signal < 2 || this.admits(signal))) return false;
    view.simulate(pins, row);
    const changes = view.differs(row), status = this.#prover?.refute(pins, changes) ?? "unsat";
    if (status === "sat") {
      const word = addPattern(this.#patterns, this.#prover!.counterexample, this.#random);
      view.simulateAll(word, word + 1);
    }
    if (status !== "unsat") return false;
    this.graph.rewire(pivot, faninsOf(pins), pins);
    if (changes) view.simulateWindow();
    this.timing?.update();
    return true;
  }
}
