import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { arbitraryPair, isImplementation, multiplier } from "../testing/circuits.ts";
import { align } from "./align.ts";
import { compareDiagrams } from "./by_diagrams.ts";
import { solveOutputs, sweepMiter } from "./by_sat.ts";
import { enumerateSingly, enumerateTogether } from "./by_simulation.ts";
import { Miter } from "./miter.ts";

const ENGINES = {
  "simulation of all outputs": enumerateTogether,
  "simulation of each output": enumerateSingly,
  "diagrams": (miter, budget) => compareDiagrams(miter, budget, 1e6),
  "SAT": (miter, budget) => solveOutputs(miter, budget, Infinity),
  "sweeping, then SAT": (miter, budget) =>
    sweepMiter(miter, budget, 10, new Random(1)) ?? solveOutputs(miter, budget, Infinity),
};

for (const [name, engine] of Object.entries(ENGINES)) {
  describe(name, () => {
    it("decides as truth tables do", () => {
      forAll(arbitraryPair(), ([spec, impl]) => {
        const miter = new Miter(align(spec, impl)), point = engine(miter, new Budget(Infinity));
        assertEquals(point === undefined, isImplementation(spec, impl));
        if (point === undefined) return assertEquals(miter.open, []);
        const actual = valuesAt(impl, point);
        assert(valuesAt(spec, point).some((mark, k) => mark !== "-" && mark !== actual[k]));
      });
    });

    it("leaves outputs open when its budget ends", () => {
      const miter = new Miter(align(multiplier(8, false), multiplier(8, true)));
      assertEquals(engine(miter, new Budget(3000)), undefined);
      assert(miter.open.includes(8));
    });
  });
}

describe("exhaustive simulation", () => {
  it("reaches the last pattern of the last block", () => {
    const spec = multiplier(7, false), impl = multiplier(7, true);
    impl.nodes.push({
      fanins: [impl.drivers[0], ...impl.inputs.keys()],
      cubes: ["0" + "-".repeat(14), "1".repeat(15)],
      onSet: false,
    });
    impl.drivers[0] = 13 + impl.nodes.length;
    assertEquals(enumerateTogether(new Miter(align(spec, impl)), new Budget(Infinity)), Array(14).fill(true));
  });
});
