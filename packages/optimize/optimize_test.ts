import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { networkStats } from "@logos-stream/decompose";
import { InputError, toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCover, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { optimize, OptimizeStream } from "./mod.ts";
import { arbitraryLogicNetwork, networkOf } from "./testing/networks.ts";

/** The parity of five inputs, as its sixteen minterms. */
const PARITY = networkOf(5, [[
  [0, 1, 2, 3, 4],
  ...Array.from({ length: 32 }, (_, k) => k.toString(2).padStart(5, "0"))
    .filter((cube) => cube.replaceAll("0", "").length % 2 === 1),
]], [5]);

describe("optimize", () => {
  it("makes no node so wide that BLIF would split it, and lose its factors", () => {
    const terms = Array.from({ length: 10 }, (_, k) => [[2 * k, 2 * k + 1], "1-", "-1"]);
    const product = [terms.map((_, k) => 20 + k), "1".repeat(10)];
    const { design, stats } = optimize(networkOf(20, [...terms, product], [30]), { effort: "fast" });
    assert(design.nodes.every(({ fanins }) => fanins.length <= 12));
    assert(stats.factoredLiterals <= 22, `${stats.factoredLiterals} literals`);
  });

  for (const method of ["auto", "sdc", "odc"] as const) {
    it(`by ${method} keeps the function and the don't cares, and adds no literal`, () => {
      forAll(fc.oneof(arbitraryCover(), arbitraryLogicNetwork()), (circuit) => {
        const { design } = optimize(circuit, { method, effort: "fast" });
        assertSameFunction(circuit, design);
        assert(networkStats(design).factoredLiterals <= networkStats(toNetwork(circuit)).factoredLiterals);
      }, 25);
    });
  }

  it("finds the XORs in a parity function, and the same ones each time", () => {
    const { design, stats } = optimize(PARITY);
    assertEquals(stats.factoredLiterals, 16);
    assertEquals(optimize(PARITY).design, design);
  });

  it("has a result when the time is already up", () => {
    for (const method of ["auto", "odc"] as const) {
      const { design, timedOut } = optimize(PARITY, { method, timeLimit: 0 });
      assertSameFunction(PARITY, design);
      assert(timedOut);
    }
  });

  it("refuses an unknown method", () => {
    assertThrows(() => optimize(PARITY, { method: "best" as "auto" }), InputError, "auto, sdc, odc");
  });

  it("works as a stream", async () => {
    const stream = ReadableStream.from([PARITY]).pipeThrough(new OptimizeStream({ effort: "fast" }));
    const [design] = await Array.fromAsync(stream);
    assertSameFunction(PARITY, design);
  });
});
