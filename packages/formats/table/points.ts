import { InputError, type Network } from "@logos-stream/mbd-core";
import { evaluateLogic } from "@logos-stream/mbd-core/unstable";
import { MAX_TABLE_INPUTS } from "../limits.ts";
import { refuseLatches } from "../netlist/losses.ts";
import { countingPatterns } from "../netlist/patterns.ts";

/** One row of a complete truth table: `0` or `1` per input, and `0`, `1` or `-` per output. */
export interface Point {
  inputs: string[];
  outputs: string[];
}

/**
 * Every input combination in counting order, in which the first input is the most significant bit unless
 * `lowFirst`. A design that no truth table can hold is refused at once.
 */
export function tabulate(network: Network, lowFirst = false): Iterable<Point> {
  refuseLatches(network, "a truth table");
  const { name, inputs } = network;
  if (inputs.length <= MAX_TABLE_INPUTS) return points(network, lowFirst);
  const cause = `a truth table is written for at most ${MAX_TABLE_INPUTS}`;
  throw new InputError(`${name} has ${inputs.length} inputs, and ${cause}; write a PLA`);
}

function* points(network: Network, lowFirst: boolean): Generator<Point> {
  const { inputs, drivers, dontCares } = network;
  const count = 2 ** inputs.length;
  for (let first = 0; first < count; first += 32) {
    const patterns = countingPatterns(inputs.length, first);
    if (lowFirst) patterns.reverse();
    const values = evaluateLogic(network, patterns);
    const free = dontCares && evaluateLogic(dontCares, patterns);
    for (let bit = 0; bit < Math.min(32, count); bit++) {
      const mark = (word: number): string => word >> bit & 1 ? "1" : "0";
      const isFree = (k: number): boolean => free !== undefined && mark(free[dontCares!.drivers[k]]) === "1";
      yield {
        inputs: patterns.map(mark),
        outputs: drivers.map((driver, k) => isFree(k) ? "-" : mark(values[driver])),
      };
    }
  }
}
