import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { shrinkToSupport, sopToTable, supportOf, tabulate } from "@logos-stream/aig/unstable";
import { MUX_CELL, Random } from "@logos-stream/mbd-core/unstable";
import { cellWord, inputWord } from "./testing/netlists.ts";
import { findWirings } from "./matcher.ts";

/** The values of the matcher's signals on a block of points. */
function signalWords(variables: number, block: number): number[] {
  return [
    0,
    -1,
    ...Array.from({ length: variables }, (_, k) => [inputWord(k, block), ~inputWord(k, block)]).flat(),
  ];
}

describe("findWirings", () => {
  it("finds, without inverters, exactly the functions of three inputs that some wiring gives", () => {
    const words = signalWords(3, 0),
      plain = [0, 1, 2, 4, 6],
      possible = new Set<number>();
    const halves = new Set(
      plain.flatMap((a) => plain.flatMap((b) => plain.map((s) => cellWord([a, b, s, 0, 0, 0, 0, 0], words)))),
    );
    for (const gate of plain.flatMap((s0) => plain.map((s1) => words[s0] | words[s1]))) {
      for (const a of halves) for (const b of halves) possible.add(gate & b | ~gate & a);
    }
    assertEquals(possible.size, 213);
    for (let bits = 0; bits < 256; bits++) {
      const f = tabulate(3, (point) => (bits >> point & 1) === 1);
      if (supportOf(f, 3).length < 3) continue;
      const isPlain = findWirings(f, 3)[0].some((pins) => pins.every((signal) => plain.includes(signal)));
      assertEquals(isPlain, possible.has(f[0]), `function ${bits}`);
    }
  });

  it("matches whatever a cell computes, in both phases, and every match is right", () => {
    const random = new Random(1);
    const tables = Array.from({ length: 300 }, () => {
      const pins = Array.from({ length: 8 }, () => random.below(18));
      return Int32Array.from({ length: 8 }, (_, block) => cellWord(pins, signalWords(8, block)));
    });
    for (const wide of [sopToTable(MUX_CELL, 8), ...tables]) {
      const { table, support: { length } } = shrinkToSupport(wide, 8);
      findWirings(table, length).forEach((wirings, phase) => {
        assert(wirings.length > 0);
        for (const pins of wirings) {
          assertEquals(table.map((_, block) => cellWord(pins, signalWords(length, block)) ^ -phase), table);
        }
      });
    }
  });
});
