import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Cover } from "@logos-stream/mbd-core";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { assertRefused, read, tablesOf, warningsOf, write } from "../testing/helpers.ts";

describe("PLA", () => {
  it("gives 1, 0, - and ~ the meaning that each type has in Espresso", () => {
    const meanings = { f: "1000", r: "1011", fd: "10-0", fr: "10--", dr: "10-1", fdr: "10-0" };
    for (const [type, table] of Object.entries(meanings)) {
      assertEquals(tablesOf(`.i 2\n.o 1\n.type ${type}\n00 1\n10 0\n01 -\n11 ~\n`), [table], type);
    }
  });

  it("takes the synonyms 4, 2, 3 and x", () => {
    assertEquals(tablesOf(".i 2\n.o 3\n1x 423\n02 3X4\n"), ["0101", "----", "1010"]);
  });

  it("makes a point that is ON and don't care a don't care, and refuses one that is ON and OFF", () => {
    assertEquals(tablesOf(".i 1\n.o 1\n- 1\n1 -\n"), ["1-"]);
    assertRefused(".i 1\n.o 1\n.type fr\n- 1\n1 0\n", /:5: .*line 4.*ON-set and the OFF-set/);
  });

  it("reads rows with bars, spaces, no gap or a line break", () => {
    for (const row of ["10|01", "1 0 0 1", "1001", "10\n01"]) {
      assertEquals(tablesOf(`.i 2\n.o 2\n${row}\n`), ["0000", "0100"]);
    }
  });

  it("refuses a row that has lost or gained a mark", () => {
    assertRefused(".i 2\n.o 1\n1 1\n11 1\n", /:3/);
    assertRefused(".i 2\n.o 1\n11 1\n101 1\n", /:4/);
  });

  it("warns of too few names with both counts", () => {
    assertMatch(warningsOf(".i 3\n.o 1\n.ilb a b\n"), /2 names for 3 columns/);
  });

  it("lets names run on over lines, even ones that look like a row of states", () => {
    assertEquals(read(".i 4\n.o 1\n.ilb\nleft right up down\n1111 1\n").inputs, [
      "left",
      "right",
      "up",
      "down",
    ]);
  });

  it("keeps .phase out of the function, and #.phase in it", () => {
    const wish = read<Cover>(".i 1\n.o 2\n.phase 01\n1 11\n");
    assertEquals([truthTables(wish), wish.invertWhenMinimizing], [["01", "01"], [true, false]]);
    assertEquals(tablesOf(".i 1\n.o 2\n#.phase 01\n1 11\n"), ["10", "01"]);
  });

  it("reads and writes multiple-valued inputs", () => {
    const cover = read<Cover>(".mv 3 1 3 1\n.label var=1 red amber green\n1 110 1\n");
    assertEquals([cover.inputs.slice(1), cover.cubes[0].inputs], [["red", "amber", "green"], "1--0"]);
    assertEquals(read(write(cover)), cover);
  });

  it("puts an encoded machine's next state before its outputs", () => {
    const cover = read<Cover>(".i 2\n.o 2\n.ilb a q\n.ob d y\n# .latch 0\n# .code idle 0\n11 10\n");
    assertEquals([cover.outputs, truthTables(cover)], [["y", "d"], ["0000", "0001"]]);
    assertMatch(write(cover), /\.ob d y\n[^]*11 10\n/);
  });

  it("refuses by name what it does not support, and a header over the limit", () => {
    for (const name of [".symbolic", ".pair", ".kiss"]) {
      assertRefused(`.i 1\n.o 1\n${name} a\n`, new RegExp(`${name} is not supported`));
    }
    assertRefused(".i 99999999999\n.o 1\n", /:1:4: .*limit/);
  });
});
