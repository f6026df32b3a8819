import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { stateCodesOf, toPla } from "../encode/circuit.ts";
import { encode } from "../encode/encode.ts";
import { reduce } from "../reduce/reduce.ts";
import { livePart } from "../table.ts";
import { arbitraryMachine, assertEncodes, machineOf, patterns } from "../testing/machines.ts";
import { affinitiesOf, blend } from "./affinity.ts";
import { CodedTable } from "./coded_table.ts";
import { searchCodes } from "./search_codes.ts";
import { Terms } from "./terms.ts";

function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}

describe("the search on codes", () => {
  it("keeps a correct cover through its moves, before any minimizer sees it", () =>
    fc.assert(
      fc.property(arbitraryMachine(), fc.boolean(), (machine, screened) => {
        const { table, classes } = livePart(machine), random = new Random(1);
        const start = { table, codes: patterns(3).slice(0, classes.length) };
        const guide = blend(affinitiesOf(table), random), schedule = { hot: 0.5, cold: 0.1, screened };
        const found = searchCodes(start, classes.map(() => false), guide, schedule, new Budget(1e5), random);
        assertEncodes(machine, toPla(machine, found, stateCodesOf(machine, classes, found.codes)));
      }),
      { seed: 1, numRuns: 150 },
    ));

  it("covers the outputs that do not fit the word that it watches", () => {
    const random = new Random(2),
      outputs = () => Array.from({ length: 40 }, () => "001-"[random.below(4)]).join("");
    const rows = [..."abcde"].flatMap((state) =>
      patterns(2).map((inputs) => `${inputs} ${state} ${"abcde"[random.below(5)]} ${outputs()}`)
    );
    const machine = machineOf(rows.join("\n"));
    assertEncodes(machine, encode(machine, { effort: "fast" }).design);
  });

  it("chooses among next states where the smallest closed cover has classes that overlap", () => {
    const random = new Random(4);
    let overlapping = 0;
    for (let trial = 0; trial < 40; trial++) {
      const rows = [..."abcdef"].flatMap((state) =>
        patterns(1).map((input) =>
          `${input} ${state} ${"abcdef*"[random.below(7)]} ${"01--"[random.below(4)]}`
        )
      );
      const machine = machineOf(rows.join("\n"));
      if (reduce(machine).stats.classes.flat().length === 6) continue;
      overlapping++;
      assertEncodes(machine, encode(machine, { effort: "fast" }).design);
    }
    assert(overlapping >= 3, `only ${overlapping} machines had such a cover`);
  });

  it("counts a term out only once, however often it is refitted", () => {
    const terms = new Terms(new CodedTable(livePart(machineOf("0 a a 1; 1 a a 1")).table, ["0"]), 2);
    terms.open(0, 2);
    const term = terms.open(1, 2);
    terms.setDuty(term, 1, 0);
    terms.refit(term);
    terms.refit(term);
    assertEquals(terms.count, 1);
  });

  it("finds the shift register behind shuffled state names", () => {
    const names = new Random(5).shuffle(patterns(3));
    const rows = names.flatMap((state) =>
      [0, 1].map((bit) => `${bit} ${state} ${state.slice(1)}${bit} ${state[0]}`)
    );
    const { bits, terms } = encode(machineOf(rows.join("\n"))).stats;
    assertEquals({ bits, terms }, { bits: 3, terms: 4 });
  });

  it("does as well as trying every assignment of the shortest codes", () => {
    const random = new Random(3);
    for (let trial = 0; trial < 3; trial++) {
      const rows = [..."abcd"].flatMap((state, k) =>
        patterns(2).map((inputs, j) =>
          `${inputs} ${state} ${"abcd"[random.below(4)]} ${+(j === k)}${random.below(2)}`
        )
      );
      const machine = machineOf(rows.join("\n"));
      const areas = permutations(patterns(2)).map(([a, b, c, d]) =>
        encode(machine, { method: "binary", codes: { a, b, c, d } }).stats.area
      );
      assert(encode(machine, { effort: "fast" }).stats.area <= Math.min(...areas));
    }
  });
});
