import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Network } from "@logos-stream/mbd-core";
import { stringifyDesign } from "../mod.ts";
import { assertRefused, read, tablesOf } from "../testing/helpers.ts";

describe("AIGER", () => {
  it("reads gates in any order, with gaps, constant fanins and repeated outputs", () => {
    const text = "aag 9 2 0 5 2\n4\n2\n18\n19\n18\n1\n5\n18 12 1\n12 4 3\n";
    assertEquals(tablesOf(text), ["0100", "1011", "0100", "1111", "1010"]);
  });

  it("resets a latch to 0 unless it says otherwise", () => {
    const { latches } = read("aag 3 0 3 0 0\n2 3\n4 2 1\n6 4 6\n");
    assertEquals(latches, [{ init: 0 }, { init: 1 }, { init: 3 }]);
  });

  it("decodes differences of several bytes, and bytes that look like line ends", () => {
    // Literal 302 is the AND of 302 - 10 and of 292 - 290, where 290 is 0xa2 0x02.
    const bytes = Uint8Array.from([...new TextEncoder().encode("aig 151 150 0 1 1\n302\n"), 10, 0xa2, 0x02]);
    const network = read<Network>(bytes);
    assertEquals(network.nodes, [{ fanins: [0, 145], cubes: ["11"], onSet: true }]);
    assertEquals(stringifyDesign(network, { format: "aig" }), bytes);
  });

  it("keeps bad states, constraints, justice and fairness as they are", () => {
    assertEquals(tablesOf("aag 1 1 0 0 0 1\n2\n3\n"), ["10"]);
    const text = "aag 2 2 0 1 0 1 1 2 1\n2\n4\n2\n3\n4\n2\n1\n5\n2\n3\n4\n" +
      "i0 a\ni1 b\no0 y\nb0 never\nc0 given\nj0 live\nj1 too\nf0 fair\n";
    const warnings = [];
    const decode = (design, format) =>
      new TextDecoder().decode(stringifyDesign(design, { format, onWarning: (each) => warnings.push(each) }));
    for (const format of ["aig", "json", "blif", "verilog", "bench", "yosys-json"]) {
      assertEquals(decode(read(decode(read(text), format)), "aag"), text);
    }
    assertEquals(warnings.filter((each) => each.includes("bad states")).length, 4);
  });

  it("refuses a cut-off file, an undefined literal, a loop and a header over the limit", () => {
    assertRefused("aig 3 2 0 1 1\n6\n\x02", /cut short/);
    assertRefused("aag 3 2 0 1 1\n2\n4\n6\n", /cut short/);
    assertRefused("aag 3 1 0 1 1\n2\n6\n6 2 4\n", /:4: literal 4 is never defined/);
    assertRefused("aag 2 1 0 1 1\n2\n4\n4 2 4\n", /loop/);
    assertRefused("aig 4000000000 0 0 0 4000000000\n", /limit/);
  });
});
