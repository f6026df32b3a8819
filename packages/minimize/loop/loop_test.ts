import { assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Budget } from "@logos-stream/mbd-core/unstable";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { arbitraryFunction, assertPrimeAndIrredundant } from "../testing/covers.ts";
import { Space } from "../cubes/space.ts";
import { packCubes, unpackCubes } from "../cubes/text.ts";
import { minimizeCubes } from "./loop.ts";

function minimized(cover, work, options) {
  const sizes = (cover.multipleValued ?? []).map(({ size }) => size);
  const space = new Space(
    sizes.reduce((left, size) => left - size, cover.inputs.length),
    cover.outputs.length,
    sizes,
  );
  const [on, dontCare, off] = [..."1-0"].map((mark) => packCubes(space, cover.cubes, mark));
  const problem = { on, dontCare, off: cover.rest === "dont-care" ? off : undefined };
  return { ...cover, rest: "off", cubes: unpackCubes(minimizeCubes(problem, new Budget(work), options)) };
}

describe("minimizeCubes", () => {
  it("gives a prime and irredundant cover at any patience", () => {
    forAll(fc.tuple(arbitraryFunction(), fc.nat(4)), ([cover, patience]) => {
      assertPrimeAndIrredundant(cover, minimized(cover, Infinity, { patience }));
    }, 200);
  });

  it("stays correct wherever the budget ends", () => {
    forAll(fc.tuple(arbitraryFunction(), fc.nat(3000)), ([cover, work]) => {
      assertImplements(cover, minimized(cover, work));
    }, 400);
  });
});
