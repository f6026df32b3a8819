import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { parseLibrary } from "./read.ts";

const fixture = (name) => Deno.readTextFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
const summary = ({ name, area, pins, output, delays }) => `${name} ${area} ${pins}>${output} ${delays}`;

function valueOf({ cubes, onSet, pins }, values) {
  const holds = (cube) => pins.every((pin, k) => cube[k] === "-" || Number(cube[k]) === values[pin]);
  return Number(cubes.some(holds) === onSet);
}

function assertComputes(cell, expected) {
  for (let point = 0; point < 8; point++) {
    const values = { a: point & 1, b: point >> 1 & 1, c: point >> 2 };
    assertEquals(valueOf(cell, values), expected(values) & 1);
  }
}

const genlibCell = (formula) => parseLibrary(`GATE g 1 y=${formula};`).cells[0];
const libertyCell = (formula) =>
  parseLibrary(`library (l) { cell (g) { pin (a, b, c) { direction : input; }
    pin (y) { direction : output; function : "${formula}"; } } }`).cells[0];

describe("parseLibrary", () => {
  it("reads genlib's areas and block delays", () => {
    assertEquals(parseLibrary(fixture("small.genlib")).cells.slice(2, 4).map(summary), [
      "nor2 2 a,b>y 1.6,1.6",
      "aoi21 3 a,b,c>y 1.9,1.9,1.5",
    ]);
  });

  it("takes constants, skips latches, and keeps the first entry of a name", () => {
    const { cells } = parseLibrary(`Gate library of 1991
      GATE one 0 O=CONST1;LATCH d 9 Q=D; PIN D NONINV 1 9 1 1 1 1 SEQ Q ANY RISING_EDGE
      gate "x'" 2 O=!x;PIN * INV 1 9 3 0 2 0 GATE "x'" 7 O=x';`);
    assertEquals(cells.map(summary), ["one 0 >O ", `"x'" 2 x>O 3`]);
    assertComputes(cells[0], () => 1);
  });

  it("reads Liberty's gates, sets dont_use apart and leaves registers out", () => {
    const { name, cells, dontUse } = parseLibrary(fixture("small.lib"));
    assertEquals([name, ...cells.map(summary)], ["small", "INV 1 A>Y 0.2", "NAND2 1.5 A,B>Y 0.4,0.4"]);
    assertEquals(dontUse.map(summary), ["XOR2 1 A,B>Y 1,1"]);
  });

  it("gives each format's operators their own precedence", () => {
    assertComputes(genlibCell("a*b^c"), ({ a, b, c }) => a & b ^ c);
    assertComputes(libertyCell("a*b^c"), ({ a, b, c }) => a & (b ^ c));
    for (const read of [genlibCell, libertyCell]) {
      assertComputes(read("a b'+!a c"), ({ a, b, c }) => a ? ~b : c);
    }
  });

  it("reads any formula as JavaScript does", () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "b", "c", "0", "1"),
        fc.tuple(fc.constantFrom("", "~"), tie("formula"), fc.constantFrom("&", "|", "^"), tie("formula"))
          .map(([not, left, operator, right]) => `${not}(${left} ${operator} ${right})`),
      ),
    }));
    forAll(formula, (text) => {
      const expected = new Function("{ a, b, c }", `return ${text}`);
      for (const read of [genlibCell, libertyCell]) assertComputes(read(text), expected);
    });
  });

  it("says where a file is wrong", () => {
    for (
      const [text, message] of [
        ["GATE g 1 y=a*;", "f:1: expected a pin"],
        ["GATE g 1 y=a;\nPIN b INV 1 1 1 1 1 1", 'f:2:5: gate "g" has no input "b"'],
        ["GATE g big y=a;", "f:1:8: expected the gate's area"],
        ["GATE g 1 y=a\nGATE h 1 y=!a;", 'f:2:1: expected ";"'],
        ["library (l) {\n cell (g) {", 'f:2: the file ends inside this "cell" group'],
        [".i 2", "no cell library"],
      ]
    ) assertThrows(() => parseLibrary(text, { file: "f" }), InputError, message);
  });

  it("answers damage with a library or a located error", () => {
    const damage = fc.tuple(fc.constantFrom("small.genlib", "small.lib"), fc.nat(), fc.nat(9), fc.string());
    forAll(damage, ([name, place, removed, added]) => {
      const text = fixture(name), at = place % text.length;
      try {
        const { cells } = parseLibrary(text.slice(0, at) + added + text.slice(at + removed));
        assert(cells.every(({ cubes, pins }) => cubes.every((cube) => cube.length === pins.length)));
      } catch (error) {
        assert(error instanceof InputError && error.position, String(error));
      }
    }, 500);
  });
});
