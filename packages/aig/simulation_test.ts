import { describe, it } from "@std/testing/bdd";
import { assertEquals } from "@std/assert";
import { arbitraryNetwork, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { networkToAig } from "./network.ts";
import { Simulation } from "./simulation.ts";
import { wordCount } from "./truth/table.ts";

describe("Simulation", () => {
  it("gives truth tables when it enumerates the patterns", () => {
    forAll(arbitraryNetwork({ inputs: 7, dontCares: false }), (network) => {
      const aig = networkToAig(network),
        simulation = new Simulation(aig, wordCount(aig.inputCount)).enumerate();
      const tables = aig.outputs.map((output) =>
        Array.from({ length: 2 ** aig.inputCount }, (_, pattern) => simulation.bit(output, pattern)).join("")
      );
      assertEquals(tables, truthTables(network));
    });
  });
});
