import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { arbitraryLogicNetwork, networkOf } from "../testing/networks.ts";
import { SumNetwork } from "./sum_network.ts";
import { sweep } from "./sweep.ts";

describe("sweep", () => {
  it("keeps the function, and leaves no constant, buffer or inverter that a node reads", () => {
    forAll(arbitraryLogicNetwork(), (given) => {
      const network = new SumNetwork(given, given.inputs.length);
      sweep(network);
      assertSameFunction(given, { ...given, ...network.toLogic() });
      assert(network.order().every((k) => network.nodes[k]!.cost > 1 || network.readers[k].size === 0));
    });
  });

  it("folds an output's inverter into the node before it", () => {
    const network = new SumNetwork(networkOf(2, [[[0, 1], "11"], [[2], "0"]], [3]), 2);
    sweep(network);
    assertEquals(network.toLogic(), {
      nodes: [{ fanins: [0, 1], cubes: ["11"], onSet: false }],
      drivers: [2],
    });
  });
});
