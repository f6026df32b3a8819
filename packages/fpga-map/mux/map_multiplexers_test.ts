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

  for (const method of ["diagram", "auto"] as const) {
    it(`meets a limit on the levels, or gives a negative slack, with ${method}`, () => {
      const product = coverOf("1".repeat(7) + " 1");
      const mapWithin = (maxLevels) => mapMultiplexers(product, { method, effort: "fast", maxLevels });
      assertImplements(product, mapWithin(3).design);
      assert(mapWithin(3).stats.levels <= 3 && mapWithin(3).stats.slack >= 0);
      assert(mapWithin(1).stats.slack < 0);
    });
  }

  it("lets a late input pass through one cell only", () => {
    const product = coverOf("1".repeat(7) + " 1");
    for (const late of [0, 6]) {
      const arrivalTimes = product.inputs.map((_, input) => input === late ? 10 : 0);
      const { design, stats } = mapMultiplexers(product, {
        effort: "fast",
        arrivalTimes,
        requiredTimes: [11],
      });
      assertImplements(product, design);
      assertEquals(stats.slack, 0);
    }
  });

  it("needs no more cells with the diagram than table 6.1 of the thesis, for the adders among its circuits", () => {
    const tabulated = (inputs, outputs, sumOf) =>
      coverOf(...Array.from({ length: 1 << inputs }, (_, point) => {
        const bits = point.toString(2).padStart(inputs, "0");
        return `${bits} ${sumOf(bits, point).toString(2).padStart(outputs, "0")}`;
      }));
    const weight = (bits) => bits.replaceAll("0", "").length;
    const rd53 = tabulated(5, 3, weight);
    const rd73 = tabulated(7, 3, weight);
    const z4 = tabulated(7, 4, (_, point) => (point & 7) + (point >> 3 & 7) + (point >> 6));
    const counts = [rd53, rd73, z4].map((cover) => mapMultiplexers(cover, { method: "diagram" }).stats.cells);
    assert(counts[0] <= 10 && counts[1] <= 20 && counts[2] <= 9, `${counts}`);
  });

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
