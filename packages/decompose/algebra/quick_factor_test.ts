import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { forAll } from "@logos-stream/mbd-core/testing";
import { formLiterals } from "./form.ts";
import { factorSop, factorSum } from "./quick_factor.ts";
import { sumLiterals } from "./sum.ts";
import { arbitrarySum, formAt, parseSum, sumAt } from "../testing/sums.ts";

describe("factorSum", () => {
  it("recovers a product of sums", () => {
    assertEquals(formLiterals(factorSum(parseSum("ace + acf + ade + adf + bce + bcf + bde + bdf + g"))), 7);
  });

  it("keeps the function and adds no literal", () => {
    forAll(arbitrarySum(6, 24), (sum) => {
      const form = factorSum(sum);
      assert(formLiterals(form) <= sumLiterals(sum));
      for (let point = 0; point < 64; point++) assertEquals(formAt(form, point), sumAt(sum, point));
    }, 300);
  });

  it("factors thousands of minterms", () => {
    const holds = (point) => point % 3 === 0, points = Array.from({ length: 4096 }, (_, point) => point);
    const form = factorSum(
      points.filter(holds).map((point) => Array.from({ length: 12 }, (_, k) => 2 * k + (~point >> k & 1))),
    );
    assertEquals(points.map((point) => formAt(form, point)), points.map(holds));
  });
});

describe("factorSop", () => {
  it("complements an OFF-set", () => {
    const form = factorSop({ cubes: ["11-", "1-0"], onSet: false });
    assertEquals([0, 1, 2, 3, 4, 5, 6, 7].filter((point) => !formAt(form, point)), [1, 3, 7]);
  });
});
