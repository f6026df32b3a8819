import type { Deadlines } from "../rewiring/timing.ts";
import {
  cellLevels,
  type CellNetlist,
  firstCell,
  gatherNetlist,
  inputSignals,
  type Pins,
} from "./cell_netlist.ts";

/** A run of consecutive cells, as a netlist of its own. */
export interface Part {
  readonly netlist: CellNetlist;
  /** The signal of the whole behind each input and each output of the part. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The levels that those signals have in the whole. */
  readonly timing: Deadlines;
}

/** Cuts a netlist into parts of at most `maxCells`. Its cells are in depth-first order, so a run hangs together. */
export function cutIntoParts(whole: CellNetlist, maxCells: number): Part[] {
  const { cells } = whole, first = firstCell(whole), levels = cellLevels(whole), parts: Part[] = [];
  const lastReader = new Float64Array(levels.length),
    size = Math.ceil(cells.length / Math.ceil(cells.length / maxCells));
  cells.forEach((pins, k) => pins.forEach((signal) => lastReader[signal] = first + k));
  for (const output of whole.outputs) lastReader[output] = Infinity;
  for (let start = first; start < levels.length; start += size) {
    const run = cells.slice(start - first, start - first + size);
    const inputs = [...new Set(run.flat())].filter((signal) => signal > 1 && signal < start);
    const outputs = run.map((_, k) => start + k).filter((cell) => lastReader[cell] >= start + size);
    const [arrivals, due] = [inputs, outputs].map((signals) => signals.map((signal) => levels[signal]));
    const netlist = gatherNetlist(inputs, outputs, (cell) => cells[cell - first]);
    parts.push({ netlist, inputs, outputs, timing: { arrivals, due } });
  }
  return parts;
}

/** Puts a netlist together again, with `replacements[k]` in the place of part `k`. */
export function joinParts(
  whole: CellNetlist,
  parts: readonly Part[],
  replacements: readonly CellNetlist[],
): CellNetlist {
  const first = firstCell(whole), cells: Pins[] = [];
  const images = Int32Array.from({ length: first + whole.cells.length }, (_, signal) => signal);
  parts.forEach(({ inputs, outputs }, k) => {
    const moved = [0, 1, ...inputs.map((signal) => images[signal])];
    for (const pins of replacements[k].cells) {
      moved.push(first + cells.push(pins.map((signal) => moved[signal])) - 1);
    }
    outputs.forEach((cell, output) => images[cell] = moved[replacements[k].outputs[output]]);
  });
  const outputs = whole.outputs.map((output) => images[output]);
  return gatherNetlist(inputSignals(whole.inputCount), outputs, (cell) => cells[cell - first]);
}
