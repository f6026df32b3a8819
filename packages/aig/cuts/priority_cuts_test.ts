import { arbitraryNetwork, forAll } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Aig } from "../aig.ts";
import { networkToAig } from "../network.ts";
import { bitAt } from "../truth/table.ts";
import { PriorityCuts } from "./priority_cuts.ts";

function enumerate(aig, options) {
  const cuts = new PriorityCuts(aig, options);
  for (let node = aig.firstAnd; node < aig.size; node++) cuts.update(node, (cut) => cuts.size(cut));
  return cuts;
}

const cutsOf = (cuts, node) => Array.from({ length: cuts.count(node) }, (_, place) => cuts.cut(node, place));

function assertFunctions(aig, cuts) {
  for (let point = 0; point < 1 << aig.inputCount; point++) {
    const values = [0, ...aig.inputs().map((_, k) => point >> k & 1)];
    const valueOf = (literal) => values[literal >> 1] ^ literal & 1;
    for (let node = aig.firstAnd; node < aig.size; node++) {
      values[node] = valueOf(aig.fanin0(node)) & valueOf(aig.fanin1(node));
      for (const cut of cutsOf(cuts, node)) {
        const minterm = cuts.leaves(cut).reduce((sum, leaf, k) => sum | values[leaf] << k, 0);
        assert(bitAt(cuts.table(cut), minterm) === values[node]);
      }
    }
  }
}

describe("PriorityCuts", () => {
  it("gives each cut the node's function, in order of cost and within the limits", () => {
    const sizes = fc.integer({ min: 2, max: 8 });
    forAll(fc.tuple(arbitraryNetwork({ inputs: 8, size: 30 }), sizes, fc.boolean()), (drawn) => {
      const [network, cutSize, ranksByFunction] = drawn, aig = networkToAig(network);
      const cuts = enumerate(aig, { cutSize, cutLimit: 12, ranksByFunction });
      assertFunctions(aig, cuts);
      for (let node = aig.firstAnd; node < aig.size; node++) {
        const found = cutsOf(cuts, node).map((cut) => cuts.size(cut));
        assert(found.length >= 1 && found.length <= 12 && found.at(-1) <= cutSize);
        assertEquals(found, found.toSorted());
      }
    });
  });

  it("finds all 25 cuts of a tree of eight inputs", () => {
    const aig = new Aig(8), root = aig.andAll(aig.inputs().map((input, k) => input ^ k % 3 & 1)) >> 1;
    const cuts = enumerate(aig, { cutSize: 8, cutLimit: 40 });
    assertEquals(cuts.count(root), 25);
    assertFunctions(aig, cuts);
  });

  it("gives a class's head the cuts of its other members, in its own phase", () => {
    const aig = new Aig(3), [a, b, c] = aig.inputs();
    const sum = aig.or(b, c), member = aig.or(aig.and(a, b), aig.and(a, c)), head = aig.and(a, sum);
    const nextChoice = new Int32Array(aig.size);
    nextChoice[head >> 1] = member;
    const cuts = enumerate(aig, { cutSize: 2, cutLimit: 8, nextChoice });
    assertEquals(cuts.count(head >> 1), 2);
    assertFunctions(aig, cuts);
  });

  it("keeps every cut's function in a class of several members, whatever their phases", () => {
    const forms = [
      (aig, a, b, c) => aig.and(a, aig.or(b, c)),
      (aig, a, b, c) => aig.or(aig.and(a, b), aig.and(a, c)),
      (aig, a, b, c) => aig.mux(b, a, aig.and(a, c)),
    ];
    for (const order of [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]) {
      const aig = new Aig(3), [last, middle, head] = order.map((k) => forms[k](aig, ...aig.inputs()));
      const nextChoice = new Int32Array(aig.size);
      nextChoice[head >> 1] = middle ^ head & 1;
      nextChoice[middle >> 1] = last ^ head & 1;
      assertFunctions(aig, enumerate(aig, { cutSize: 3, cutLimit: 8, nextChoice }));
    }
  });
});
