import { assertEquals } from "@std/assert";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { firstGate, type Netlist, nodeCount } from "@logos-stream/netlist/unstable";
import { buildCells, type Pins, pinsOf } from "../cell.ts";

/** A cell's value on 32 points, straight from the data book's formula. */
export function cellWord(pins: Pins, words: readonly number[]): number {
  const [a0, a1, sa, b0, b1, sb, s0, s1] = pins.map((signal) => words[signal]), upper = s0 | s1;
  return upper & (sb & b1 | ~sb & b0) | ~upper & (sa & a1 | ~sa & a0);
}

/** The values of an input on the 32 points from `32 * block` on. */
export function inputWord(input: number, block: number): number {
  return input < 5
    ? [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000][input] | 0
    : -(block >> input - 5 & 1) | 0;
}

/** Compares two netlists on every point but those that `free` gives for a block's input words. */
export function assertEquivalent(
  a: Netlist,
  b: Netlist,
  free: (inputs: number[]) => number = () => 0,
): void {
  for (let block = 0; block < 2 ** (a.inputCount - 5); block++) {
    const inputs = Array.from({ length: a.inputCount }, (_, input) => inputWord(input, block));
    const [left, right] = [a, b].map((netlist) => {
      const words = [0, -1, ...inputs];
      for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
        words.push(cellWord(pinsOf(netlist, node), words));
      }
      return netlist.outputs.map((output) => words[output] | free(inputs)).join();
    });
    assertEquals(left, right);
  }
}

/** Signals 0 and 1 are the constants, and the inputs and then the cells follow. */
export function netlistOf(inputCount: number, cells: Pins[], outputs: number[]): Netlist {
  return buildCells(inputCount, cells.map((pins, k) => [2 + inputCount + k, pins]), outputs);
}

/** Random cells with many pins at 0, so that some signals are 1 on very few points. */
export function randomNetlist(inputCount: number, count: number, random: Random): Netlist {
  const first = 2 + inputCount;
  const cells = Array.from(
    { length: count },
    (_, k) => Array.from({ length: 8 }, () => random.below(2) * random.below(first + k)),
  );
  const outputs = [1, 2, 3, 4, 4].map((back) => first + count - back);
  return netlistOf(inputCount, cells, outputs);
}
