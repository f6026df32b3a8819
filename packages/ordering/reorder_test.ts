import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, LimitError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertSameFunction, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { reorder, ReorderStream } from "./reorder.ts";
import { countByTable, pairedProducts, randomFunction } from "./testing/support.ts";

const SEARCHES = ["auto", "swap-all", "swap-down", "sift", "stochastic", "exact"];
const costOf = (stats, cost) => cost === "plain" ? stats.plainNodes : stats.nodes;

describe("reorder", () => {
  for (const method of SEARCHES) {
    it(`${method} keeps the function, counts truly and never loses to the declared order`, () => {
      forAll(arbitraryCircuit(), (circuit) => {
        const declared = reorder(circuit, { method: "none" });
        for (const cost of ["nodes", "plain"]) {
          for (const source of [circuit, declared.design]) {
            const { design, stats } = reorder(source, { method, cost });
            assertSameFunction(circuit, design);
            assertEquals(costOf(stats, cost), countByTable(circuit, cost)(design.order));
            assert(costOf(stats, cost) <= costOf(declared.stats, cost));
          }
        }
      }, 15);
    });

    it(`${method} repeats itself for a seed`, () => {
      const circuit = randomFunction(9, 5), options = { method, seed: 7, effort: "fast" };
      assertEquals(reorder(circuit, options), reorder(circuit, options));
    });

    it(`${method} returns what it was given, unproven, when there is no time`, () => {
      const { design } = reorder(pairedProducts(5), { method: "none" });
      const late = reorder(design, { method, timeLimit: 0 });
      assertEquals([late.design, late.timedOut, late.stats.proven], [design, true, false]);
    });
  }

  it("pairs up the variables of a1 b1 + ... + a30 b30", () => {
    assertEquals(reorder(pairedProducts(30)).stats.nodes, 61);
    assertEquals(reorder(reorder(pairedProducts(10), { method: "none" }).design).stats.nodes, 21);
  });

  it("keeps the declared order with none", () => {
    const { design, stats } = reorder(pairedProducts(3), { method: "none" });
    // Bryant (1986), figure 2.
    assertEquals([design.order, stats.plainNodes], [[0, 1, 2, 3, 4, 5], 16]);
  });

  it("imposes an order, whole or in part, on any kind of design", () => {
    const circuit = randomFunction(5, 1);
    for (const source of [circuit, reorder(circuit, { method: "none" }).design]) {
      const { design } = reorder(source, { order: ["x3", "x1"] });
      assertEquals(design.order, [3, 1, 0, 2, 4]);
      assertSameFunction(circuit, design);
    }
  });

  it("refuses bad options", () => {
    for (const options of [{ method: "best" }, { cost: "area" }, { order: ["y"] }, { order: ["x0", "x0"] }]) {
      assertThrows(() => reorder(pairedProducts(2), options), InputError);
    }
  });

  it("advises mapping directly when no diagram fits", () => {
    assertThrows(() => reorder(pairedProducts(12), { method: "none", maxNodes: 1000 }), LimitError, '"map"');
    assertThrows(() => reorder(pairedProducts(12), { maxNodes: 20 }), LimitError, '"map"');
  });

  it("takes a chain of gates far deeper than the call stack", () => {
    const count = 12_000, ports = anonymousPorts(count, 1);
    const nodes = ports.inputs.slice(1).map((_, k) => ({
      fanins: [k === 0 ? 0 : count + k - 1, k + 1],
      cubes: ["11"],
      onSet: k % 2 === 0,
    }));
    const chain = { kind: "network", ...ports, nodes, drivers: [2 * count - 2] };
    const { design, stats } = reorder(chain, { effort: "fast" }), point = ports.inputs.map(() => true);
    assertEquals([stats.nodes, valuesAt(design, point)], [count + 1, valuesAt(chain, point)]);
  });
});

describe("ReorderStream", () => {
  it("reorders each design and reports on it", async () => {
    const sizes = [], stage = new ReorderStream({ onResult: ({ stats }) => sizes.push(stats.nodes) });
    await ReadableStream.from([pairedProducts(2), pairedProducts(4)]).pipeThrough(stage).pipeTo(
      new WritableStream(),
    );
    assertEquals(sizes, [5, 9]);
  });
});
