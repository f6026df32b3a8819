import { describe, it } from "@std/testing/bdd";
import { assertEquals } from "@std/assert";
import { arbitraryNetwork, assertSameFunction, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Budget } from "@logos-stream/mbd-core/unstable";
import { Aig } from "./aig.ts";
import { aigToNetwork, networkToAig } from "./network.ts";
import { pruneAig } from "./structure.ts";
import { sweepAig } from "./sweep.ts";

const sweep = (aig, work = Infinity) => pruneAig(sweepAig(aig, { budget: new Budget(work) }).aig);

describe("sweepAig", () => {
  it("keeps the function under any budget", () => {
    forAll(arbitraryNetwork({ size: 30, dontCares: false }), (network) => {
      for (const work of [0, 50, Infinity]) {
        assertSameFunction(network, aigToNetwork(sweep(networkToAig(network), work), network));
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

  it("tells apart wide ANDs that random patterns never set", () => {
    const aig = new Aig(60), literals = aig.inputs().map((literal, k) => literal ^ k & 1);
    const chain = literals.reduce((product, literal) => aig.and(product, literal));
    aig.outputs = [chain, aig.andAll(literals), aig.andAll(literals.slice(1))];
    const [first, second, third] = sweep(aig).outputs;
    assertEquals([first === second, first === third, first === 0], [true, false, false]);
  });
});
