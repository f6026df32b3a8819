import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Aig, aigToNetwork, logicToAig, networkToAig } from "@logos-stream/aig/unstable";
import { assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Budget, popCount, Random } from "@logos-stream/mbd-core/unstable";
import { assertEquivalent, randomAig, tablesOf } from "../testing/graphs.ts";
import { arbitraryLogicNetwork } from "../testing/networks.ts";
import { resynthesizeExactly } from "./resynthesize.ts";
import { synthesize } from "./synthesis.ts";

function relationOf(inputCount, outputCount, vectorsAt) {
  const allowed = new Int32Array(1 << inputCount)
    .map((_, pattern) => vectorsAt(pattern).reduce((mask, vector) => mask | 1 << vector, 0));
  return { inputCount, outputCount, allowed };
}

describe("synthesize", () => {
  it("meets the known minima: 3 gates for XOR, 4 for majority, 7 for a full adder", () => {
    const cases = [
      [2, ["0110"], 3, (pattern) => [popCount(pattern) & 1]],
      [3, ["00010111"], 4, (pattern) => [popCount(pattern) >> 1]],
      [3, ["01101001", "00010111"], 7, (pattern) => [popCount(pattern)]],
    ];
    for (const [inputs, tables, gates, vectorsAt] of cases) {
      const relation = relationOf(inputs, tables.length, vectorsAt);
      assertEquals(tablesOf(synthesize(relation, gates, new Random(1))), tables);
      if (gates < 7) assertEquals(synthesize(relation, gates - 1, new Random(1)), "unsat");
    }
  });

  it("uses freedom that the outputs have only together", () => {
    const differLikeInputs = relationOf(2, 2, (pattern) => popCount(pattern) === 1 ? [1, 2] : [0, 3]);
    assertEquals(synthesize(differLikeInputs, 0, new Random(1)).andCount, 0);
  });
});

describe("resynthesizeExactly", () => {
  it("keeps the function wherever it matters, and adds no gate", () => {
    forAll(arbitraryLogicNetwork(), (network) => {
      const aig = networkToAig(network);
      const dontCares = network.dontCares && logicToAig(network.dontCares, aig.inputCount);
      const result = resynthesizeExactly(aig, { budget: new Budget(2e6), random: new Random(1), dontCares });
      assertImplements(network, aigToNetwork(result, network));
      assert(result.andCount <= aig.andCount);
    }, 30);
  });

  it("keeps the function where the inputs are too many to judge a subcircuit within the graph", () => {
    const aig = randomAig(15, 30, new Random(4), 3);
    assertEquivalent(aig, resynthesizeExactly(aig, { budget: new Budget(1e7), random: new Random(1) }));
  });

  it("finds the gate that the outputs of a half adder can share", () => {
    const aig = new Aig(2);
    const [a, b] = aig.inputs();
    aig.outputs = [aig.or(aig.and(a, b ^ 1), aig.and(a ^ 1, b)), aig.and(a, b)];
    assertEquals(resynthesizeExactly(aig, { budget: new Budget(1e6), random: new Random(1) }).andCount, 3);
  });
});
