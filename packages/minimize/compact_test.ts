import { arbitraryCircuit, assertImplements, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { buildDiagram } from "@logos-stream/ordering";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { compactDiagram } from "./compact/compact_diagram.ts";

describe("compact", () => {
  for (const method of ["auto", "matching"] as const) {
    it(`${method} implements the function in the same order and without X, on any budget`, () => {
      forAll(arbitraryCircuit({ inputs: 8 }), (circuit) => {
        const spec = buildDiagram(circuit);
        for (const work of [0, 300, 20_000]) {
          const options = { method, budget: new Budget(work), random: new Random(1), maxNodes: 1e6 };
          const result = compactDiagram(spec, options);
          assertImplements(circuit, result);
          assertEquals(result.order, spec.order);
          assert(!truthTables(result).join("").includes("-"));
        }
      }, 80);
    });
  }
});
