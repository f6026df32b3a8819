import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Budget, Random, Run } from "@logos-stream/mbd-core/unstable";
import { intersects, supercube } from "../cubes.ts";
import { Compatibility } from "../reduce/compatibility.ts";
import { livePart } from "../table.ts";
import { arbitraryMachine } from "../testing/machines.ts";
import { asstuce } from "./asstuce.ts";
import { ColumnSearch } from "./column.ts";
import { buildFramework } from "./framework.ts";
import { minimizeSymbolically } from "./symbolic.ts";

const unlimited = () => new Budget(Infinity);

function encodeTable(machine, request) {
  const live = livePart(machine), subject = { ...live, pins: live.classes.map(() => undefined) };
  return asstuce(subject, request(live.table), new Run(), 1e4, new Random(1));
}

describe("asstuce", () => {
  it("relaxes an input constraint as example 9.2 of the thesis does", () => {
    const pairs = ["01", "02", "34", "56"];
    const compatible = (a, b) => a === b || pairs.includes([a, b].sort().join(""));
    const { faces } = buildFramework(
      [{ members: [0, 1, 3], outsiders: [2, 4, 5, 6] }],
      { stateCount: 7, compatible, partners: () => [] },
    );
    assertEquals(faces.map(({ side, seed }) => `${side.join("")}|${seed}`), [
      "13|2",
      "01|4",
      "013|5",
      "013|6",
    ]);
  });

  it("ends a column where no single move gains, and reports its true weight", () => {
    const dichotomy = fc.tuple(
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2 }),
      fc.integer({ min: 1, max: 5 }),
    )
      .map(([[seed, ...side], weight]) => ({ seed, side, weight }));
    fc.assert(
      fc.property(fc.array(dichotomy), (dichotomies) => {
        const weigh = (column) =>
          dichotomies.filter(({ side, seed }) =>
            side.every((state) => column[state] + column[seed] === 1 && column[seed] < 2)
          )
            .reduce((sum, { weight }) => sum + weight, 0);
        const states = [0, 1, 2, 3, 4, 5],
          search = new ColumnSearch(dichotomies, { partners: states.map(() => []) }, unlimited());
        const { column, satisfied } = search.improve(new Uint8Array(6).fill(2), states, new Random(1));
        assertEquals(satisfied, weigh(column));
        for (const state of states) {
          for (const value of [0, 1]) assert(weigh(column.with(state, value)) <= satisfied);
        }
      }),
      { seed: 1 },
    );
  });

  it("gives codes that meet exactly where states are compatible", () =>
    fc.assert(
      fc.property(arbitraryMachine(), fc.boolean(), (machine, complete) => {
        const compatibility = Compatibility.of(livePart(machine).table, unlimited());
        const { codes } = encodeTable(machine, () => ({ complete, compatibility }));
        codes.forEach((a, i) =>
          codes.forEach((b, j) => assertEquals(intersects(a, b), compatibility.compatible(i, j)))
        );
      }),
      { seed: 2 },
    ));

  it("keeps every face clear in a complete encoding, and so needs no more terms than the symbolic cover", () =>
    fc.assert(
      fc.property(arbitraryMachine(8), (machine) => {
        const { table, codes, terms } = encodeTable(machine, () => ({ complete: true }));
        const symbolic = minimizeSymbolically(table, unlimited());
        for (const { members, outsiders } of symbolic) {
          const face = members.map((state) => codes[state]).reduce(supercube);
          assert(outsiders.every((state) => !intersects(face, codes[state])));
        }
        assert(terms.length <= symbolic.length);
      }),
      { seed: 3 },
    ));
});
