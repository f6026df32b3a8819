// A counter that can be loaded takes two LUTs a bit: the sum, and a multiplexer. Yosys' opt_lut merges the two if the
// multiplexer has only one input that the sum lacks. The sum has a pin to spare, its constant operand, and while the
// multiplexer selects the other side nobody sees the sum or the carry. So the select can take that pin.
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { isWire } from "@logos-stream/mbd-core/unstable";
import { type LutTiming, settlingTimes } from "../timing.ts";
import type { PlacedBox } from "../xaiger.ts";
import { CARRY_IN, CARRY_OUT, OPERANDS, SUM } from "./carries.ts";
import { isHiddenBy, overSelect, type Select, selectNode, selectsOf } from "./select.ts";

/** Each try goes over the whole netlist. These many signals may be visited in all. */
const MOST_WORK = 5_000_000;

/** The outputs of the logic, constant operands all, that a select is to drive, and the LUTs that will then merge. */
interface Rewiring {
  select: Select;
  /** The constant that they hold now. */
  shown: boolean;
  pins: number[];
  /** Each with the sum that it reads. */
  merging: Map<LogicNode, number>;
}

/** Who reads each input of some logic. */
class Readers {
  readonly luts: LogicNode[][];
  readonly outputs: number[][];

  constructor({ nodes, drivers }: Logic, inputCount: number) {
    this.luts = Array.from({ length: inputCount }, () => []);
    this.outputs = Array.from({ length: inputCount }, () => []);
    for (const node of nodes) for (const fanin of node.fanins) this.luts[fanin]?.push(node);
    drivers.forEach((driver, output) => this.outputs[driver]?.push(output));
  }

  /** Whether `select` hides an input from all that reads it, but for the output `spared`. */
  isHidden(input: number, select: Select, spared = -1): boolean {
    return this.outputs[input].every((output) => output === spared) &&
      this.luts[input].every((lut) => isHiddenBy(select, lut, input));
  }
}

/** What a select gains on a chain, from its top bit down to the first bit that it does not hide. */
function rewiringFor(chain: PlacedBox[], select: Select, logic: Logic, readers: Readers): Rewiring {
  const rewiring: Rewiring = { select, shown: false, pins: [], merging: new Map() };
  const constantAt = (output: number): boolean | undefined => {
    const node = logic.nodes[logic.drivers[output] - readers.luts.length];
    return node?.fanins.length === 0 ? node.cubes.length > 0 === node.onSet : undefined;
  };
  let above = -1;
  for (const { firstSink, firstSource } of chain.toReversed()) {
    if (
      !readers.isHidden(firstSource + SUM, select) ||
      !readers.isHidden(firstSource + CARRY_OUT, select, above)
    ) break;
    above = firstSink + CARRY_IN;
    const [lut, ...others] = readers.luts[firstSource + SUM];
    const pin = OPERANDS.map((operand) => firstSink + operand).find((output) =>
      constantAt(output) !== undefined
    );
    if (!lut || others.length > 0 || pin === undefined) continue;
    const shown = constantAt(pin)!;
    const shared = [
      firstSource + SUM,
      ...[...OPERANDS, CARRY_IN].map((own) => logic.drivers[firstSink + own]),
    ];
    const extras = ({ fanins }: LogicNode): number =>
      fanins.filter((fanin) => !shared.includes(fanin)).length;
    // The select will be one of the shared signals, as the sum is.
    const rewritten = overSelect(select, shown, lut, firstSource + SUM);
    if (!rewritten || extras(lut) <= 1 || extras(rewritten) > 1) continue;
    if (rewiring.merging.has(lut) || (rewiring.pins.length > 0 && shown !== rewiring.shown)) continue;
    rewiring.shown = shown;
    rewiring.pins.push(pin);
    rewiring.merging.set(lut, firstSource + SUM);
  }
  return rewiring;
}

function gainOf({ merging, select, shown }: Rewiring): number {
  return merging.size - (isWire(selectNode(select, shown)) ? 0 : 1);
}

/** Puts the select's node right after its signals, where it precedes every LUT that reads them. */
function rewire(
  { nodes, drivers }: Logic,
  inputCount: number,
  { select, shown, pins, merging }: Rewiring,
): Logic {
  const added = selectNode(select, shown);
  if (isWire(added)) {
    return {
      nodes,
      drivers: drivers.map((driver, k) => pins.includes(k) ? added.fanins[0] : driver),
    };
  }
  const signal = Math.max(inputCount - 1, ...select.signals) + 1;
  const moved = (old: number): number => old < signal ? old : old + 1;
  const rebuilt = nodes.map((node) => {
    const renumbered = { ...node, fanins: node.fanins.map(moved) };
    return merging.has(node) ? overSelect(select, shown, renumbered, signal)! : renumbered;
  });
  return {
    nodes: rebuilt.toSpliced(signal - inputCount, 0, added),
    drivers: drivers.map((driver, k) => pins.includes(k) ? signal : moved(driver)),
  };
}

/** The timing once each of `sums` shares a cell with the LUT that reads it. */
function withoutHops(timing: LutTiming, sums: Set<number>): LutTiming {
  const hop = (timing.wireDelay ?? 0) + timing.luts[0].delays[0];
  const boxPaths = timing.boxPaths.map((path) =>
    sums.has(path.input) ? { ...path, delay: path.delay - hop } : path
  );
  return { ...timing, boxPaths };
}

/**
 * Puts the selects of loadable counters on their constant operands, wherever no output then settles later than the
 * slowest does now, or than `period`. The logic's ports keep their functions, but those operands do not.
 */
export function shareSelects(
  logic: Logic,
  chains: PlacedBox[][],
  boxes: PlacedBox[],
  timing: LutTiming,
  period = 0,
): Logic {
  const inputCount = timing.arrivalTimes.length;
  // Yosys refuses a loop through a box, even between pins that have no timed path.
  const untimed = boxes.flatMap(({ firstSink, inputs, firstSource, outputs }) =>
    Array.from({ length: inputs * outputs }, (_, k) => ({
      output: firstSink + k % inputs,
      input: firstSource + Math.floor(k / inputs),
      delay: -Infinity,
    }))
  );
  let whole = { ...timing, boxPaths: timing.boxPaths.concat(untimed) };
  const before = settlingTimes(logic, whole)!;
  const latest = before.reduce((a, b) => Math.max(a, b), period);
  const isOnTime = (time: number, k: number): boolean =>
    time <= Math.max(before[k], Math.min(latest, timing.requiredTimes[k]));

  const tries = MOST_WORK / (inputCount + logic.nodes.length);
  for (const chain of chains.toSorted((a, b) => b.length - a.length).slice(0, tries)) {
    const readers = new Readers(logic, inputCount);
    const sum = chain.map(({ firstSource }) => firstSource + SUM).findLast((input) =>
      readers.luts[input].length > 0
    );
    if (sum === undefined) continue;
    const [best] = selectsOf(readers.luts[sum][0], sum)
      .map((select) => rewiringFor(chain, select, logic, readers))
      .sort((a, b) => gainOf(b) - gainOf(a));
    if (!best || gainOf(best) <= 0) continue;
    const rewired = rewire(logic, inputCount, best);
    const merged = withoutHops(whole, new Set(best.merging.values()));
    if (!settlingTimes(rewired, merged)?.every(isOnTime)) continue;
    logic = rewired;
    whole = merged;
  }
  return logic;
}
