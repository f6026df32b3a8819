import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parameterKey } from "../netlist/constants.ts";
import { assertRefused, LIBRARY, read, tablesOf, warningsOf, write } from "../testing/helpers.ts";

function module(body: string, output = "y"): string {
  return `module m(input [1:0] a, output ${output});\n${body}\nendmodule\n`;
}

describe("Verilog", () => {
  it("lists a vector's bits from the least significant", () => {
    assertEquals(read("module m(a, \\b+ );\ninput [0:1] a; input \\b+ ;\nendmodule").inputs, [
      "a[1]",
      "a[0]",
      "b+",
    ]);
  });

  it("extends operands before it applies an operator", () => {
    assertEquals(tablesOf(module("assign y = ~a[0];", "[1:0] y")), ["1010", "1111"]);
    assertEquals(tablesOf(module("assign y = {~a[0]};", "[1:0] y")), ["1010", "0000"]);
  });

  it("reads gate primitives, attributes, delays and directives", () => {
    const body = '(* keep = "true" *) nor #1 (t, a[0], a[1]), g2 (u, t, t);\nbuf (y[0], y[1], u);';
    assertEquals(tablesOf(`\`timescale 1ns/1ps\n/* module n;\n*/ ${module(body, "[1:0] y")}`), [
      "0111",
      "0111",
    ]);
  });

  it("flattens modules connected by name or by position, and takes cells from a library", () => {
    const part = "module part(input [1:0] p, output q); \\nand  g(.A(p[0]), .B(!p[1]), .Y(q)); endmodule\n";
    const top = module("part u(a, y[0]), v(.q(y[1]), .p({a[0], 1'b1}));", "[1:0] y");
    assertEquals(tablesOf(top + part, { library: LIBRARY }), ["1011", "0101"]);
    assertRefused(top + part, /"nand" is missing.*--library/);
  });

  it("takes a primitive's name with named pins for a cell, as ABC writes it", () => {
    assertEquals(tablesOf(module("nand g(.A(a[0]), .B(a[1]), .Y(y));"), { library: LIBRARY }), ["1110"]);
  });

  it("reads the registers that ABC and Yosys write", () => {
    const body =
      "reg p = 1'h1, q;\nalways @ (negedge a[0]) begin p <= q; q <= ~p; end\ninitial begin q <= 1'b0; end";
    const clocking = { type: "fe", clock: "a[0]" };
    assertEquals(read(module(`${body}\nassign y = p;`)).latches, [{ init: 1, ...clocking }, {
      init: 0,
      ...clocking,
    }]);
  });

  it("finds the controls of registers that share a block", () => {
    const { latches } = read(module(`reg p, q, r; (* init = 1'b1 *) reg s;
      always @(negedge a[1] or posedge a[0]) begin : named
        if (a[1] != 1'b1) begin p <= 1; q <= 0; end
        else begin p <= #1 q; if (p) if (r) q <= s; r <= q; end
      end
      always @(p or q) if (!p) s = q;
      assign y = s;`));
    const spelled = latches.map(({ init, type, controls = [] }) =>
      [init, type, ...controls.map(({ action, asynchronous }) => action + (asynchronous ? "!" : ""))].join(
        " ",
      )
    );
    assertEquals(spelled, ["3 re set!", "3 re reset! enable", "3 re enable", "1 al"]);
  });

  it("reads look-up tables and gates as Yosys writes them", () => {
    assertEquals(tablesOf(module("assign y = 4'h2 >> { a[1], a[0] };")), ["0100"]);
    assertEquals(tablesOf(module("\\$lut #(.LUT(4'h2), .WIDTH(32'd2)) u (.A(a), .Y(y));")), ["0100"]);
    assertEquals(tablesOf(module("\\$_ORNOT_ u (.A(a[0]), .B(a[1]), .Y(y));")), ["1101"]);
  });

  it("follows ifdef, and passes over power pins", () => {
    const body =
      "`define ON\nINV u (`ifdef POWER .VDD(x), `elsif ON .VSS(g), .A(a[0]), `else .A(a[1]), `endif .Y(y));";
    const library = { ...LIBRARY, powerPins: ["VSS"] };
    assertEquals(tablesOf(`${module(body)}\`resetall\n`, { library }), ["1010"]);
  });

  it("wires a box straight to a bidirectional port, in every format", () => {
    const design = read(`module m (inout [1:0] pad, input d, output q);
      io u (.p(pad[1]), .i(d), .o(q)); defparam u.MODE = -2, u.DELAY = 1.5;
      endmodule
      module io (p, i, o); parameter W = 1; inout p; input [W-1:0] i; output o; endmodule`);
    assertEquals([design.boxes[0].pins[0].nets, design.outputs], [["pad[1]"], ["q", "d"]]);
    for (const format of ["verilog", "blif", "yosys-json"] as const) {
      const { boxes: [{ pins, parameters }], declarations } = read(write(design, format));
      assertEquals([pins, declarations], [design.boxes[0].pins, design.declarations]);
      assertEquals(parameters.map(({ value }) => parameterKey(value)), [`${"1".repeat(31)}0`, '"1.500000']);
    }
  });

  it("refuses vectors that would expand without end, and deep braces, within its limits", () => {
    assertRefused(module(`assign y = ${new Array(200).fill("(&{1000000{a[0]}})").join(" & ")};`), /limit/);
    const braces = (depth) => module(`assign y = ${"{".repeat(depth)}a[1]${"}".repeat(depth)};`);
    assertEquals(tablesOf(braces(500)), ["0011"]);
    assertRefused(braces(501), /limit/);
  });

  it("warns that x reads as 0", () => {
    assertMatch(warningsOf(module("assign y = 1'bx;")), /reads as 0/);
  });

  it("gives the Yosys command for anything that is not structural", () => {
    for (
      const body of [
        "assign y = a[0] + a[1];",
        "assign y = a == 2;",
        "assign y = a[a[0]];",
        "parameter N = 1;",
        "always @* y = a[0];",
        "always @(posedge a[0] or posedge a[1]) y <= 0;",
        "function f; input i; f = i; endfunction",
        "wire signed s; wire [1:0] t = s;",
        "always @(posedge a[0]) begin t = a[1]; y <= t; end",
        "assign y = `MACRO;",
        "bufif0 b(y, a[0], a[1]);",
      ]
    ) assertRefused(module(body), /^m\.v:2:.*yosys -p ".*write_blif.*" m\.v/, { file: "m.v" });
  });

  it("refuses an index out of range, a driven input and a missing end", () => {
    assertRefused(module("assign y = a[2];"), /:2:14: .*outside/);
    assertRefused(module("assign a = 0;"), /two drivers/);
    assertRefused("module m;\nwire w;\n", /cut short/);
  });

  it("reads nesting up to the limit, and refuses more", () => {
    const nested = (depth: number): string =>
      module(`assign y = ${"(a[0] & ".repeat(depth)}a[1]${")".repeat(depth)};`);
    assertEquals(tablesOf(nested(500)), ["0001"]);
    assertRefused(nested(501), /limit/);
  });

  it("writes a vector whole though only some of its bits are latches", () => {
    const design = read(".inputs a\n.outputs y[0] y[1]\n.latch a y[0] 1\n.names y[0] a y[1]\n10 1\n");
    const text = write(design, "verilog");
    assertStringIncludes(text, "module top (a, clock, y);");
    assertEquals([read(text).outputs, tablesOf(text)], [design.outputs, tablesOf(write(design))]);
  });

  it("writes numbered ports as vectors, and keeps their order", () => {
    const design = read(".inputs a[1] b[0] a[0] b[2]\n.outputs y[0]\n.conn a[1] y[0]\n"),
      text = write(design, "verilog");
    assertStringIncludes(text, "module top (a, \\b[0] , \\b[2] , y);\n  input [1:0] a;\n");
    assertEquals(read(text).inputs, design.inputs);
  });
});
