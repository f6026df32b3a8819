import { forAll } from "@logos-stream/mbd-core/testing";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryTable } from "./arbitrary_table.ts";
import { bitAt, countOnes, resizeTable, tabulate, variableTable } from "./table.ts";

describe("truth tables", () => {
  it("give variable k the value of bit k of the minterm", () => {
    for (let k = 0; k < 8; k++) assertEquals(variableTable(k, 8), tabulate(8, (m) => (m >> k & 1) === 1));
  });

  it("count each minterm once, however narrow the function", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      const ones = Array.from({ length: 1 << variables }, (_, m) => bitAt(table, m)).filter(Boolean);
      assertEquals(countOnes(table, variables), ones.length);
    });
  });

  it("keep the function when they widen", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      assertEquals(resizeTable(table, 10), tabulate(10, (m) => bitAt(table, m % 2 ** variables) === 1));
    });
  });
});
