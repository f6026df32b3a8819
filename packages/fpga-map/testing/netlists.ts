import { bitAt, tabulate } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { NetlistBuilder } from "../netlist/builder.ts";
import type { Netlist } from "../netlist/netlist.ts";

/** How large a random netlist is. */
export interface NetlistShape {
  inputs: number;
  luts: number;
  outputs: number;
  lutSize: number;
}

/** Random LUTs. Their functions are lopsided, which gives many don't cares and many rare patterns. */
export function randomNetlist({ inputs, luts, outputs, lutSize }: NetlistShape, random: Random): Netlist {
  const builder = new NetlistBuilder(inputs), signals = builder.sources().slice(1);
  for (let k = 0; k < luts; k++) {
    const fanins = Array.from(
      { length: 2 + random.below(lutSize - 1) },
      () => signals[random.below(signals.length)],
    );
    const ones = 0.1 + 0.8 * random.fraction();
    const values = Array.from({ length: 1 << fanins.length }, () => random.fraction() < ones);
    const literal = builder.add(fanins, tabulate(fanins.length, (minterm) => values[minterm]));
    if (literal > 1) signals.push(literal);
  }
  return builder.finish(
    Array.from({ length: outputs }, (_, k) => signals.at(-1 - k % signals.length)! ^ k & 1),
  );
}

/** The outputs for the input pattern whose bits are those of `point`, looked up one LUT at a time. */
export function outputsAt(netlist: Netlist, point: number): number[] {
  const values = [0];
  for (let input = 0; input < netlist.inputCount; input++) values.push(point >> input & 1);
  for (const { fanins, table } of netlist.luts) {
    values.push(bitAt(table, fanins.reduce((minterm, fanin, k) => minterm | values[fanin] << k, 0)));
  }
  return netlist.outputs.map((literal) => values[literal >> 1] ^ literal & 1);
}

/** Fails unless two netlists agree on every pattern, apart from the outputs for which `dontCares` gives 1. */
export function assertAgree(expected: Netlist, actual: Netlist, dontCares?: Netlist): void {
  for (let point = 0; point < 1 << expected.inputCount; point++) {
    const free = dontCares && outputsAt(dontCares, point);
    const [wanted, got] = [expected, actual].map((netlist) =>
      outputsAt(netlist, point).map((value, output) => free?.[output] ? "-" : value).join("")
    );
    if (got !== wanted) assertEquals(got, wanted, `pattern ${point}`);
  }
}
