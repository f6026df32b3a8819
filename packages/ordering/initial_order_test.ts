import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryNetwork, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { depthFirstOrder } from "./initial_order.ts";
import { pairedProducts } from "./testing/support.ts";

describe("depthFirstOrder", () => {
  it("lists every input once", () => {
    forAll(arbitraryNetwork(), (network) => {
      for (const options of [{}, { interleave: true }, { interleave: true, random: new Random(1) }]) {
        assertEquals(depthFirstOrder(network, options).sort(), network.inputs.map((_, input) => input));
      }
    });
  });

  it("puts the inputs of a cube side by side", () => {
    assertEquals(depthFirstOrder(toNetwork(pairedProducts(3))), [0, 3, 1, 4, 2, 5]);
  });

  it("interleaves a later output's inputs with those that it shares", () => {
    const nodes = [[0, 1, 2], [0, 3]].map((fanins) => ({
      fanins,
      cubes: ["1".repeat(fanins.length)],
      onSet: true,
    }));
    const network = { kind: "network", ...anonymousPorts(4, 2), nodes, drivers: [4, 5] };
    assertEquals(depthFirstOrder(network), [0, 1, 2, 3]);
    assertEquals(depthFirstOrder(network, { interleave: true }), [0, 3, 1, 2]);
  });
});
