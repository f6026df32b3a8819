import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Manager } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "@logos-stream/ordering/unstable";
import { describeVerdict } from "./describe.ts";
import { adder, arbitraryPair, isImplementation, multiplier, netlist } from "./testing/circuits.ts";
import { verify } from "./verify.ts";

const cover = (rows, ports = anonymousPorts(2, 1)) => ({
  kind: "cover",
  ...ports,
  cubes: rows.map((row) => ({ inputs: row.split(" ")[0], outputs: row.split(" ")[1] })),
  rest: "off",
});

describe("verify", () => {
  it("agrees with truth tables, and its counterexamples are real", () => {
    const seen = new Set();
    forAll(arbitraryPair(), ([spec, impl]) => {
      const result = verify(spec, impl);
      seen.add(result.verdict);
      assertEquals(result.verdict, isImplementation(spec, impl) ? "equal" : "different");
      if (result.verdict === "equal") return;
      const point = [...result.difference.pattern].map((bit) => bit === "1");
      for (const { output, expected, actual } of result.difference.wrong) {
        const k = spec.outputs.indexOf(output);
        assertEquals([valuesAt(spec, point)[k], valuesAt(impl, point)[k]], [expected, actual]);
      }
    }, 300);
    assertEquals(seen.size, 2);
  });

  it("proves any circuit equal to its diagram, both ways round", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const manager = new Manager([...circuit.inputs.keys()].reverse());
      const diagram = manager.toDiagram(buildInto(manager, circuit), circuit);
      assertEquals([verify(circuit, diagram).verdict, verify(diagram, circuit).verdict], ["equal", "equal"]);
    });
  });

  it("ignores a difference inside the don't cares, but not an X where the specification cares", () => {
    const partial = cover(["11 1", "10 -"]), full = cover(["1- 1"]);
    assertEquals(verify(partial, full).verdict, "equal");
    assertEquals(verify(partial, cover(["11 1"])).verdict, "equal");
    assertEquals(
      describeVerdict(verify(full, partial)),
      "not equivalent\n  with x0=1 x1=0\n  output y0 is unspecified but should be 1",
    );
  });

  it("finds a difference on one pattern in 2^64", () => {
    const spec = adder(32, "majority"), impl = adder(32, "propagate");
    assertEquals(verify(spec, impl).verdict, "equal");
    const needle = "1011001110001111".repeat(4), next = 64 + impl.nodes.length;
    impl.nodes.push(
      { fanins: [...impl.inputs.keys()], cubes: [needle], onSet: true },
      { fanins: [next, impl.drivers[20]], cubes: ["01", "10"], onSet: true },
    );
    impl.drivers[20] = next + 1;
    assertEquals(verify(spec, impl).difference.pattern, needle);
  });

  it("is undecided, not wrong, when the time is up", () => {
    const result = verify(multiplier(20, false), multiplier(20, true), { timeLimit: 0.05 });
    assertEquals(result, { verdict: "undecided", timedOut: true });
  });

  it("pairs ports by name, in any order", () => {
    forAll(fc.shuffledSubarray([..."abc"], { minLength: 3 }), (inputs) => {
      const gates = { y: ["a b", "10"], z: ["b c", "01", "10"] };
      const spec = netlist("a b c", "y z", gates), impl = netlist(inputs.join(" "), "z y", gates);
      assertEquals(verify(spec, impl).verdict, "equal");
      assertEquals(verify(spec, impl, { byPosition: true }).verdict, "different");
    }, 20);
  });

  it("pairs by position where one side has no names, and lists ports that do not match", () => {
    const spec = netlist("a b", "y", { y: ["a b", "10"] }), other = netlist("a c", "y", { y: ["a c", "10"] });
    assertEquals(verify(spec, cover(["10 1"])).verdict, "equal");
    assertEquals(verify(cover(["01 1"]), spec).difference.inputs, ["a", "b"]);
    assertThrows(() => verify(spec, other), InputError, "only in SPEC: b\n  only in IMPL: c");
    assertThrows(() => verify(spec, cover([], anonymousPorts(3, 1))), InputError, "IMPL has 3: x0, x1, x2");
  });

  it("cuts at latches, pairs them by name or else in order, and compares how they start", () => {
    const gates = { y: ["p q", "10"], dp: ["a", "1"], dq: ["p", "0"] };
    const latched = (inputs, outputs, ...latches) => ({ ...netlist(inputs, outputs, gates), latches });
    const spec = latched("a p q", "y dp dq", { init: 1, type: "re" }, { init: 2 });
    assertEquals(verify(spec, latched("a q p", "y dq dp", { init: 0 }, { init: 1 })).verdict, "equal");
    assertEquals(verify(spec, { ...spec, inputs: ["a", "l0", "l1"] }).verdict, "equal");
    for (
      const [latch, message] of [
        [{ init: 0 }, "the initial value of latch p is 0 but should be 1"],
        [{ init: 3 }, "the initial value of latch p is unknown"],
        [{ init: 1, type: "fe" }, "the type of latch p is fe but should be re"],
      ]
    ) {
      assertStringIncludes(
        describeVerdict(verify(spec, { ...spec, latches: [latch, { init: 2 }] })),
        message,
      );
    }
    assert(
      assertThrows(() => verify(spec, { ...spec, latches: [] }), InputError).message.includes("latches"),
    );
  });
});
