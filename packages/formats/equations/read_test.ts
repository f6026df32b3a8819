import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, type Network } from "@logos-stream/mbd-core";
import { parseDesigns } from "../parse.ts";
import { assertRefused, read, tablesOf, write } from "../testing/helpers.ts";

describe("equations", () => {
  it("bind NOT, AND, XOR and OR in that order", () => {
    assertEquals(tablesOf("INORDER = a b c;\ny = a + b ^ c * !a;\nz = ~(a | b)' & 1 + 0;\n"), [
      "01111101",
      "01110111",
    ]);
  });

  it("find their ports without INORDER and OUTORDER", () => {
    const { inputs, outputs } = read('y = t +\n  "1GAT(0)";\nt = b*a;\nz = !t;\n');
    assertEquals([inputs, outputs], [["1GAT(0)", "b", "a"], ["y", "z"]]);
  });

  it("warn of an undeclared input whose name looks like a formula", () => {
    for (const name of ["a·b", "a.b", "/a", "-a", "¬a", "a’", "a⊕b", "a\u0305"]) {
      assertThrows(() => parseDesigns(`y = ${name} + c;`, { strict: true }), InputError, "one input's name");
      parseDesigns(`INORDER = ${name} c;\ny = ${name} + c;`, { strict: true });
    }
    parseDesigns("y = v4.1 + a<0> + größe;", { strict: true });
  });

  it("keep their factored form", () => {
    for (const formula of ["a*(b + c*(!a + d)) + !b*d", "!(a*b + c)*d", "a*b + !c"]) {
      assertStringIncludes(write(read(`y = ${formula};`), "eqn"), `\ny = ${formula};\n`);
    }
  });

  it("write a chain of any depth so that it reads back", () => {
    const length = 20_000;
    const nodes = Array.from(
      { length },
      (_, k) => ({ fanins: [k % 2, k + 1], cubes: k % 2 ? ["10"] : ["1-", "-1"], onSet: true }),
    );
    const chain: Network = { ...read<Network>("y = a + b;"), nodes, drivers: [length + 1] };
    assertEquals(tablesOf(write(chain, "eqn")), tablesOf(write(chain, "blif")));
  });

  it("keep a long sparse sum in linear space", () => {
    const { nodes } = read<Network>(
      `y = ${Array.from({ length: 3000 }, (_, k) => `a${k}*b${k}`).join(" + ")};`,
    );
    assert(nodes.reduce((marks, { cubes, fanins }) => marks + cubes.length * fanins.length, 0) <= 9000);
  });

  it("refuse a missing operand, and parentheses beyond the limit", () => {
    assertRefused("INORDER = a b;\ny = a * ;\n", /:2:8: expected a signal/);
    assertRefused("INORDER = 1GAT b;\nx = 1GAT;\ny = b + + x;\n", /:3:9: expected a signal/);
    assertRefused(`y = ${"(".repeat(9999)}a${")".repeat(9999)};`, /limit/);
  });
});
