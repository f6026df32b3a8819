import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { arbitraryLogicNetwork, networkOf } from "../testing/networks.ts";
import { eliminate } from "./eliminate.ts";
import { SumNetwork } from "./sum_network.ts";

describe("eliminate", () => {
  it("keeps the function, and adds literals only if it may", () => {
    forAll(arbitraryLogicNetwork(), (given) => {
      for (const maxGrowth of [0, 5]) {
        const network = new SumNetwork(given, given.inputs.length), before = network.cost;
        eliminate(network, maxGrowth);
        assertSameFunction(given, { ...given, ...network.toLogic() });
        assert(maxGrowth > 0 || network.cost <= before);
      }
    });
  });

  it("collapses a tree and keeps a node that is worth sharing", () => {
    const given = networkOf(5, [[[0, 1], "11"], [[5, 2], "1-", "-1"], [[6, 3], "11"], [[6, 4], "11"]], [
      7,
      8,
    ]);
    const network = new SumNetwork(given, 5);
    eliminate(network, 0);
    assertEquals([network.order().length, network.cost], [3, 7]);
  });
});
