import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Cover } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, levelCount, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { mapMultiplexers } from "./map_multiplexers.ts";

function coverOf(...rows: string[]): Cover {
  const cubes = rows.map((row) => row.split(" ")).map(([inputs, outputs]) => ({ inputs, outputs }));
  return {
    kind: "cover",
    ...anonymousPorts(cubes[0].inputs.length, cubes[0].outputs.length),
    cubes,
    rest: "off",
  };
}

const FULL_ADDER = coverOf("100 1~", "010 1~", "001 1~", "111 1~", "11- ~1", "1-1 ~1", "-11 ~1");

describe("mapMultiplexers", () => {
  for (const method of ["diagram", "auto"] as const) {
    for (const goal of ["area", "delay"] as const) {
      it(`keeps the function, in cells and constants alone, with ${method} for ${goal}`, () => {
        forAll(arbitraryCircuit(), (circuit) => {
          const { design, stats } = mapMultiplexers(circuit, { method, goal, effort: "fast" });
          assertImplements(circuit, design);
          const cells = design.nodes.filter((node) => node.fanins.length > 0);
          assert(cells.every((node) => node.cell === MUX_CELL && node.fanins.length === 8));
          assertEquals(stats, { cells: cells.length, levels: levelCount(design, design.inputs.length) });
        }, 25);
      });
    }

    it(`maps the cell's own function, OR input and all, to one cell with ${method}`, () => {
      const cover = coverOf(...MUX_CELL.cubes.map((cube) => `${cube} 1`));
      assertEquals(mapMultiplexers(cover, { method, effort: "fast" }).stats.cells, 1);
    });

    it(`spends don't cares unless told not to with ${method}`, () => {
      const cover = coverOf("11 1", "10 -");
      assertEquals(mapMultiplexers(cover, { method, effort: "fast" }).stats.cells, 0);
      const { design } = mapMultiplexers(cover, { method, effort: "fast", ignoreDontCares: true });
      assertImplements(coverOf("11 1"), design);
    });
  }

  it("pays a cell for an inverter", () => {
    assertEquals(mapMultiplexers(coverOf("0 11"), { effort: "fast" }).stats.cells, 1);
  });

  it("is no worse at a higher effort, nor on its own result", () => {
    const fast = mapMultiplexers(FULL_ADDER, { effort: "fast" }), normal = mapMultiplexers(FULL_ADDER);
    assertImplements(FULL_ADDER, normal.design);
    assert(normal.stats.cells <= fast.stats.cells);
    assert(mapMultiplexers(normal.design, { effort: "fast" }).stats.cells <= normal.stats.cells);
  });

  it("has a result when the time is up from the start", () => {
    const { design, timedOut } = mapMultiplexers(FULL_ADDER, { timeLimit: 0 });
    assertImplements(FULL_ADDER, design);
    assert(timedOut);
  });
});
