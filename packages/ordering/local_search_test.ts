import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertSameFunction } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { searchLocally } from "./local_search.ts";
import { reorder } from "./reorder.ts";
import { sizeOf } from "./size.ts";
import { randomFunction, workspaceOf } from "./testing/support.ts";

describe("searchLocally", () => {
  it("keeps the function and reaches the minimum of small diagrams, under both costs", () => {
    for (let seed = 0; seed < 8; seed++) {
      const circuit = randomFunction(8, seed), cost = seed < 4 ? "nodes" : "plain";
      const found = searchLocally(workspaceOf(circuit, cost, 1e6), new Random(1));
      assertSameFunction(circuit, found);
      assertEquals(sizeOf(found, cost), sizeOf(reorder(circuit, { method: "exact", cost }).design, cost));
    }
  });
});
