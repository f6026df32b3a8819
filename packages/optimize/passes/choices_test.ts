import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals } from "@std/assert";
import { Aig } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { arbitraryAig, assertEquivalent, tablesOf } from "../testing/graphs.ts";
import { balance } from "./balance.ts";
import { structuralChoices } from "./choices.ts";
import { optimizeAig } from "./optimize_aig.ts";

describe("structuralChoices", () => {
  it("lists only equal nodes, each before its head and used by nothing", () => {
    forAll(arbitraryAig(6), (source) => {
      const { aig, nextChoice } = structuralChoices([optimizeAig(source), balance(source), source]);
      assertEquivalent(source, aig);
      const alternatives = new Set(nextChoice.filter(Boolean).map((literal) => literal >> 1));
      for (const used of [...aig.outputs, ...aig.fanins]) assert(!alternatives.has(used >> 1));
      for (let head = aig.firstAnd; head < aig.size; head++) {
        if (alternatives.has(head) || nextChoice[head] === 0) continue;
        const members = [2 * head];
        for (let next = nextChoice[head]; next !== 0; next = nextChoice[next >> 1]) members.push(next);
        assertEquals(Math.max(...members), 2 * head);
        assertEquals(new Set(tablesOf(aig, members)).size, 1);
      }
    });
  });

  it("offers both ways to associate an AND", () => {
    const snapshots = [[2, 4, 6], [6, 4, 2]].map(([a, b, c]) => {
      const aig = new Aig(3);
      aig.outputs = [aig.and(aig.and(a, b), c)];
      return aig;
    });
    const { aig, nextChoice } = structuralChoices(snapshots);
    assertEquals([aig.andCount, nextChoice.filter(Boolean).length], [4, 1]);
  });
});
