import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { cellDepth, type CellNetlist } from "../cell_netlist.ts";
import { assertEquivalent, randomNetlist } from "../testing/netlists.ts";
import { annealCells } from "./anneal.ts";

/** Every output is free where inputs 0 and 1 are both 1. */
function freeWhereBothSet({ inputCount, outputs }: CellNetlist): CellNetlist {
  return { inputCount, cells: [[0, 2, 3, 0, 0, 0, 0, 0]], outputs: outputs.map(() => 2 + inputCount) };
}

describe("annealCells", () => {
  for (const [inputs, proof] of [[7, "simulation"], [14, "SAT"]] as const) {
    it(`shrinks random netlists and keeps their function and depth, proven by ${proof}`, () => {
      let saved = 0;
      for (let seed = 0; seed < 12; seed++) {
        const random = new Random(seed),
          netlist = randomNetlist(inputs, 40, random),
          depth = cellDepth(netlist);
        const dontCares = seed & 1 ? freeWhereBothSet(netlist) : undefined;
        const timing = seed & 2 ? { arrivals: [], due: netlist.outputs.map(() => depth) } : undefined;
        const result = annealCells({ netlist, dontCares, timing }, new Budget(1e7), random);
        assertEquivalent(netlist, result, ([a, b]) => dontCares ? a & b : 0);
        assert(result.cells.length <= netlist.cells.length && (!timing || cellDepth(result) <= depth));
        saved += netlist.cells.length - result.cells.length;
      }
      assert(saved > 12, `${saved} cells saved`);
    });
  }

  it("keeps a function that is 1 on one point, which no random pattern shows", () => {
    const cells = Array.from({ length: 17 }, (_, k) => [0, k === 0 ? 2 : 19 + k, 3 + k, 0, 0, 0, 0, 0]);
    const netlist = { inputCount: 18, cells, outputs: [36] };
    const result = annealCells({ netlist }, new Budget(3e7), new Random(1));
    assertEquivalent(netlist, result);
    assert(result.cells.length <= 9);
  });

  it("shortens a chain of gates into a tree", () => {
    const cells = Array.from({ length: 7 }, (_, k) => [0, k === 0 ? 2 : 9 + k, 3 + k, 0, 0, 0, 0, 0]);
    const netlist = { inputCount: 8, cells, outputs: [16] }, timing = { arrivals: [], due: [7] };
    const result = annealCells({ netlist, timing, shortens: true }, new Budget(1e7), new Random(1));
    assertEquivalent(netlist, result);
    assertEquals(cellDepth(result), 2);
  });

  it("turns a cell into a wire where the don't cares allow", () => {
    const netlist = { inputCount: 2, cells: [[2, 0, 3, 0, 0, 0, 0, 0]], outputs: [4] };
    const result = annealCells(
      { netlist, dontCares: freeWhereBothSet(netlist) },
      new Budget(1e6),
      new Random(1),
    );
    assertEquals(result, { inputCount: 2, cells: [], outputs: [2] });
  });
});
