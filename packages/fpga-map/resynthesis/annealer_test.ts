import { variableTable, xorTables } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { NetlistBuilder } from "../netlist/builder.ts";
import { lutDepth, type Netlist } from "../netlist/netlist.ts";
import { assertAgree, randomNetlist } from "../testing/netlists.ts";
import { anneal } from "./annealer.ts";
import { allPatterns, samplePatterns } from "../rewiring/patterns.ts";
import { squeeze } from "./squeeze.ts";
import { Workbench } from "./workbench.ts";

const cases = fc.record({
  seed: fc.nat(),
  lutSize: fc.integer({ min: 2, max: 8 }),
  sampled: fc.boolean(),
  free: fc.boolean(),
});

function setUp({ seed, lutSize, sampled, free }, timed: boolean) {
  const random = new Random(seed), shape = { inputs: 8, luts: 40, outputs: 6, lutSize };
  const netlist = randomNetlist(shape, random);
  const dontCares = free ? randomNetlist({ ...shape, luts: 10 }, random) : undefined;
  // So few patterns leave most of the work to SAT.
  const patterns = sampled ? { ...samplePatterns(8, random), words: 1 } : allPatterns(8);
  const deadlines = timed ? deadlinesOf(netlist) : undefined;
  return {
    netlist,
    dontCares,
    bench: new Workbench(netlist, { lutSize, dontCares, deadlines }, patterns, random),
  };
}

function deadlinesOf(netlist: Netlist) {
  return { arrivals: [], due: netlist.outputs.map(() => lutDepth(netlist)) };
}

function parityChain(inputs: number): Netlist {
  const builder = new NetlistBuilder(inputs), xor = xorTables(variableTable(0, 2), variableTable(1, 2));
  return builder.finish([builder.sources().slice(1).reduce((sum, input) => builder.add([sum, input], xor))]);
}

describe("anneal", () => {
  it("keeps the function where it matters, the LUT size, and never adds a LUT", () => {
    forAll(cases, (options) => {
      const { netlist, dontCares, bench } = setUp(options, false),
        result = anneal(bench, new Budget(3e6), Infinity);
      assertAgree(netlist, result, dontCares);
      assert(result.luts.length <= netlist.luts.length);
      assert(result.luts.every(({ fanins }) => fanins.length <= options.lutSize));
    });
  });

  it("keeps to deadlines", () => {
    forAll(cases, (options) => {
      const { netlist, dontCares, bench } = setUp(options, true),
        result = anneal(bench, new Budget(2e6), Infinity);
      assertAgree(netlist, result, dontCares);
      assert(lutDepth(result) <= Math.max(1, lutDepth(netlist)));
    }, 40);
  });

  it("packs the parity of 16 inputs into the five 4-input LUTs that it needs", () => {
    const random = new Random(1),
      bench = new Workbench(parityChain(16), { lutSize: 4 }, samplePatterns(16, random), random);
    assertEquals(anneal(bench, new Budget(2e7), Infinity).luts.length, 5);
  });
});

describe("squeeze", () => {
  it("keeps the function and the LUT size, and never adds a level", () => {
    forAll(cases, (options) => {
      const { netlist, dontCares, bench } = setUp(options, true),
        result = squeeze(bench, new Budget(2e6), Infinity);
      assertAgree(netlist, result, dontCares);
      assert(lutDepth(result) <= Math.max(1, lutDepth(netlist)));
      assert(result.luts.every(({ fanins }) => fanins.length <= options.lutSize));
    }, 40);
  });

  it("turns a parity chain of 9 inputs into two levels of 4-input LUTs", () => {
    const chain = parityChain(9), constraints = { lutSize: 4, deadlines: deadlinesOf(chain) };
    const bench = new Workbench(chain, constraints, allPatterns(9), new Random(1));
    assertEquals(lutDepth(squeeze(bench, new Budget(2e7), Infinity)), 2);
  });
});
