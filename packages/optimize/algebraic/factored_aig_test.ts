import { describe, it } from "@std/testing/bdd";
import { assertEquals } from "@std/assert";
import { aigToNetwork } from "@logos-stream/aig/unstable";
import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { factoredAig } from "./factored_aig.ts";

describe("factoredAig", () => {
  it("keeps the function", () => {
    forAll(arbitraryCircuit({ size: 30, dontCares: false }), (circuit) => {
      assertSameFunction(
        circuit,
        aigToNetwork(factoredAig(toNetwork(circuit), circuit.inputs.length), circuit),
      );
    }, 400);
  });

  it("shares a divisor between a sum and its complement", () => {
    const nodes = [
      { fanins: [0, 1, 2], cubes: ["1-1", "-11"], onSet: true },
      { fanins: [3, 0, 1], cubes: ["100"], onSet: true },
    ];
    assertEquals(factoredAig({ nodes, drivers: [4, 5] }, 4).andCount, 3);
  });
});
