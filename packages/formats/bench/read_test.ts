import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertRefused, read, tablesOf } from "../testing/helpers.ts";

const PORTS = "INPUT(1)\nINPUT(2)\nOUTPUT(y)\n";

describe("bench", () => {
  it("takes MUX as ABC does, and says so; NXOR is XNOR", () => {
    const text = "INPUT(s)\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = MUX(s, a, b)\nz = NXOR(s, a)\n";
    const warnings = [];
    assertEquals(tablesOf(text, { onWarning: (each) => warnings.push(each) }), ["00011011", "10011001"]);
    assertEquals(warnings, ["<input>:6: MUX(s, a, b) is taken to give a if s is 1, and b if s is 0"]);
  });

  it("knows every gate, and ABC's tables and constants", () => {
    const gates = {
      "AND(1, 2)": "0001",
      "NAND(1, 2)": "1110",
      "OR(1, 2)": "0111",
      "NOR(1, 2)": "1000",
      "XOR(1, 2)": "0110",
      "XNOR(1, 2)": "1001",
      "NOT(1)": "1010",
      "BUF(2)": "0011",
      "BUFF(1)": "0101",
      "LUT 0x2 (1, 2)": "0100",
      "vdd": "1111",
      "OR(1, gnd)": "0101",
    };
    for (const [gate, table] of Object.entries(gates)) {
      assertEquals(tablesOf(`${PORTS}y = ${gate}\n`), [table], gate);
    }
  });

  it("reads an XOR of any width", () => {
    assertEquals(tablesOf(`${PORTS}y = XOR(${"1, ".repeat(101)}2)\n`), ["0110"]);
  });

  it("cuts a DFF, whose initial value is unknown", () => {
    const { inputs, outputs, latches } = read(`${PORTS}y = DFF(d)\nd = AND(1, y)\n`);
    assertEquals([inputs, outputs, latches], [["1", "2", "y"], ["y", "d"], [{ init: 3 }]]);
  });

  it("refuses an unknown gate and a NOT of two signals", () => {
    assertRefused(`${PORTS}y = MAJ(1, 2, 1)\n`, /:4:5: expected AND/);
    assertRefused(`${PORTS}y = NOT(1, 2)\n`, /takes one input/);
  });
});
