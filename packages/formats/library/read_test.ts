import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { mergeLibraries, parseLibrary } from "./read.ts";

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

  it("reads Liberty's gates, sets dont_use apart and has no register among them", () => {
    const { name, cells, dontUse } = parseLibrary(fixture("small.lib"));
    assertEquals([name, ...cells.map(summary)], ["small", "INV 1 A>Y 0.2", "NAND2 1.5 A,B>Y 0.4,0.4"]);
    assertEquals(dontUse.map(summary), ["XOR2 1 A,B>Y 1,1"]);
  });

  it("reads flip-flops and latches as controls, the strongest first", () => {
    const spelled = (store, inputs, outputs = { Q: "IQ" }) => {
      const pins = Object.entries(outputs).map(([pin, shown]) =>
        `pin (${pin}) { direction : output; function : "${shown}"; }`
      );
      const { registers: [cell], macros } = parseLibrary(
        `library (l) { cell (r) { ${store} pin (${inputs}) { direction : input; } ${pins.join(" ")} } }`,
      );
      if (!cell) return `box of ${macros[0].pins.length} pins`;
      const { type, clock, controls = [], inverting } = cell.behaviour;
      const parts = controls.map(({ action, signal, activeLow, asynchronous, data }) =>
        `${asynchronous ? "async " : ""}${action} ${activeLow ? "!" : ""}${signal}${data ? ` ${data}` : ""}`
      );
      const shown = [cell.output, cell.invertedOutput].filter(Boolean).join("/");
      return [`${type} ${clock}`, ...parts, `${shown} <= ${inverting ? "!" : ""}${cell.data}`].join(", ");
    };
    const ff = (next, more = "") => `ff (IQ, IQN) { clocked_on : "C"; next_state : "${next}"; ${more} }`;
    const both = (first, second) =>
      `clear : "!R"; preset : "S"; clear_preset_var1 : ${first}; clear_preset_var2 : ${second};`;
    const two = { Q: "IQ", N: "IQN" };
    assertEquals(spelled(ff("D"), "C, D", two), "re C, Q/N <= D");
    assertEquals(spelled(ff("D", 'clear : "R";'), "C, D, R", { N: "IQN" }), "re C, async set R, N <= !D");
    assertEquals(spelled(ff("D R"), "C, D, R"), "re C, reset !R, Q <= D");
    assertEquals(
      spelled(ff("(D&E&!T)|(IQ&!E&!T)|(I&T)"), "C, D, E, I, T"),
      "re C, load T I, enable E, Q <= D",
    );
    assertEquals(
      spelled(ff("D", both("H", "L")), "C, D, R, S", two),
      "re C, async set S, async reset !R, Q/N <= D",
    );
    assertEquals(
      spelled(ff("D", both("L", "L")), "C, D, R, S", two),
      "re C, async reset !R, async set S, Q <= D",
    );
    assertEquals(spelled('latch (IQ, IQN) { enable : "!G"; data_in : "D"; }', "G, D"), "al G, Q <= D");
    assertEquals(spelled(ff("J IQN + !K IQ"), "C, J, K"), "box of 4 pins");
  });

  it("reads an adder as a gate per output, and a memory as pins and buses", () => {
    const { macros: [adder, memory], powerPins } = parseLibrary(`library (l) {
      type (word) { bit_from : 7; bit_to : 0; }
      cell (HA) { pg_pin (VDD) { } pin (a, b) { direction : input; }
        pin (S) { direction : output; function : "a^b"; } pin (C) { direction : output; function : "a b"; } }
      cell (RAM) { bus (Q) { bus_type : word; direction : output; } } }`);
    assertComputes(adder.gates[0], ({ a, b }) => a ^ b);
    assertComputes(adder.gates[1], ({ a, b }) => a & b);
    assertEquals([memory.pins, powerPins], [[{ name: "Q", direction: "output", range: [7, 0] }], ["VDD"]]);
  });

  it("includes files, and refuses one that includes itself or is missing", () => {
    const files = {
      part: "cell (g) { pin (y) { direction : output; function : 1; } }",
      loop: "include_file (loop);",
    };
    const read = (name, include = (file) => ({ file, content: files[file] })) =>
      parseLibrary(`library (l) { include_file (${name}); }`, { include });
    assertEquals(read("part").cells.map(summary), ["g 0 >y "]);
    assertThrows(() => read("loop"), InputError, "include itself");
    assertThrows(() => parseLibrary("library (l) { include_file (x); }"), InputError, '"x" is needed here');
  });

  it("merges libraries, of which the first to name a cell counts", () => {
    const parts = ["GATE f 1 y=a;", "GATE f 2 y=a; GATE g 3 y=!a;"].map((text) => parseLibrary(text));
    assertEquals(mergeLibraries(parts).cells.map(summary), ["f 1 a>y 1", "g 3 a>y 1"]);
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
