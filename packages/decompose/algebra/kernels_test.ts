import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { forAll } from "@logos-stream/mbd-core/testing";
import { kernels, levelZeroKernel } from "./kernels.ts";
import { arbitrarySum, parseSum, showSum } from "../testing/sums.ts";

describe("kernels", () => {
  it("finds those of section 7.1.2 of the thesis", () => {
    const found = kernels(parseSum("ac + bc + de"));
    assertEquals(found.map(({ kernel, cokernel }) => [showSum([cokernel]), showSum(kernel)]), [
      ["1", "ac + bc + de"],
      ["c", "a + b"],
    ]);
  });

  it("finds each co-kernel that trying every product finds, once", () => {
    forAll(arbitrarySum(4, 10), (sum) => {
      const expected = [];
      for (let set = 0; set < 256; set++) {
        const literals = [0, 1, 2, 3, 4, 5, 6, 7], cokernel = literals.filter((k) => set >> k & 1);
        const multiples = sum.filter((product) => cokernel.every((literal) => product.includes(literal)));
        const common = literals.filter((literal) => multiples.every((product) => product.includes(literal)));
        if (multiples.length > 1 && common.length === cokernel.length) expected.push(String(cokernel));
      }
      assertEquals(kernels(sum).map(({ cokernel }) => String(cokernel)).sort(), expected.sort());
    });
  });

  it("stops at the limit", () => {
    assertEquals(kernels(parseSum("ace + acf + ade + adf + bce + bcf + bde + bdf"), 3).length, 3);
  });
});

describe("levelZeroKernel", () => {
  it("divides until no literal repeats", () => {
    assertEquals(showSum(levelZeroKernel(parseSum("abc + abd + ae + f"))!), "c + d");
    assertEquals(levelZeroKernel(parseSum("ab + cd")), undefined);
  });
});
