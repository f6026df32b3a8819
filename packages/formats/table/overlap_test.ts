import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { findClash, opposed } from "./overlap.ts";

describe("findClash", () => {
  it("finds two rows that meet and disagree if and only if comparing every pair does", () => {
    const verdicts = new Set();
    forAll(fc.tuple(fc.nat(), fc.integer({ min: 2, max: 400 })), ([seed, count]) => {
      const random = new Random(seed);
      const text = (length, marks) =>
        Array.from({ length }, () => marks[random.below(marks.length)]).join("");
      const cubes = Array.from({ length: count }, () => text(22, "0011-"));
      const values = cubes.map(() => text(2, "01~"));
      const clashes = (a, b) => !opposed(cubes[a], cubes[b]) && opposed(values[a], values[b]);
      const found = findClash(cubes, [...cubes.keys()], { values });
      assertEquals(Boolean(found), cubes.some((_, a) => cubes.some((_, b) => clashes(a, b))));
      assert(!found || found[0] < found[1] && clashes(...found));
      verdicts.add(Boolean(found));
    }, 40);
    assertEquals(verdicts.size, 2);
  });

  it("refuses once its steps are spent", () => {
    const test = { disagree: () => false, allowance: { steps: 1000 } };
    const cubes = new Array(100).fill("--");
    assertThrows(() => findClash(cubes, [...cubes.keys()], test), InputError, "limit");
  });
});
