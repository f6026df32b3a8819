import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  Aig,
  AigSolver,
  aigToNetwork,
  appendAig,
  logicToAig,
  networkToAig,
} from "@logos-stream/aig/unstable";
import { assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Graph } from "../graph/graph.ts";
import { arbitraryAig, assertEquivalent, randomAig } from "../testing/graphs.ts";
import { arbitraryLogicNetwork } from "../testing/networks.ts";
import { annealAig, type AnnealOptions } from "./anneal.ts";
import { improvePieces } from "./pieces.ts";

function anneal(aig: Aig, work: number, options: Partial<AnnealOptions> = {}): Aig {
  return annealAig(aig, { budget: new Budget(work), random: new Random(1), ...options });
}

/** For graphs with too many inputs for truth tables. */
function assertProvenEqual(before: Aig, after: Aig, dontCares?: Aig): void {
  const both = new Aig(before.inputCount), solver = new AigSolver(both);
  const left = appendAig(both, before), right = appendAig(both, after);
  const free = dontCares ? appendAig(both, dontCares) : left.map(() => 0);
  left.forEach((literal, k) =>
    assertEquals(solver.solve([both.xor(literal, right[k]), free[k] ^ 1]), "unsat")
  );
}

describe("annealAig", () => {
  it("keeps the function wherever it matters, and never adds to the cost", () => {
    forAll(fc.tuple(arbitraryLogicNetwork(), fc.boolean()), ([network, literals]) => {
      const aig = networkToAig(network), { dontCares } = network;
      const result = anneal(aig, 5e5, {
        literals,
        dontCares: dontCares && logicToAig(dontCares, aig.inputCount),
      });
      assertImplements(network, aigToNetwork(result, network));
      assert(new Graph(result).cost(+literals) <= new Graph(aig).cost(+literals));
    });
  });

  it("proves its moves where the patterns are only a sample", () => {
    let removed = 0;
    forAll(fc.nat(), (seed) => {
      const aig = randomAig(20, 120, new Random(seed), 30);
      // Wide ANDs are 0 on any random sample, so only a proof can keep them.
      aig.outputs = aig.outputs.map((output, k) => aig.or(output, aig.andAll(aig.inputs().slice(k % 5))));
      const dontCares = seed % 2 === 0 ? undefined : randomAig(20, 40, new Random(seed + 1), 30);
      const result = anneal(aig, 5e6, { dontCares });
      assertProvenEqual(aig, result, dontCares);
      removed += aig.andCount - result.andCount;
    }, 10);
    assert(removed > 0);
  });

  it("uses external don't cares beyond the reach of truth tables", () => {
    const aig = new Aig(20), dontCares = new Aig(20), inputs = aig.inputs();
    aig.outputs = [aig.and(aig.xor(inputs[0], inputs[1]), inputs[19])];
    dontCares.outputs = [dontCares.and(inputs[0], inputs[1])];
    assertEquals(anneal(aig, 1e6, { dontCares }).andCount, 2);
  });

  it("finds the seven nodes of a full adder", () => {
    const aig = new Aig(3), [a, b, c] = aig.inputs();
    aig.outputs = [aig.xor(aig.xor(a, b), c), aig.orAll([aig.and(a, b), aig.and(a, c), aig.and(b, c)])];
    assertEquals(anneal(aig, 5e6).andCount, 7);
  });
});

describe("improvePieces", () => {
  it("keeps the function, whatever the size of the pieces", () => {
    forAll(fc.tuple(arbitraryAig(), fc.integer({ min: 1, max: 12 })), ([aig, maxNodes]) => {
      const result = improvePieces(aig, maxNodes, (piece) => {
        assert(piece.andCount <= maxNodes);
        return anneal(piece, 3e4);
      });
      assertEquivalent(aig, result);
    }, 40);
  });
});
