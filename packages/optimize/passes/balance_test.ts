import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals } from "@std/assert";
import { Aig, aigDepth } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { arbitraryAig, assertEquivalent } from "../testing/graphs.ts";
import { balance } from "./balance.ts";

describe("balance", () => {
  it("keeps the function, and adds neither nodes nor levels", () => {
    forAll(arbitraryAig(), (aig) => {
      const result = balance(aig);
      assertEquivalent(aig, result);
      assert(result.andCount <= aig.andCount && aigDepth(result) <= aigDepth(aig));
    });
  });

  it("gives a long chain logarithmic depth", () => {
    const aig = new Aig(1 << 14);
    aig.outputs = [aig.inputs().reduce((a, b) => aig.or(a, b))];
    assertEquals(aigDepth(balance(aig)), 14);
  });
});
