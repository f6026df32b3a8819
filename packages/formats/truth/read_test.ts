import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryCircuit, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { assertRefused, read, tablesOf, write } from "../testing/helpers.ts";

describe("contest truth tables", () => {
  it("have the last minterm first, and the first input as its lowest bit", () => {
    assertEquals(tablesOf("0010\n11-0\n"), [...tablesOf("y = a*!b;"), "0-11"]);
    assertEquals(write(read("INORDER = a b c;\ny = a;\nz = c;"), "truth"), "10101010\n11110000\n");
  });

  it("pass over a title, comments and blank lines", () => {
    assertEquals(tablesOf("Half adder, 2022\r\n\r\n 0110 # sum\r\n\r\n1000"), ["0110", "0001"]);
  });

  it("refuse a damaged line, also the first", () => {
    assertRefused("01z0\n1000\n", /:1:3: .*"z"/);
    assertRefused("011\n1000\n", /:1: .*3 bits.*2\^n/);
    assertRefused("0110\n10\n", /:2: .*first has 4/);
  });

  it("read back as they were written", () => {
    forAll(arbitraryCircuit({ dontCares: false, latches: false }), (design) => {
      assertEquals(tablesOf(write(design, "truth")), truthTables(design));
    }, 60);
  });
});
