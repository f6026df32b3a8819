import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { Manager } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "./build.ts";
import { sift, Sifter } from "./sift.ts";

function built(circuit) {
  const manager = new Manager(circuit.inputs.length), roots = buildInto(manager, circuit);
  manager.collect();
  return { manager, roots };
}

describe("Sifter", () => {
  it("foretells the size that swaps give, for every variable at every level", () => {
    forAll(arbitraryCircuit({ inputs: 8, size: 24 }), (circuit) => {
      const { manager } = built(circuit), sifter = new Sifter(manager);
      for (let start = 0; start < sifter.depth; start++) {
        sifter.survey(start, Infinity);
        const sizes = manager.order.map((_, level) => {
          manager.move(start, level);
          const { size } = manager;
          manager.move(level, start);
          return size;
        });
        assertEquals([...sifter.sizes], sizes);
      }
    });
  });

  it("loses no better level to its lower bounds", () => {
    forAll(arbitraryCircuit({ inputs: 8, size: 24 }), (circuit) => {
      const { manager } = built(circuit), sifter = new Sifter(manager);
      for (const variable of manager.order) {
        sifter.survey(manager.levelOf(variable), Infinity);
        const least = Math.min(...sifter.sizes);
        sifter.place(variable, Infinity);
        assertEquals(manager.size, least);
      }
    });
  });
});

describe("sift", () => {
  it("keeps the function and never grows the diagram", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const { manager, roots } = built(circuit), before = manager.size;
      sift(manager);
      assert(manager.size <= before);
      assertSameFunction(circuit, manager.toDiagram(roots, circuit));
    });
  });
});
