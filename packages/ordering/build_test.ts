import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LimitError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Manager } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "./build.ts";
import { pairedProducts } from "./testing/support.ts";

describe("buildInto", () => {
  it("builds the function with its don't cares, and keeps nothing but the outputs", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const manager = new Manager(circuit.inputs.length), roots = buildInto(manager, circuit);
      manager.collect();
      assertSameFunction(circuit, manager.toDiagram(roots, circuit));
      for (const root of roots) manager.release(root);
      manager.collect();
      assertEquals(manager.size, 0);
    });
  });

  it("sifts its way out of an order that would need 2^31 nodes", () => {
    const manager = new Manager(60), [root] = buildInto(manager, pairedProducts(30));
    assertEquals(manager.countMinterms(root), 4n ** 30n - 3n ** 30n);
    assert(manager.size < 20_000);
  });

  it("sifts before it gives up at a small node limit", () => {
    const manager = new Manager(24, { maxNodes: 500 }), [root] = buildInto(manager, pairedProducts(12));
    assertEquals(manager.countMinterms(root), 4n ** 12n - 3n ** 12n);
  });

  it("stops at either limit", () => {
    for (const limits of [{ maxNodes: 5000 }, { budget: new Budget(5000) }]) {
      assertThrows(() => buildInto(new Manager(60, limits), pairedProducts(30), { sift: false }), LimitError);
    }
  });
});
