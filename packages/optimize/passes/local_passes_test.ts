import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals } from "@std/assert";
import { Aig } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { Budget } from "@logos-stream/mbd-core/unstable";
import { arbitraryAig, assertEquivalent } from "../testing/graphs.ts";
import { refactor, resubstitute, rewrite } from "./local_passes.ts";

const budget = new Budget(Infinity);
const passes = { rewrite, refactor, resubstitute: (aig, options) => resubstitute(aig, 7, options) };

for (const [name, pass] of Object.entries(passes)) {
  describe(name, () => {
    it("keeps the function and adds no node", () => {
      forAll(arbitraryAig(), (aig) => {
        for (const options of [{}, { reshape: true }, { reshape: true, keepDepth: true }]) {
          const result = pass(aig, { budget, ...options });
          assertEquivalent(aig, result);
          assert(result.andCount <= aig.andCount);
        }
      }, 60);
    });

    it("factors ab + ac + ad", () => {
      const aig = new Aig(4), [a, ...others] = aig.inputs();
      aig.outputs = [aig.orAll(others.map((other) => aig.and(a, other)))];
      assertEquals(pass(aig, { budget }).andCount, 3);
    });
  });
}
