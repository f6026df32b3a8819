import { arbitraryNetwork, forAll, truthTables, valuesAt } from "@logos-stream/mbd-core/testing";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { nodeDontCares } from "./dont_cares.ts";

describe("a node's don't cares", () => {
  it("are those that trying every input finds", () => {
    forAll(arbitraryNetwork({ inputs: 4, size: 8 }), (network) => {
      const { inputs, nodes } = network;
      nodes.forEach((node, k) => {
        const pins = [...new Set(node.fanins)], occurs = new Set(), matters = new Set();
        const inverted = { ...network, nodes: nodes.with(k, { ...node, onSet: !node.onSet }) };
        for (let point = 0; point < 2 ** inputs.length; point++) {
          const bits = inputs.map((_, input) => (point >> input & 1) === 1);
          const pattern = valuesAt({ kind: "network", nodes, drivers: pins }, bits)
            .reduce((sum, value, pin) => sum + (Number(value) << pin), 0);
          occurs.add(pattern);
          if (valuesAt(network, bits).join() !== valuesAt(inverted, bits).join()) matters.add(pattern);
        }
        const table = (holds) =>
          Array.from({ length: 2 ** pins.length }, (_, pattern) => Number(holds(pattern))).join("");
        assertEquals(truthTables(nodeDontCares(network, inputs.length + k, pins)), [
          table((pattern) => !occurs.has(pattern)),
          table((pattern) => occurs.has(pattern) && !matters.has(pattern)),
        ]);
      });
    }, 60);
  });
});
