import { forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryTable } from "./arbitrary_table.ts";
import { bitAt, tabulate } from "./table.ts";
import { cofactor, flipVariable, permuteTable, shrinkToSupport } from "./variables.ts";

const scatter = (minterm, targets) =>
  targets.reduce((sum, target, k) => sum | (minterm >> k & 1) << target, 0);

describe("operations on a table's variables", () => {
  it("fix and flip any variable", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      const moved = (move) => tabulate(variables, (m) => bitAt(table, move(m)) === 1);
      for (let k = 0; k < variables; k++) {
        const flipped = table.slice();
        flipVariable(flipped, k);
        assertEquals(flipped, moved((m) => m ^ 1 << k));
        assertEquals(cofactor(table, k, true), moved((m) => m | 1 << k));
        assertEquals(cofactor(table, k, false), moved((m) => m & ~(1 << k)));
      }
    });
  });

  it("permute", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      const sources = new Random(table[0]).shuffle(Array.from({ length: variables }, (_, k) => k));
      const wanted = tabulate(variables, (m) => bitAt(table, scatter(m, sources)) === 1);
      assertEquals(permuteTable(table, sources), wanted);
    });
  });

  it("shrink a function to exactly the variables that matter", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      const { table: shrunk, support } = shrinkToSupport(table, variables);
      const minterms = Array.from({ length: 1 << variables }, (_, m) => m);
      const matters = (k) => minterms.some((m) => bitAt(table, m) !== bitAt(table, m ^ 1 << k));
      assertEquals(support, minterms.slice(0, variables).filter(matters));
      assertEquals(shrunk, tabulate(support.length, (m) => bitAt(table, scatter(m, support)) === 1));
    });
  });
});
