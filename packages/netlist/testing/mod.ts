import { bitAt, tabulate } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { NetlistBuilder } from "../builder.ts";
import { Gate } from "../gate.ts";
import {
  type Costs,
  encodeDelay,
  FIRST_INPUT,
  firstGate,
  type Netlist,
  nodeCount,
  PIN_BITS,
} from "../netlist.ts";

/** Look-up tables that all cost 1 and take 1. */
export const UNIT_COSTS: Costs = { programmable: true, area: () => 1, delay: () => 1 };
/** Look-up tables whose later pins are slower. */
export const UNEVEN_COSTS: Costs = {
  programmable: true,
  area: (size) => size,
  delay: (_, pin) => 1 + 0.25 * pin,
};

/** How large a random netlist is. */
export interface NetlistShape {
  inputs: number;
  gates: number;
  outputs: number;
  maxFanins: number;
  /** How many of the gates, at most, are boxes. */
  boxes?: number;
}

/** A programmable gate over some of `signals`. Its function is lopsided, which gives don't cares and rare patterns. */
export function randomGate(signals: readonly number[], maxFanins: number, random: Random): Gate {
  const fanins = Array.from(
    { length: 2 + random.below(maxFanins - 1) },
    () => signals[random.below(signals.length)],
  );
  const ones = 0.1 + 0.8 * random.fraction();
  const values = Array.from({ length: 1 << fanins.length }, () => random.fraction() < ones);
  return new Gate().set(fanins.length, fanins, tabulate(fanins.length, (minterm) => values[minterm]));
}

export function randomNetlist(shape: NetlistShape, random: Random, costs = UNIT_COSTS): Netlist {
  const builder = new NetlistBuilder(costs, shape.inputs);
  const signals = Array.from({ length: shape.inputs }, (_, position) => builder.input(position));
  const boxPins: number[] = [];
  for (let k = 0, boxes = 0; k < shape.gates; k++) {
    const gate = randomGate(signals, shape.maxFanins, random);
    if (boxes < (shape.boxes ?? 0) && random.below(4) === 0) {
      gate.kind = ~boxes++;
      gate.table.set(gate.fanins.map(() => encodeDelay(random.below(4) / 2)));
      boxPins.push(...gate.fanins.subarray(0, gate.size));
    }
    const literal = builder.add(gate);
    if (literal > 1) signals.push(literal);
  }
  const outputs = Array.from(
    { length: shape.outputs },
    (_, k) => signals.at(-1 - k % signals.length)! ^ k & 1,
  );
  return builder.finish([...outputs, ...boxPins]);
}

/** The outputs where the inputs, and then the boxes by their numbers, have the bits of `point`. */
export function outputsAt(netlist: Netlist, point: number): number[] {
  const values = [0, 1];
  for (let node = FIRST_INPUT; node < nodeCount(netlist); node++) {
    const pins = netlist.fanins.subarray(node << PIN_BITS).subarray(0, netlist.faninCounts[node]);
    const minterm = pins.reduce((bits, fanin, k) => bits | values[fanin] << k, 0);
    if (node < firstGate(netlist)) values.push(point >> node - FIRST_INPUT & 1);
    else if (netlist.kinds[node] < 0) values.push(point >> netlist.inputCount + ~netlist.kinds[node] & 1);
    else values.push(bitAt(netlist.tables.subarray(node << PIN_BITS), minterm));
  }
  return [...netlist.outputs].map((node) => values[node]);
}

/** Fails unless two netlists agree on every pattern, apart from the outputs for which `dontCares` gives 1. */
export function assertAgree(expected: Netlist, actual: Netlist, dontCares?: Netlist): void {
  const boxes = -Math.min(0, ...expected.kinds);
  for (let point = 0; point < 1 << expected.inputCount + boxes; point++) {
    const free = dontCares && outputsAt(dontCares, point);
    const [wanted, got] = [expected, actual].map((netlist) =>
      outputsAt(netlist, point).map((value, output) => free?.[output] ? "-" : value).join("")
    );
    if (got !== wanted) assertEquals(got, wanted, `pattern ${point}`);
  }
}
