import fc from "fast-check";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Network } from "@logos-stream/mbd-core";
import { arbitraryNetwork, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { parseDesigns } from "../mod.ts";
import { assertRefused, LIBRARY, read, tablesOf, warningsOf, write } from "../testing/helpers.ts";

const PORTS = ".inputs a b\n.outputs y\n";
const INVERTER = ".model not\n.inputs i\n.outputs o\n.names i o\n0 1\n.end\n";
const TOP = `.model top\n${PORTS}.subckt not i=a o=y\n.end\n`;

describe("BLIF", () => {
  it("reads late inputs, constants, OFF-set covers and an output that is an input", () => {
    const text =
      ".outputs a one zero y\n.names one\n1\n.names zero\n.names a b y\n11 0\n.inputs a\n.inputs b\n";
    assertEquals(tablesOf(text), ["0101", "1111", "0000", "1110"]);
  });

  it("keeps each node's name and line", () => {
    const { nodes } = read<Network>(`${PORTS}.names t y\n0 1\n.names a b t\n1- 1\n-1 1\n.names u\n.end\n`);
    assertEquals(nodes.map(({ name, line }) => `${name}:${line}`), ["t:5", "y:3", "u:8"]);
  });

  it("reads plain nodes in bulk just as it reads commented ones line by line", () => {
    forAll(arbitraryNetwork(), (network) => {
      const text = write(network), slow = read(text.replaceAll("\n", " #\n"));
      assertEquals([read(text), read(text.replaceAll("\n", "\r\n"))], [slow, slow]);
    });
  });

  it("takes .exdc as don't cares", () => {
    assertEquals(tablesOf(`${PORTS}.names a y\n1 1\n.exdc\n.names a b y\n11 1\n`), ["010-"]);
  });

  it("passes over attributes, timing and a state table, and knows Yosys's wires and constants", () => {
    const extras = ".default_input_arrival 0 0\n.start_kiss\n.i 1\n.o 1\n0 s s 1\n.end_kiss\n";
    assertEquals(
      tablesOf(`.model m\n${PORTS}${extras}.names a $true t\n11 1\n.cname g\n.attr src "x"\n.conn t y\n`),
      ["0101"],
    );
  });

  it("starts a new design after the models that the first needs", () => {
    assertEquals(parseDesigns(TOP + INVERTER + INVERTER).map(({ name }) => name), ["top", "not"]);
  });

  it("needs --top for a file with its parts first, and says so", () => {
    assertRefused(INVERTER + TOP, /"not" is missing.*--top/);
    assertEquals(tablesOf(INVERTER + TOP, { top: "top" }), ["1010"]);
  });

  it("refuses a recursive model, and a hierarchy that would explode, before copying it", () => {
    assertRefused(TOP + INVERTER.replace(".end", ".subckt not i=i\n.end"), /"not" is recursive/);
    const doubling = Array.from(
      { length: 60 },
      (_, k) => `.model m${k}\n${`.subckt m${k + 1}\n`.repeat(2)}.end\n`,
    );
    assertRefused(`${doubling.join("")}.model m60\n.end\n`, /limit/);
  });

  it("infers the ports that are not listed, and refuses logic after .end", () => {
    const { inputs, outputs } = read(".names a t y\n11 1\n.names b t\n0 1\n");
    assertEquals([inputs, outputs], [["a", "b"], ["y"]]);
    for (const file of [undefined, "f.blif"]) {
      assertRefused(`${INVERTER}.names i p\n1 1\n`, /:7: .*follows \.end/, { file });
    }
  });

  it("takes a .clock name for one signal in all models, and warns of a clock that is not declared", () => {
    const part = ".model r\n.inputs i\n.outputs o\n.clock c\n.latch i o re c 0\n.end\n";
    const design = read(`.model top\n${PORTS}.subckt r i=a o=t\n.subckt r i=t o=y c=b\n.end\n${part}`);
    assertEquals(design.latches.map(({ clock }) => clock), ["c", "b"]);
    assertEquals(read(write(design)).inputs, design.inputs);
    assertMatch(warningsOf(`${PORTS}.latch a y re c 0\n`), /nothing drives or declares the clock "c"/);
  });

  it("puts the bits of .code in the order of the latches", () => {
    const text = `${PORTS}.latch a y 0\n.latch b z 0\n.latch_order z y\n.code s 01\n`;
    assertEquals(read(text).stateCodes, [{ state: "s", code: "10" }]);
  });

  it("writes no node of more than 12 inputs, and the same function", () => {
    const cube = fc.string({ unit: fc.constantFrom(..."01--"), minLength: 14, maxLength: 14 });
    const names = [..."abcdefghijklmn"].join(" ");
    forAll(fc.tuple(fc.array(cube, { minLength: 1, maxLength: 30 }), fc.nat(1)), ([cubes, value]) => {
      const design = read(
        `.inputs ${names}\n.outputs y\n.names ${names} y\n${
          cubes.map((each) => `${each} ${value}\n`).join("")
        }`,
      );
      const result = read(write(design));
      assert(result.nodes.every(({ fanins }) => fanins.length <= 12));
      assertEquals(truthTables(result), truthTables(design));
    }, 8);
  });

  it("needs a library for .gate", () => {
    assertRefused(`${PORTS}.gate nand A=a B=b Y=y\n`, /--library/);
    assertEquals(tablesOf(`${PORTS}.gate nand A=a B=b Y=y\n`, { library: LIBRARY }), ["1110"]);
  });

  it("takes an input that is declared twice once, with a warning", () => {
    assertMatch(warningsOf(`${PORTS}.inputs b\n.conn b y\n`), /:3: input "b" is already declared on line 1/);
    assertEquals(read(`${PORTS}.inputs b\n.conn b y\n`, { onWarning() {} }).inputs, ["a", "b"]);
  });

  it("warns of an undriven signal", () => {
    assertMatch(warningsOf(`${PORTS}.names t y\n0 1\n`), /:3: "t" has no driver and reads as 0/);
  });

  it("refuses mixed rows, two drivers and loops, and shows the line", () => {
    assertRefused(`${PORTS}.names a y\n1 1\n0 0\n.end\n`, /:5: .*mixes/);
    assertRefused(
      `${PORTS}.names a y\n1 1\n.names b y\n1 1\n.end\n`,
      /:5:10: "y" has two drivers.*line 3\n {2}\.names b y/,
    );
    assertRefused(
      `${PORTS}.names t y\n1 1\n.names y t\n1 1\n.end\n`,
      /loop through "y", "t"\n {2}\.names t y/,
    );
  });
});
