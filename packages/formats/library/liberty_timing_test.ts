import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "@logos-stream/mbd-core";
import { barCells, mergeLibraries, parseLibrary } from "./read.ts";

const text = (name, head = "", values = '"1, 2", "3, 4", "5, 6"') =>
  `library (${name}) { ${head}
  lu_table_template (t) {
    variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
    index_1 ("1, 2, 3"); index_2 ("10, 20");
  }
  cell (${name}) { area : 1;
    pin (A) { direction : input; capacitance : 2; fall_capacitance : 3;
      internal_power () { when : "}"; /* } */ rise_power (p) { values ("1, \\
        2"); } } }
    pin (Y) { direction : output; function : "!A"; max_capacitance : 9;
      timing () { related_pin : A; cell_rise (t) { values (${values}); } } } } }`;

describe("Liberty's timing", () => {
  it("has transitions in rows whatever the template's order, and a sense where the arc states none", () => {
    const { pins, arcs: [{ fromEdge, toEdge, delay }, ...others] } =
      parseLibrary(text("INV")).timing.cells.INV;
    assertEquals([fromEdge, toEdge, others], [1, 0, []]);
    assertEquals(delay, { rows: [10, 20], columns: [1, 2, 3], values: [1, 3, 5, 2, 4, 6] });
    assertEquals([pins.A.load, pins.Y.maxLoad], [[2, 3], 9]);
  });

  it("is merged in the units of the first library", () => {
    const other = parseLibrary(text("B", 'time_unit : "10ps"; capacitive_load_unit (1, ff);'));
    const { pins, arcs: [{ delay }] } = mergeLibraries([parseLibrary(text("A")), other]).timing.cells.B;
    const found = [pins.A.load[0], delay.rows[1], delay.columns[2], delay.values[5]];
    [0.002, 0.2, 0.003, 0.06].forEach((value, k) => assertAlmostEquals(found[k], value));
  });

  it("refuses a table of the wrong size, and an unknown unit", () => {
    assertThrows(() => parseLibrary(text("A", "", '"1, 2"')), InputError, ":11: this table has 2 values");
    assertThrows(() => parseLibrary(text("A", 'time_unit : "1 hour";')), InputError, "a multiple of 1 s");
  });
});

describe("barCells", () => {
  it("sets apart what matches, and tells of a pattern that matches nothing", () => {
    const unmatched = [];
    const library = mergeLibraries(["inv_1", "inv_12", "buf_1"].map((name) => parseLibrary(text(name))));
    const { cells } = barCells(library, ["i*_?", "nand*"], (pattern) => unmatched.push(pattern));
    assertEquals([cells.map(({ name }) => name), unmatched], [["inv_12", "buf_1"], ["nand*"]]);
  });
});
