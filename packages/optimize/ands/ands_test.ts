import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { aigToNetwork, networkToAig } from "@logos-stream/aig/unstable";
import { InputError, toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCover, assertImplements, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { verify } from "../../verify/mod.ts";
import { optimize } from "../mod.ts";
import { randomAig } from "../testing/graphs.ts";
import { arbitraryLogicNetwork, networkOf } from "../testing/networks.ts";
import { attemptAnds } from "./attempt.ts";

const FULL_ADDER = networkOf(3, [[[0, 1, 2], "100", "010", "001", "111"], [[0, 1, 2], "11-", "1-1", "-11"]], [
  3,
  4,
]);

function randomNetwork(inputs, gates, seed) {
  return aigToNetwork(randomAig(inputs, gates, new Random(seed), 12), anonymousPorts(inputs, 12));
}

function attemptWith(network, move) {
  const work = { workPerGate: 2e5, maxWork: 1e7, maxGates: Infinity };
  const task = { circuit: network, dontCares: network.dontCares, from: network, move, uphill: 0.5, ...work };
  return {
    ...network,
    ...attemptAnds({ ...task, stream: network.nodes.length, options: {} }),
    dontCares: undefined,
  };
}

describe("an attempt at few AND gates", () => {
  for (const move of ["rewire", "luts", "exact"]) {
    it(`keeps the function by the move "${move}"`, () => {
      forAll(arbitraryLogicNetwork(), (network) => assertImplements(network, attemptWith(network, move)), 20);
      const wide = randomNetwork(24, 60, 1);
      assertEquals(verify(wide, attemptWith(wide, move)).verdict, "equal");
    });
  }
});

describe("optimize with the cost ands", () => {
  it("keeps the function and the don't cares, counts its gates truly, and adds none", () => {
    forAll(fc.oneof(arbitraryCover(), arbitraryLogicNetwork()), (circuit) => {
      const { design, stats } = optimize(circuit, { cost: "ands", effort: "fast" });
      assertSameFunction(circuit, design);
      assertEquals(design.nodes.filter(({ fanins }) => fanins.length > 1).length, stats.ands);
      assert(stats.ands <= networkToAig(toNetwork(circuit)).andCount);
    }, 25);
  });

  it("finds the seven gates of a full adder, and the same ones each time", () => {
    const { design, stats } = optimize(FULL_ADDER, { cost: "ands" });
    assertEquals(stats.ands, 7);
    assertEquals(optimize(FULL_ADDER, { cost: "ands" }).design, design);
  });

  it("uses don't cares", () => {
    const xor = networkOf(2, [[[0, 1], "10", "01"]], [2]);
    const dontCares = networkOf(2, [[[0, 1], "11"]], [2]);
    assertEquals(optimize({ ...xor, dontCares }, { cost: "ands" }).stats.ands, 1);
  });

  it("never makes worse a result that is given back, even with no time", () => {
    const { design, stats } = optimize(randomNetwork(7, 25, 2), { cost: "ands", effort: "fast" });
    for (const options of [{ seed: 2 }, { timeLimit: 0 }, { interrupt: Int32Array.of(1) }]) {
      const again = optimize(design, { cost: "ands", effort: "fast", ...options });
      assertEquals([again.stats.initialAnds, again.timedOut], [stats.ands, !options.seed]);
      assert(again.stats.ands <= stats.ands);
    }
  });

  it("goes on at high effort until the time limit, as the search for literals does", () => {
    for (const cost of ["ands", "literals"]) {
      const and3 = networkOf(3, [[[0, 1, 2], "111"]], [3]);
      const { design, timedOut } = optimize(and3, { cost, effort: "high", timeLimit: 0.7 });
      assertSameFunction(and3, design);
      assert(timedOut);
    }
  });

  it("refuses a method that keeps the nodes", () => {
    assertThrows(
      () => optimize(FULL_ADDER, { cost: "ands", method: "sdc" }),
      InputError,
      "needs method auto",
    );
  });
});
