import { cubesToTable, notTable } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { PINS } from "../cell_netlist.ts";
import { cellWord, inputWord } from "../testing/netlists.ts";
import { CellFunction } from "./cell_function.ts";

describe("CellFunction", () => {
  it("has covers that follow the cell's formula, whichever pins are constant or tied together", () => {
    forAll(fc.array(fc.nat(6), { minLength: PINS, maxLength: PINS }), (pins) => {
      const { fanins, covers } = new CellFunction(pins), words = [0, -1];
      fanins.forEach((fanin, k) => words[fanin] = inputWord(k, 0));
      const table = Int32Array.of(cellWord(pins, words));
      assertEquals(covers.map((cubes) => cubesToTable(cubes, 5)), [notTable(table), table]);
    });
  });
});
