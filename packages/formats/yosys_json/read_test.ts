import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertRefused, read, tablesOf, warningsOf } from "../testing/helpers.ts";

const PORTS =
  `"ports": { "b": { "direction": "input", "bits": [2] }, "1": { "direction": "input", "bits": [3] },
  "y": { "direction": "output", "offset": 2, "upto": 1, "bits": [4, "1", 2] } }`;

function file(cell: string): string {
  return `{ "creator": "Yosys", "modules": { "m": { ${PORTS}, "cells": { "u": { ${cell} } } } } }`;
}

describe("Yosys's JSON", () => {
  const connections = '"connections": { "A": [2], "B": [3], "Y": [4] }';

  it("keeps the order of ports, even of one whose name is a number, and their ranges", () => {
    const text = file(`"type": "$_ANDNOT_", ${connections}`);
    assertEquals([read(text).inputs, read(text).outputs], [["b", "1"], ["y[4]", "y[3]", "y[2]"]]);
    assertEquals(tablesOf(text), ["0100", "1111", "0101"]);
  });

  it("takes a cell that declares its pins for a box, and warns of a word-level one", () => {
    const pins = `"port_directions": { "A": "input", "B": "input", "Y": "output" }, ${connections}`;
    const { boxes: [box] } = read(file(`"type": "PLL", "parameters": { "A": "01", "B": "01 " }, ${pins}`));
    assertEquals(box.parameters.map(({ value }) => value), ["2'b01", '"01"']);
    assertMatch(warningsOf(file(`"type": "$add", ${pins}`)), /\$add are kept as boxes/);
    assertRefused(file(`"type": "PLL", ${connections}`), /"PLL" is missing/);
  });

  it("names the field that is malformed", () => {
    assertRefused(
      file('"type": "$_NOT_", "connections": { "A": [true] }'),
      /cells\.u\.connections\.A must be/,
    );
  });
});
