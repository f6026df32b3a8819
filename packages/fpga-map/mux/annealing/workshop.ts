import type { Random } from "@logos-stream/mbd-core/unstable";
import { levelAbove } from "../../netlist/netlist.ts";
import { allPatterns, samplePatterns } from "../../rewiring/patterns.ts";
import { Rewirer } from "../../rewiring/rewirer.ts";
import type { Deadlines } from "../../rewiring/timing.ts";
import type { CellNetlist, Pins } from "../cell_netlist.ts";
import { CellFunction } from "./cell_function.ts";
import { CellGraph } from "./cell_graph.ts";
import { CellRows } from "./cell_rows.ts";

/** Up to this many inputs, simulating every pattern is quicker than a sample and SAT. */
const MAX_EXHAUSTIVE_INPUTS = 11;
/** The cells in a window when every pattern is simulated, and when SAT has to prove each change. */
const EXACT_WINDOW = 60, SAMPLED_WINDOW = 12;

/** A netlist to improve, and what it has to keep to. */
export interface Job {
  netlist: CellNetlist;
  /** Per output, where its value is free. */
  dontCares?: CellNetlist;
  timing?: Deadlines;
  /** Whether to look for fewer levels than are due, even at the cost of cells. */
  shortens?: boolean;
}

/** A netlist under change. It makes only the changes that keep its function and its timing. */
export class Workshop extends Rewirer<CellFunction, CellGraph> {
  /** The highest level that the pivot may take. */
  #allowed = 0;

  constructor({ netlist, dontCares, timing }: Job, random: Random) {
    const { inputCount } = netlist, isExhaustive = inputCount <= MAX_EXHAUSTIVE_INPUTS;
    super(new CellGraph(netlist, dontCares), {
      patterns: isExhaustive ? allPatterns(inputCount) : samplePatterns(inputCount, random),
      makeRows: (count, stride) => new CellRows(count, stride),
      windowLimit: isExhaustive ? EXACT_WINDOW : SAMPLED_WINDOW,
      deadlines: timing,
      random,
    });
  }

  /** Makes a cell the pivot. If it `hurries`, only pins that make it earlier will do. */
  focus(pivot: number, hurries: boolean): void {
    this.setPivot(pivot);
    if (this.timing) this.#allowed = this.timing.allowedLevel(pivot) - Number(hurries);
  }

  /** Whether the pivot may read a signal. */
  admits(signal: number): boolean {
    return !this.window.dependsOnPivot(signal) && this.arrivesBefore(signal, this.#allowed);
  }

  /** Writes the values of a cell into a row. */
  simulate(pins: Pins, target: number): void {
    const cell = new CellFunction(pins);
    this.signatures.simulate(cell.fanins, cell, target);
  }

  /** Adds a cell for the pivot's new pins to read. If they do not, it must be released. */
  add(pins: Pins): number {
    const cell = new CellFunction(pins), node = this.addGate(cell.fanins, cell);
    if (this.timing) this.timing.levels[node] = levelAbove(this.timing.levels, pins);
    return node;
  }

  /** Gives the pivot pins that are right on its care patterns, if they prove right on all others too. */
  replace(pins: Pins): void {
    const cell = new CellFunction(pins);
    if (!cell.fanins.every((signal) => this.admits(signal))) return;
    if (this.replacePivot(cell.fanins, cell)) this.timing?.update();
  }
}
