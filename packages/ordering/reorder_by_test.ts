import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { reorderBy } from "./reorder_by.ts";
import { pairedProducts } from "./testing/support.ts";

const largest = ({ nodes }) => -nodes.length / 3;

describe("reorderBy", () => {
  it("finds the worst order of a sum of three products when asked for the most nodes", () => {
    assertEquals(reorderBy(pairedProducts(3), largest).stats, { cost: -14, initialCost: -6 });
  });

  it("keeps the function, and reports the cost of what it returns", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const { design, stats } = reorderBy(circuit, largest, { effort: "fast" });
      assertSameFunction(circuit, design);
      assertEquals(stats.cost, largest(design));
      assert(stats.cost <= stats.initialCost);
    }, 20);
  });

  it("refuses a cost that is no number", () => {
    assertThrows(() => reorderBy(pairedProducts(2), () => NaN), InputError, "finite");
  });
});
