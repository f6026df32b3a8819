import { describe, it } from "@std/testing/bdd";
import { assert } from "@std/assert";
import { arbitraryNetwork, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { aigToNetwork, networkToAig } from "./network.ts";
import { referenceCounts } from "./structure.ts";

describe("networkToAig", () => {
  it("keeps the function on the way there and back", () => {
    forAll(arbitraryNetwork({ dontCares: false }), (network) => {
      assertSameFunction(network, aigToNetwork(networkToAig(network), network));
    });
  });

  it("leaves no unused node", () => {
    forAll(arbitraryNetwork(), (network) => {
      const aig = networkToAig(network);
      assert(!referenceCounts(aig).includes(0, aig.firstAnd));
    });
  });
});
