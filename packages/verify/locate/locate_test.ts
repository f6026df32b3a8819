import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { assertImplements, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { adder, arbitraryPair, isImplementation, netlist } from "../testing/circuits.ts";
import { describeLocation } from "./describe_location.ts";
import { locate } from "./locate.ts";

const FULL_ADDER = {
  p: ["a b", "01", "10"],
  g: ["a b", "11"],
  t: ["p c", "11"],
  sum: ["p c", "01", "10"],
  carry: ["g t", "1-", "-1"],
};
const fullAdder = (changes = {}) => netlist("a b c", "sum carry", { ...FULL_ADDER, ...changes });

describe("locate", () => {
  for (
    const [signal, gate, description] of [
      ["g", ["a b", "1-", "-1"], "change it from OR to AND"],
      ["t", ["p c", "10"], "change it from p & !c to AND"],
      ["g", ["a b c", "111"], "remove its input c"],
      ["sum", ["a c", "01", "10"], "connect p in place of a"],
      ["sum", ["p", "0", "1"], "add the input c, making it XOR"],
      ["carry", ["g", "1"], "add the input t, making it OR"],
      ["carry", ["a b c", "11-", "1-1", "-10"], "change its cube -10 to"],
      ["carry", ["a b c", "11-", "1-1", "-11", "000"], "remove its cube 000"],
      ["sum", ["a", "1"], "change its function to"],
    ]
  ) {
    it(`says "${description}"`, () => {
      const { candidates, repaired } = locate(fullAdder(), fullAdder({ [signal]: gate }));
      const found = candidates.find((candidate) => candidate.signal === signal);
      assertEquals(found.line, Object.keys(FULL_ADDER).indexOf(signal) + 1);
      assertStringIncludes(found.repair.description, description);
      assertImplements(fullAdder(), repaired);
    });
  }

  it("repairs any random circuit in which one node has lost a cube", () => {
    let repairs = 0;
    forAll(arbitraryPair(), ([spec, impl]) => {
      const { verdict, repaired } = locate(spec, impl);
      assertEquals(verdict === "equal", isImplementation(spec, impl));
      assertEquals(repaired !== undefined, verdict === "different");
      if (repaired) assertImplements(spec, repaired), repairs++;
    }, 300);
    assert(repairs > 30);
  });

  it("finds every inverted pin of an adder against an unlike specification, and drops the lines that carry it", () => {
    const spec = adder(4, "majority"), good = adder(4, "propagate");
    good.nodes.forEach((node, k) => {
      const cubes = node.cubes.map((cube) => ({ 0: "1", 1: "0", "-": "-" })[cube[0]] + cube[1]);
      const { candidates } = locate(spec, { ...good, nodes: good.nodes.with(k, { ...node, cubes }) });
      assert(candidates.slice(0, 2).some(({ signal }) => signal === node.name));
      assert(candidates.every(({ repair }) => repair));
    });
  });

  it("rewires to a gate that is defined later", () => {
    const spec = netlist("a b c", "y z", { z: ["a b", "01", "10"], y: ["z c", "11"] });
    const { repaired } = locate(spec, netlist("a b c", "y z", { y: ["a c", "11"], z: ["a b", "01", "10"] }));
    assertImplements(spec, repaired);
    assertEquals(repaired.nodes.map((node) => node.name), ["z", "y"]);
  });

  it("works from a partial table of test patterns", () => {
    const { name, inputs, outputs, latches } = fullAdder();
    const cubes = ["000", "110", "101", "100"].map((row) => (
      { inputs: row, outputs: valuesAt(fullAdder(), [...row].map((bit) => bit === "1")).join("") }
    ));
    const spec = { kind: "cover", name, inputs, outputs, latches, cubes, rest: "dont-care" };
    const { candidates, repaired } = locate(spec, fullAdder({ g: ["a b", "00"] }));
    assertEquals(candidates[0].signal, "g");
    assertImplements(spec, repaired);
  });

  it("says so when no single gate explains the difference", () => {
    const location = locate(fullAdder(), fullAdder({ sum: ["p c", "00", "11"], carry: ["g t", "00"] }));
    assertEquals([location.candidates, location.repaired], [[], undefined]);
    assertStringIncludes(describeLocation(location), "no single gate explains the difference");
  });
});

describe("locate with several errors", () => {
  const twice = fullAdder({ sum: ["p c", "00", "11"], carry: ["g t", "00"] });
  const changedGates = (before, after) =>
    after.nodes.filter(({ name, cubes }) => before.nodes.find((node) => node.name === name).cubes !== cubes);

  it("names the gates that must change together", () => {
    const location = locate(fullAdder(), twice, { maxErrors: 3 });
    assertEquals(location.candidates.map(({ signal }) => signal), ["sum", "carry"]);
    assertStringIncludes(describeLocation(location, 3), "these 2 changes together are a proven repair");
    assertImplements(fullAdder(), location.repaired);
  });

  it("changes one gate where one is enough", () => {
    const once = fullAdder({ g: ["a b", "1-", "-1"] });
    assertEquals(locate(fullAdder(), once, { maxErrors: 3 }), locate(fullAdder(), once));
  });

  it("says so when more gates are wrong than it may change", () => {
    const gates = (cube) => netlist("a b", "x y z", { x: ["a b", cube], y: ["a b", cube], z: ["a b", cube] });
    const location = locate(gates("11"), gates("00"), { maxErrors: 2 });
    assertEquals([location.repaired, location.complete], [undefined, true]);
    assertStringIncludes(describeLocation(location, 2), "no repair of up to 2 gates was found");
    assertImplements(gates("11"), locate(gates("11"), gates("00"), { maxErrors: 3 }).repaired);
    assertThrows(() => locate(gates("11"), gates("00"), { maxErrors: 0 }), InputError, "from 1 to 8");
  });

  it("repairs an adder with up to three wrong types or wires, and changes no more gates than that", () => {
    const spec = adder(4, "majority");
    const good = adder(4, "propagate");
    const slip = fc.record({ gate: fc.nat(good.nodes.length - 1), wire: fc.option(fc.nat(), { freq: 2 }) });
    let together = 0;
    forAll(fc.uniqueArray(slip, { minLength: 2, maxLength: 3, selector: ({ gate }) => gate }), (slips) => {
      const nodes = good.nodes.slice();
      for (const { gate, wire } of slips) {
        const { fanins, cubes } = nodes[gate];
        nodes[gate] = wire === null
          ? { ...nodes[gate], cubes: [cubes.length === 1 && cubes[0] === "00" ? "11" : "00"] }
          : { ...nodes[gate], fanins: fanins.with(0, wire % (good.inputs.length + gate)) };
      }
      const impl = { ...good, nodes };
      const location = locate(spec, impl, { maxErrors: slips.length });
      if (location.verdict === "equal") return;
      assertImplements(spec, location.repaired);
      assert(changedGates(impl, location.repaired).length <= slips.length);
      if (location.together) together++;
    }, 30);
    assert(together > 20);
  });
});
