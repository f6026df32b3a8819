import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { parseDesigns } from "@logos-stream/formats";
import { InputError, toNetwork } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Budget } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { describeVerdict } from "../describe.ts";
import { adder } from "../testing/circuits.ts";
import { verify } from "../verify.ts";
import { align } from "./align.ts";
import { compareDiagrams } from "./by_diagrams.ts";
import { Miter } from "./miter.ts";
import { withCommonDontCares } from "./relations.ts";

/** Whether two values at one point stand in each relation. */
const HOLDS = {
  implements: (a, b) => a === "-" || a === b,
  compatible: (a, b) => a === "-" || b === "-" || a === b,
  identical: (a, b) => a === b,
};

const read = (text) => parseDesigns(text)[0];

describe("the relations", () => {
  it("agree with truth tables, for designs of every kind", () => {
    const table = fc.array(fc.constantFrom(..."01-"), { minLength: 16, maxLength: 16 });
    const edits = fc.array(fc.tuple(fc.nat(15), fc.constantFrom(..."01-")), { maxLength: 3 });
    const kind = fc.constantFrom((cover) => cover, toNetwork, buildDiagram);
    const coverOf = (marks) => ({
      kind: "cover",
      ...anonymousPorts(3, 2),
      cubes: Array.from(
        { length: 8 },
        (_, k) => ({ inputs: k.toString(2).padStart(3, "0"), outputs: marks[k] + marks[8 + k] }),
      ),
      rest: "off",
    });
    forAll(fc.tuple(table, edits, kind, kind), ([first, changes, asSpec, asImpl]) => {
      const second = Object.assign([...first], Object.fromEntries(changes));
      for (const [relation, holds] of Object.entries(HOLDS)) {
        const { verdict, difference } = verify(asSpec(coverOf(first)), asImpl(coverOf(second)), { relation });
        assertEquals(verdict, first.every((mark, k) => holds(mark, second[k])) ? "equal" : "different");
        for (const { output, expected, actual } of difference?.wrong ?? []) {
          const at = 8 * Number(output[1]) + parseInt(difference.pattern, 2);
          assertEquals([expected, actual, holds(expected, actual)], [first[at], second[at], false]);
        }
      }
    });
  });

  it("hold as in Zhang's table 3, where each output is free where its neighbour is 1", () => {
    const circuit = adder(12, "propagate");
    const { nodes, drivers } = circuit;
    const previous = drivers.map((_, k) => drivers.at(k - 1));
    const f = { ...circuit, dontCares: { nodes, drivers: previous } };
    const g = { ...circuit, drivers: previous, dontCares: { nodes, drivers } };
    const verdicts = Object.keys(HOLDS).map((relation) => verify(f, g, { relation }).verdict);
    assertEquals(verdicts, ["different", "equal", "different"]);

    const miter = new Miter(withCommonDontCares(align(f, g)));
    assertEquals(miter.open.length > 0, true);
    assertEquals([compareDiagrams(miter, new Budget(Infinity), 1e6), miter.open], [undefined, []]);
  });
});

describe("registers", () => {
  const module = (body) => read(`module m (input c, e, r, d, output reg q); ${body} endmodule`);
  const report = (spec, impl) => describeVerdict(verify(spec, impl));
  const enabled = module("always @(posedge c) if (r) q <= 0; else if (e) q <= d;");

  it("are equivalent however their controls are spelt", () => {
    for (
      const body of [
        "always @(posedge c) q <= ~r & (e ? d : q);",
        "always @(posedge c) if (e | r) q <= d & ~r;",
        "always @(posedge c) if (r) q <= 0; else if (e) q <= d & e;",
        "wire n = ~c; always @(negedge n) if (r) q <= 0; else if (e) q <= d;",
      ]
    ) assertEquals(report(enabled, module(body)), "equivalent\n  assuming that registers correspond by name");
    assertStringIncludes(
      report(enabled, module("always @(posedge c) if (e) q <= d & ~r;")),
      "q (next state)",
    );
  });

  it("must keep a clock, and may gain only a plain one", () => {
    const blif = (inputs, latch) => read(`.inputs ${inputs}\n.outputs q\n.names k\n.latch d q ${latch} 0\n`);
    assertStringIncludes(report(blif("d", ""), blif("c d", "re c")), "SPEC's implicit clock is c");
    assertStringIncludes(report(blif("c d", "re c"), blif("c d", "")), "clock of latch q is not stated");
    assertStringIncludes(report(blif("d", ""), blif("d", "re d")), "which is also data");
    assertStringIncludes(report(blif("d", ""), blif("d", "re k")), "which the design itself drives");
    assertStringIncludes(report(blif("c d", ""), blif("c d", "ah c")), "type of latch q is ah");
  });

  it("are compared with a state table as flip-flops on one clock", () => {
    const table = read(".i 1\n.o 1\n.ilb t\n.ob q\n.r a\n0 a a 0\n1 a b 0\n0 b b 1\n1 b a 1\n");
    const toggle = (block) =>
      read(`module m (input c, t, output reg q = 0); wire z = 0; always ${block} endmodule`);
    assertEquals(verify(table, toggle("@(posedge c) if (t) q <= ~q;")).verdict, "equal");
    for (
      const block of ["@(posedge z) q <= q ^ t;", "@* if (c) q <= q ^ t;", "@(posedge c) q <= q ^ t ^ c;"]
    ) {
      assertEquals(verify(table, toggle(block)).verdict, "different");
    }
    const reset = toggle("@(posedge c or posedge t) if (t) q <= 0; else q <= q;");
    assertThrows(() => verify(table, reset), InputError, "asynchronous reset t");
  });
});

it("tells a vector from escaped names, and a bad state from an output", () => {
  const vector = read("module m (input [1:0] a, output y); assign y = a[0]; endmodule");
  const escaped = read("module m (input \\a[0] , \\a[1] , output y); assign y = \\a[0] ; endmodule");
  assertThrows(() => verify(vector, escaped), InputError, "escaped names");
  assertThrows(() => verify(escaped, vector), InputError, "escaped names");
  assertEquals(verify(vector, escaped, { byPosition: true }).verdict, "equal");
  assertEquals(
    verify(read("aag 1 1 0 0 0 1\n2\n2\n"), read("aag 1 1 0 1 0\n2\n2\n")).difference.property,
    "role",
  );
});
