import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, popCount, Random, Run } from "@logos-stream/mbd-core/unstable";
import { diagramWithin } from "./diagram_within.ts";
import { isLongTable } from "./table_diagram.ts";

function tableOf(inputs, outputsAt, more) {
  const cubes = Array.from({ length: 1 << inputs }, (_, point) => ({
    inputs: point.toString(2).padStart(inputs, "0"),
    outputs: outputsAt(point),
  }));
  return { kind: "cover", ...anonymousPorts(inputs, cubes[0].outputs.length), cubes, rest: "off", ...more };
}

describe("the diagram of a long table", () => {
  it("has the table's function and don't cares", () => {
    const random = new Random(1);
    for (const rest of ["off", "on", "dont-care"]) {
      const table = tableOf(10, () => "01-~"[random.below(4)] + "01~"[random.below(3)], {
        rest,
        inverted: [true, false],
      });
      table.cubes.unshift({ inputs: table.cubes[5].inputs, outputs: "--" });
      assert(isLongTable(table));
      assertEquals(truthTables(diagramWithin(table, 1000, new Run())), truthTables(table));
    }
  });

  it("is found if it is small, however many the rows", () => {
    const parity = tableOf(16, (point) => "01"[popCount(point) & 1]);
    assertEquals(diagramWithin(parity, 20, new Run()).nodes.length / 3, 16);
  });
});
