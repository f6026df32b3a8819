import { networkToAig } from "@logos-stream/aig/unstable";
import { parseDesigns } from "@logos-stream/formats";
import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryNetwork, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { coverWithSums } from "./to_sums.ts";

describe("covering with sums of products", () => {
  it("keeps the function and the limits", () => {
    const limits = fc.record({
      maxInputs: fc.integer({ min: 2, max: 7 }),
      maxProducts: fc.integer({ min: 1, max: 6 }),
    });
    forAll(fc.tuple(arbitraryNetwork({ dontCares: false, size: 30 }), limits), ([network, limits]) => {
      const logic = coverWithSums(networkToAig(network), limits);
      assertSameFunction(network, { ...network, ...logic });
      assert(
        logic.nodes.every(({ fanins, cubes }) =>
          fanins.length <= limits.maxInputs && cubes.length <= limits.maxProducts
        ),
      );
    }, 300);
  });

  it("makes one sum of a function that fits in one", () => {
    const network = toNetwork(parseDesigns("f = a*(b + c*(d + e)) + !a*g*h*i*j;")[0]);
    const { nodes } = coverWithSums(networkToAig(network), { maxInputs: 9, maxProducts: 4 });
    assertEquals(nodes.map(({ cubes }) => cubes.length), [4]);
  });
});
