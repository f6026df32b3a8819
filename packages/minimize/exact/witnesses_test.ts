import { arbitraryCover, forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { primeCover } from "../loop/loop.ts";
import { minimize } from "../minimize.ts";
import { Source } from "../source.ts";
import { arbitraryMultipleValuedCover, arbitraryTable, asOnAndOff } from "../testing/covers.ts";
import { hasWitnesses } from "./witnesses.ts";

describe("hasWitnesses", () => {
  it("accepts only covers that the table of all primes shows to be minimum", () => {
    const covers = fc.oneof(arbitraryTable(4, 3), arbitraryCover(), arbitraryMultipleValuedCover());
    let accepted = 0, larger = 0;
    forAll(fc.oneof(covers, covers.map(asOnAndOff)), (spec) => {
      const problem = new Source(spec, undefined, 0).listedProblem(), random = new Random(1);
      const cover = primeCover(problem, problem.on, new Budget(Infinity), random);
      const { cubes } = minimize(spec, { method: "exact" }).stats;
      if (cover.length > cubes) larger++;
      if (cover.length > 0) assert(!hasWitnesses(problem, cover, new Budget(0), random));
      if (!hasWitnesses(problem, cover, new Budget(Infinity), random)) return;
      accepted++;
      assertEquals(cover.length, cubes);
    }, 300);
    assert(accepted > 100 && larger > 20, "both kinds of cover came up");
  });
});
