import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { evaluateSop } from "@logos-stream/mbd-core/unstable";
import { basicLibrary } from "../basic_library.ts";
import { matchCells } from "./match_cells.ts";

const library = basicLibrary();

function computes({ cell, pins, inverted }, table) {
  return [...table].every((mark, minterm) => {
    const values = pins.map((pin) => minterm >> pin.variable & 1 ^ pin.inverted);
    return mark === "-" || (evaluateSop(cell, [...pins.keys()], values) & 1 ^ inverted) === Number(mark);
  });
}

function wirings(count, variables) {
  if (count === 0) return [[]];
  return variables.flatMap((variable) =>
    wirings(count - 1, variables.filter((other) => other !== variable))
      .flatMap((rest) => [false, true].map((inverted) => [{ variable, inverted }, ...rest]))
  );
}

describe("matchCells", () => {
  it("finds the cells that trying every wiring finds, and wires them right", () => {
    forAll(fc.string({ unit: fc.constantFrom(..."01-"), minLength: 8, maxLength: 8 }), (table) => {
      const matches = matchCells(library, table);
      const expected = library.cells.filter((cell) =>
        wirings(cell.pins.length, [0, 1, 2]).some((pins) =>
          [false, true].some((inverted) => computes({ cell, pins, inverted }, table))
        )
      );
      assertEquals(new Set(matches.map(({ cell }) => cell.name)), new Set(expected.map(({ name }) => name)));
      assert(matches.every((match) => computes(match, table)));
    });
  });

  it("matches !a + b to a NOR as figure 7.27 of Jacobi's thesis does", () => {
    const nor = {
      name: "NOR2",
      area: 1,
      pins: ["A1", "A2"],
      output: "Y",
      delays: [1, 1],
      cubes: ["00"],
      onSet: true,
    };
    assertEquals(matchCells({ name: "one", cells: [nor] }, "1011"), [{
      cell: nor,
      pins: [{ variable: 0, inverted: true }, { variable: 1, inverted: false }],
      inverted: true,
    }]);
  });

  it("refuses what is no table", () => {
    for (const table of ["", "010", "0x", "0".repeat(512)]) {
      assertThrows(() => matchCells(library, table), InputError, "each minterm");
    }
  });
});
