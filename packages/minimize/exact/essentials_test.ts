import { arbitraryCover, forAll } from "@logos-stream/mbd-core/testing";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { unpackCubes } from "../cubes/text.ts";
import { primeCover } from "../loop/loop.ts";
import { Source } from "../source.ts";
import { arbitraryMultipleValuedCover, arbitraryTable, primesByBruteForce } from "../testing/covers.ts";
import { findEssentials } from "./essentials.ts";
import { allPrimes } from "./primes.ts";

describe("primes", () => {
  it("are those that brute force finds, and so are the essential ones", () => {
    const covers = fc.oneof(
      arbitraryTable(3, 4),
      arbitraryCover({ inputs: 4 }),
      arbitraryMultipleValuedCover(),
    );
    forAll(covers, (cover) => {
      const budget = new Budget(Infinity), problem = new Source(cover, undefined, 0).listedProblem();
      const rows = (list) => unpackCubes(list).map(({ inputs, outputs }) => `${inputs} ${outputs}`).sort();
      const { primes, essential } = primesByBruteForce(cover);
      const start = primeCover(problem, problem.on, budget, new Random(1));
      assertEquals(rows(allPrimes(problem, start, Infinity, budget)), primes);
      assertEquals(rows(findEssentials(problem, start, budget).essential), essential);
    }, 150);
  });
});
