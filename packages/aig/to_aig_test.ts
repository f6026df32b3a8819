import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { toAig } from "./to_aig.ts";

describe("toAig", () => {
  it("keeps the function and its don't cares, in single cubes of at most two fanins", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const result = toAig(circuit);
      assertSameFunction(circuit, result);
      assert(result.nodes.every(({ fanins, cubes }) => fanins.length <= 2 && cubes.length <= 1));
    });
  });
});
