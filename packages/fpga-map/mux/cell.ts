import { variableWord, wordCount } from "@logos-stream/aig/unstable";
import { netlistToLogic } from "@logos-stream/mapping/unstable";
import type { Logic, LogicNode, Network } from "@logos-stream/mbd-core";
import { constantNode, isWire, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import {
  type Costs,
  Gate,
  type Gates,
  type Netlist,
  NetlistBuilder,
  PIN_BITS,
} from "@logos-stream/netlist/unstable";

/** The places of a cell's pins, as in `MUX_CELL`. A half is the three pins from `A0` or from `B0`. */
export const A0 = 0;
export const A1 = 1;
export const SA = 2;
export const B0 = 3;
const B1 = 4;
const SB = 5;
export const S0 = 6;
export const S1 = 7;
export const PINS = 8;

/** The signals at a cell's eight pins. Signals 0 and 1 are the constants. */
export type Pins = readonly number[];

/**
 * As a gate, a cell has each signal that it reads as one fanin. Its kind has a digit for each pin, the first pin's
 * lowest: 0 or 1 for a constant, and 2 and up for the fanins.
 */
const SLOTS = 2 + PINS;

/** Every cell has an area of 1, and takes 1 from each pin. */
export const CELL_COSTS: Costs = { programmable: false, area: () => 1, delay: () => 1 };

/** A cell that complements a signal. */
export function inverterOf(signal: number): Pins {
  return [1, 0, signal, 0, 0, 0, 0, 0];
}

/** The distinct signals that a cell reads, without the constants. */
export function faninsOf(pins: Pins): number[] {
  const fanins: number[] = [];
  for (let pin = 0; pin < pins.length; pin++) {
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

/** The output of a cell on one word of patterns, given the row in `data` of each pin. */
export function cellWord(data: Int32Array, rows: readonly number[], word: number): number {
  const a0 = data[rows[A0] + word];
  const b0 = data[rows[B0] + word];
  const lower = a0 ^ (a0 ^ data[rows[A1] + word]) & data[rows[SA] + word];
  const upper = b0 ^ (b0 ^ data[rows[B1] + word]) & data[rows[SB] + word];
  return lower ^ (lower ^ upper) & (data[rows[S0] + word] | data[rows[S1] + word]);
}

/** For each slot, a row with its table. */
const ROW_WORDS = wordCount(PINS);
const SLOT_TABLES = new Int32Array(SLOTS * ROW_WORDS).map((_, at) => {
  const slot = Math.floor(at / ROW_WORDS);
  return slot < 2 ? -slot : variableWord(slot - 2, at % ROW_WORDS);
});

/** Makes `gate` the cell with these pins, or a wire if that is all it is. */
export function setCell(gate: Gate, pins: Pins): Gate {
  const wired = wiredSignal(pins);
  if (wired >= 0) return gate.set(0, [wired], [variableWord(0, 0)]);
  const fanins = faninsOf(pins);
  const slots = pins.map((signal) => signal < 2 ? signal : 2 + fanins.indexOf(signal));
  gate.set(slots.reduceRight((kind, slot) => kind * SLOTS + slot, 0), fanins, []);
  const rows = slots.map((slot) => slot * ROW_WORDS);
  for (let word = 0; word < wordCount(fanins.length); word++) {
    gate.table[word] = cellWord(SLOT_TABLES, rows, word);
  }
  return gate;
}

/** What a cell of some kind has at each pin. */
function wiringOf(kind: number, signalOf: (slot: number) => number): number[] {
  const pins: number[] = [];
  for (; pins.length < PINS; kind = Math.floor(kind / SLOTS)) pins.push(signalOf(kind % SLOTS));
  return pins;
}

/** The nodes at the pins of a gate. */
export function pinsOf({ kinds, fanins }: Gates, node: number): number[] {
  return wiringOf(kinds[node], (slot) => slot < 2 ? slot : fanins[node << PIN_BITS | slot - 2]);
}

/** A node for each cell, and one for each constant in use. */
export function cellsToLogic(netlist: Netlist): Logic {
  const { cubes, onSet } = MUX_CELL;
  return netlistToLogic(netlist, undefined, {
    constant: constantNode,
    gate(node, fanins, constant) {
      const pins = wiringOf(
        netlist.kinds[node],
        (slot) => slot < 2 ? constant(slot === 1) : fanins[slot - 2],
      );
      return { fanins: pins, cubes, onSet, cell: MUX_CELL };
    },
  });
}

/** The netlist of cells that are given by their signals, fanins first. Signals below those are numbered as nodes are. */
export function buildCells(
  inputCount: number,
  cells: Iterable<[number, Pins]>,
  outputs: readonly number[],
): Netlist {
  const builder = new NetlistBuilder(CELL_COSTS, inputCount);
  const literals = [...builder.images(2 + inputCount)];
  const gate = new Gate();
  for (const [signal, pins] of cells) {
    literals[signal] = builder.add(setCell(gate, pins.map((pin) => literals[pin])));
  }
  return builder.finish(outputs.map((signal) => literals[signal]));
}

/** A network as a netlist, if it consists of cells and wires alone. */
export function networkToCells({ inputs, nodes, drivers }: Network): Netlist | undefined {
  const isCell = ({ cubes, onSet }: LogicNode): boolean => onSet && cubes.join() === MUX_CELL.cubes.join();
  if (!nodes.every((node) => isCell(node) || isWire(node))) return undefined;
  const pinsAt = (node: LogicNode): Pins => {
    if (isCell(node)) return node.fanins.map((fanin) => 2 + fanin);
    const source = node.fanins.length > 0 ? 2 + node.fanins[0] : Number(node.cubes.length > 0 === node.onSet);
    return [source, 0, 0, 0, 0, 0, 0, 0];
  };
  const cells = nodes.map((node, k): [number, Pins] => [2 + inputs.length + k, pinsAt(node)]);
  return buildCells(inputs.length, cells, drivers.map((driver) => 2 + driver));
}
