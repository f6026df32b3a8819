import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { networkStats } from "@logos-stream/decompose";
import type { Network } from "@logos-stream/mbd-core";
import { assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Run } from "@logos-stream/mbd-core/unstable";
import { arbitraryLogicNetwork, networkOf } from "../testing/networks.ts";
import { simplify } from "./simplify.ts";

for (const windowsOnly of [false, true]) {
  const literalsAfter = (network: Network, observability: boolean): number => {
    const result = { ...network, ...simplify(network, new Run(), { observability, windowsOnly }) };
    assertImplements(network, result);
    return networkStats(result).factoredLiterals;
  };

  describe(`simplify with ${windowsOnly ? "windows" : "diagrams"}`, () => {
    it("keeps the function wherever it matters", () => {
      forAll(arbitraryLogicNetwork(), (network) => [false, true].map((mode) => literalsAfter(network, mode)));
    });

    it("substitutes a node that has the same inputs", () => {
      // y = a + b and f = ac + bc, which is yc.
      assertEquals(
        literalsAfter(networkOf(3, [[[0, 1], "1-", "-1"], [[0, 1, 2], "1-1", "-11"]], [3, 4]), false),
        4,
      );
    });

    it("uses observability only when asked to", () => {
      // y = a xor b is seen only through f = ya, where it is b'.
      const network = networkOf(3, [[[0, 1], "10", "01"], [[3, 0], "11"]], [4]);
      assertEquals([literalsAfter(network, false), literalsAfter(network, true)], [6, 2]);
    });

    it("does not use two observability don't cares that exclude each other", () => {
      // In f = pq with p = ab and q = ac, either node can do without a, but not both.
      const network = networkOf(3, [[[0, 1], "11"], [[0, 2], "11"], [[3, 4], "11"]], [5]);
      assertEquals(literalsAfter(network, true), 4);
    });

    it("uses the design's own don't cares", () => {
      const network = networkOf(3, [[[0, 1, 2], "111"]], [3]);
      assertEquals(
        literalsAfter({ ...network, dontCares: networkOf(3, [[[0, 1, 2], "110"]], [3]) }, false),
        2,
      );
    });
  });
}

describe("simplify", () => {
  it("goes on with windows when the diagrams outgrow their limit", () => {
    let gained = 0;
    forAll(arbitraryLogicNetwork(), (network) => {
      const result = { ...network, ...simplify(network, new Run({ maxNodes: 60 }), { observability: true }) };
      assertImplements(network, result);
      gained += networkStats(network).factoredLiterals - networkStats(result).factoredLiterals;
    }, 50);
    assert(gained > 0);
  });
});
