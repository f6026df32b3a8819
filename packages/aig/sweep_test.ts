import { describe, it } from "@std/testing/bdd";
import { assertEquals } from "@std/assert";
import { arbitraryNetwork, assertSameFunction, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Budget } from "@logos-stream/mbd-core/unstable";
import { Aig } from "./aig.ts";
import { aigToNetwork, networkToAig } from "./network.ts";
import { pruneAig } from "./structure.ts";
import { sweepAig } from "./sweep.ts";

const sweep = (aig, work = Infinity, sharedOnly = false) =>
  pruneAig(sweepAig(aig, { budget: new Budget(work), sharedOnly }).aig);

describe("sweepAig", () => {
  it("keeps the function under any budget", () => {
    forAll(arbitraryNetwork({ size: 30, dontCares: false }), (network) => {
      for (const work of [0, 50, Infinity]) {
        for (const sharedOnly of [false, true]) {
          assertSameFunction(network, aigToNetwork(sweep(networkToAig(network), work, sharedOnly), network));
        }
      }
    });
  });

  it("leaves no two nodes with the same function", () => {
    forAll(arbitraryNetwork({ size: 30 }), (network) => {
      const aig = sweep(networkToAig(network));
      aig.outputs = Array.from({ length: 2 * aig.size }, (_, literal) => literal);
      const tables = truthTables(aigToNetwork(aig, anonymousPorts(aig.inputCount, aig.outputs.length)));
      assertEquals(new Set(tables).size, tables.length);
    });
  });

  it("merges two long chains whose stages simulation cannot tell from a constant", () => {
    // Every stage is nearly always 0, so simulation puts all of them in the constant's class.
    const aig = new Aig(900), [start, ...rest] = aig.inputs();
    const chain = (stage) => {
      let last = start;
      for (let k = 0; k + 2 < rest.length; k += 3) last = stage(last, rest[k], rest[k + 1] ^ 1, rest[k + 2]);
      return last;
    };
    aig.outputs = [
      chain((last, a, b, c) => aig.and(aig.and(last, a), aig.xor(b, c))),
      chain((last, a, b, c) => aig.and(last, aig.and(a, aig.xor(b, c)))),
    ];
    const [first, second] = sweepAig(aig, { budget: new Budget(2e7), conflicts: 20 }).aig.outputs;
    assertEquals([first === second, first === 0], [true, false]);
  });

  it("tells apart wide ANDs that random patterns never set", () => {
    const aig = new Aig(60), literals = aig.inputs().map((literal, k) => literal ^ k & 1);
    const chain = literals.reduce((product, literal) => aig.and(product, literal));
    aig.outputs = [chain, aig.andAll(literals), aig.andAll(literals.slice(1))];
    const [first, second, third] = sweep(aig).outputs;
    assertEquals([first === second, first === third, first === 0], [true, false, false]);
  });
});
