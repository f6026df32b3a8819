import { InputError, type Network } from "@logos-stream/mbd-core";
import { evaluateLogic } from "@logos-stream/mbd-core/unstable";
import { MAX_TABLE_INPUTS } from "../limits.ts";
import { refuseLatches } from "../netlist/losses.ts";
import { countingPatterns } from "../netlist/patterns.ts";
import type { Warn } from "../options.ts";
import { spellColumns, spellPhrase } from "../text/namer.ts";
import { nameToCell } from "./cells.ts";

/** Writes a row for every input combination, in counting order, with an empty column before the outputs. */
export function* writeTable(network: Network, separator: string, warn: Warn): Generator<string> {
  refuseLatches(network, "a truth table");
  const { name, inputs, outputs, drivers, dontCares } = network;
  if (inputs.length > MAX_TABLE_INPUTS) {
    const cause = `a truth table is written for at most ${MAX_TABLE_INPUTS}`;
    throw new InputError(`${name} has ${inputs.length} inputs, and ${cause}; write a PLA`);
  }
  const divider = inputs.length > 0 && outputs.length > 0 ? "" : "|";
  const row = (left: string[], right: string[]): string =>
    `${[...left, divider, ...right].join(separator)}\n`;
  const names = spellColumns(network, spellPhrase, warn),
    cell = (port: string): string => nameToCell(names.get(port)!);
  yield row(inputs.map(cell), outputs.map(cell));

  for (let first = 0, points = 2 ** inputs.length; first < points; first += 32) {
    const patterns = countingPatterns(inputs.length, first), values = evaluateLogic(network, patterns);
    const free = dontCares && evaluateLogic(dontCares, patterns);
    for (let bit = 0; bit < Math.min(32, points); bit++) {
      const mark = (word: number): string => word >> bit & 1 ? "1" : "0";
      const isFree = (k: number): boolean => free !== undefined && mark(free[dontCares!.drivers[k]]) === "1";
      yield row(patterns.map(mark), drivers.map((driver, k) => isFree(k) ? "x" : mark(values[driver])));
    }
  }
}
