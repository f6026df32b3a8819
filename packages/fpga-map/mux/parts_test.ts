import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { annealCells } from "./annealing/anneal.ts";
import { cellDepth } from "./cell_netlist.ts";
import { cutIntoParts, joinParts } from "./parts.ts";
import { assertEquivalent, randomNetlist } from "./testing/netlists.ts";

describe("cutIntoParts", () => {
  it("gives parts that can be changed apart and joined, with the same function and no more depth", () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed), whole = randomNetlist(8, 80, random), parts = cutIntoParts(whole, 3);
      assertEquals(parts.length, Math.ceil(whole.cells.length / 3));
      const joined = joinParts(whole, parts, parts.map((part) => annealCells(part, new Budget(1e6), random)));
      assertEquivalent(whole, joined);
      assert(cellDepth(joined) <= cellDepth(whole));
    }
  });
});
