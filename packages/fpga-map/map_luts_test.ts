import { arbitraryCircuit, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { isWire, levelCount } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { mapLuts } from "./map_luts.ts";

describe("mapLuts", () => {
  it("implements any circuit in LUTs that fit, and counts them and their levels", () => {
    const options = fc.record({
      lutSize: fc.integer({ min: 2, max: 8 }),
      goal: fc.constantFrom("area", "delay"),
    });
    forAll(fc.tuple(arbitraryCircuit({ inputs: 8 }), options), ([circuit, options]) => {
      const { design, stats } = mapLuts(circuit, options);
      assertImplements(circuit, design);
      assert(design.nodes.every((node) => node.fanins.length <= options.lutSize));
      assertEquals(stats.luts, design.nodes.filter((node) => !isWire(node)).length);
      assertEquals(stats.levels, levelCount(design, design.inputs.length));
    });
  });
});
