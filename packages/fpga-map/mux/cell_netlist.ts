import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode, isWire, MUX_CELL, pruneLogic } from "@logos-stream/mbd-core/unstable";
import { levelAbove } from "../netlist/netlist.ts";

/** The places of a cell's pins, as in `MUX_CELL`. A half is the three pins from `A0` or from `B0`. */
export const A0 = 0, A1 = 1, SA = 2, B0 = 3, B1 = 4, SB = 5, S0 = 6, S1 = 7, PINS = 8;

/** The signals at a cell's eight pins. Signals 0 and 1 are the constants. */
export type Pins = readonly number[];

/** Multiplexer cells as plain data. The constants come first, then the inputs, then the cells, fanins first. */
export interface CellNetlist {
  readonly inputCount: number;
  readonly cells: readonly Pins[];
  /** The signal behind each output. */
  readonly outputs: readonly number[];
}

/** What a mapper minimizes first. */
export type Goal = "area" | "delay";

/** The signal of the first cell. */
export function firstCell({ inputCount }: { inputCount: number }): number {
  return 2 + inputCount;
}

/** A cell that complements a signal. */
export function inverterOf(signal: number): Pins {
  return [1, 0, signal, 0, 0, 0, 0, 0];
}

/** The distinct signals that a cell reads, without the constants. */
export function faninsOf(pins: Pins): number[] {
  const fanins: number[] = [];
  for (let pin = 0; pin < PINS; pin++) {
    if (pins[pin] > 1 && !fanins.includes(pins[pin])) fanins.push(pins[pin]);
  }
  return fanins;
}

/** The signal that a cell merely passes on, or -1. */
export function wiredSignal(pins: Pins): number {
  const passed = (select: number, low: number, high: number): number =>
    select === 0 || low === high ? low : select === 1 ? high : low === 0 && high === 1 ? select : -1;
  const either = pins[S0] === 1 || pins[S0] === pins[S1] ? pins[S0] : passed(pins[S0], pins[S1], 1);
  const [a, b] = [A0, B0].map((half) => passed(pins[half + SA], pins[half], pins[half + A1]));
  return passed(either, a, b);
}

/** Per signal, the most cells on a path to it. */
export function cellLevels(netlist: CellNetlist): Int32Array {
  const first = firstCell(netlist), levels = new Int32Array(first + netlist.cells.length);
  netlist.cells.forEach((pins, k) => levels[first + k] = levelAbove(levels, pins));
  return levels;
}

/** The most cells on a path to an output. */
export function cellDepth(netlist: CellNetlist): number {
  const levels = cellLevels(netlist);
  return netlist.outputs.reduce((depth, output) => Math.max(depth, levels[output]), 0);
}

/** The cells that `roots` need, depth first and fanins first. `pinsOf` gives nothing for any other signal. */
export function cellsBelow(roots: readonly number[], pinsOf: (signal: number) => Pins | undefined): number[] {
  const order: number[] = [], seen = new Set<number>();
  // A complemented entry stands for a cell whose fanins are done.
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const signal = pending.pop()!, pins = signal > 1 && !seen.has(signal) ? pinsOf(signal) : undefined;
    if (signal < 0) order.push(~signal);
    if (!pins) continue;
    seen.add(signal);
    pending.push(~signal, ...pins);
  }
  return order;
}

/**
 * Numbers afresh the cells that `outputs` need, and drops those that are wires. `inputs` lists the signals
 * that become the inputs.
 */
export function gatherNetlist(
  inputs: readonly number[],
  outputs: readonly number[],
  pinsOf: (signal: number) => Pins,
): CellNetlist {
  const moved = new Map([0, 1, ...inputs].map((signal, k) => [signal, k])), cells: Pins[] = [];
  let hasWires = false;
  for (const signal of cellsBelow(outputs, (signal) => moved.has(signal) ? undefined : pinsOf(signal))) {
    const pins = pinsOf(signal).map((fanin) => moved.get(fanin)!), wired = wiredSignal(pins);
    moved.set(signal, wired >= 0 ? wired : 1 + inputs.length + cells.push(pins));
    hasWires ||= wired >= 0;
  }
  const drivers = outputs.map((output) => moved.get(output)!);
  // A wire may have been the only reader of some cell.
  if (hasWires) {
    return gatherNetlist(inputSignals(inputs.length), drivers, (cell) => cells[cell - 2 - inputs.length]);
  }
  return { inputCount: inputs.length, cells, outputs: drivers };
}

/** The signals of a netlist's inputs. */
export function inputSignals(inputCount: number): number[] {
  return Array.from({ length: inputCount }, (_, input) => 2 + input);
}

/** A node for each cell, after one for each constant in use. */
export function cellsToLogic({ inputCount, cells, outputs }: CellNetlist): Logic {
  const moved = (signal: number): number =>
    signal < 2 ? inputCount + signal : signal < 2 + inputCount ? signal - 2 : signal;
  const { cubes, onSet } = MUX_CELL;
  const nodes = cells.map((pins): LogicNode => ({ fanins: pins.map(moved), cubes, onSet, cell: MUX_CELL }));
  return pruneLogic({
    nodes: [constantNode(false), constantNode(true), ...nodes],
    drivers: outputs.map(moved),
  }, inputCount);
}

/** Logic as a netlist, if it consists of cells and wires alone. */
export function logicToCells({ nodes, drivers }: Logic, inputCount: number): CellNetlist | undefined {
  const isCell = ({ cubes, onSet }: LogicNode): boolean => onSet && cubes.join() === MUX_CELL.cubes.join();
  if (!nodes.every((node) => isCell(node) || isWire(node))) return undefined;
  const pinsOf = (node: LogicNode): Pins => {
    if (isCell(node)) return node.fanins.map((fanin) => 2 + fanin);
    const source = node.fanins.length > 0 ? 2 + node.fanins[0] : Number(node.cubes.length > 0 === node.onSet);
    return [source, 0, 0, 0, 0, 0, 0, 0];
  };
  const outputs = drivers.map((driver) => 2 + driver);
  return gatherNetlist(inputSignals(inputCount), outputs, (signal) => pinsOf(nodes[signal - 2 - inputCount]));
}

/** Netlists from the best for a goal to the worst. Of equals, the earlier comes first. */
export function ranked(netlists: readonly CellNetlist[], goal: Goal): CellNetlist[] {
  return netlists.map((netlist) => ({ netlist, cells: netlist.cells.length, depth: cellDepth(netlist) }))
    .sort((a, b) =>
      goal === "area" ? a.cells - b.cells || a.depth - b.depth : a.depth - b.depth || a.cells - b.cells
    )
    .map(({ netlist }) => netlist);
}
