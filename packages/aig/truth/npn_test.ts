import { forAll } from "@logos-stream/mbd-core/testing";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryTable } from "./arbitrary_table.ts";
import { npnCanonical } from "./npn.ts";
import { bitAt, tabulate } from "./table.ts";

describe("npnCanonical", () => {
  it("sorts the functions of three variables into the 14 known classes", () => {
    const classOf = (bits) => npnCanonical(tabulate(3, (m) => (bits >> m & 1) === 1), 3).table[0];
    assertEquals(new Set(Array.from({ length: 256 }, (_, bits) => classOf(bits))).size, 14);
  });

  it("tells how the canonical form is made", () => {
    forAll(arbitraryTable(6), ({ table, variables }) => {
      const { table: canonical, sources, inputFlips, outputFlip } = npnCanonical(table, variables);
      const feed = (m) => sources.reduce((sum, source, k) => sum | ((m ^ inputFlips) >> k & 1) << source, 0);
      assertEquals(canonical, tabulate(variables, (m) => (bitAt(table, feed(m)) === 1) !== outputFlip));
    }, 40);
  });
});
