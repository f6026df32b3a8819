import { Aig, aigDepth } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { lutDepth } from "../netlist/netlist.ts";
import { assertAgree, randomNetlist } from "../testing/netlists.ts";
import { coverWithLuts } from "./cut_mapper.ts";
import { balanceSops } from "./sop_balance.ts";
import { unmap } from "./unmap.ts";

function cover(aig: Aig, lutSize: number, goal: "area" | "delay") {
  return coverWithLuts({ aig }, { lutSize, goal, cutLimit: 8, budget: new Budget(Infinity) });
}

const cases = fc.tuple(fc.nat(), fc.integer({ min: 2, max: 8 }), fc.constantFrom("area", "delay"));

describe("coverWithLuts", () => {
  it("keeps the function of an unmapped netlist, balanced or not", () => {
    forAll(cases, ([seed, lutSize, goal]) => {
      const random = new Random(seed),
        netlist = randomNetlist({ inputs: 7, luts: 15, outputs: 4, lutSize }, random);
      const aig = unmap(netlist, random), balanced = balanceSops(aig);
      assertAgree(netlist, cover(aig, lutSize, goal));
      assertAgree(netlist, cover(balanced, lutSize, goal));
    }, 40);
  });

  it("covers a tree of 64 inputs with three full levels of 4-input LUTs", () => {
    const aig = new Aig(64);
    aig.outputs = [aig.andAll(aig.inputs())];
    const netlist = cover(aig, 4, "delay");
    assertEquals([lutDepth(netlist), netlist.luts.length], [3, 16 + 4 + 1]);
  });
});

describe("balanceSops", () => {
  it("at least halves the depth of a carry chain", () => {
    const aig = new Aig(65), [carry, ...bits] = aig.inputs();
    aig.outputs = [bits.reduce((sum, bit, k) => k & 1 ? aig.or(sum, bit) : aig.and(sum, bit), carry)];
    assert(aigDepth(balanceSops(aig)) <= aigDepth(aig) / 2 + 1);
  });
});
