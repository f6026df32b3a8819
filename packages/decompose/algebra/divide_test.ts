import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { forAll } from "@logos-stream/mbd-core/testing";
import fc from "fast-check";
import { commonProduct, divide } from "./divide.ts";
import { arbitrarySum, parseSum, showSum } from "../testing/sums.ts";

describe("divide", () => {
  it("finds the quotient and the remainder", () => {
    const { quotient, remainder } = divide(parseSum("ac + ad + bc + bd + ae + f"), parseSum("a + b"));
    assertEquals([showSum(quotient), showSum(remainder)], ["c + d", "ae + f"]);
  });

  it("uses no Boolean identity", () => {
    assertEquals(divide(parseSum("a + ab + ac + bc"), parseSum("a + b")).quotient, parseSum("c"));
  });

  it("gives parts that multiply out to the sum", () => {
    forAll(fc.tuple(arbitrarySum(4, 20), arbitrarySum(2, 3)), ([sum, divisor]) => {
      const { quotient, remainder } = divide(sum, divisor);
      const multiples = quotient.flatMap((q) => divisor.map((d) => [...q, ...d].sort((a, b) => a - b)));
      assertEquals(new Set([...multiples, ...remainder].map(String)), new Set(sum.map(String)));
      assert(quotient.flat().every((literal) => !divisor.flat().includes(literal)));
    }, 300);
  });
});

describe("commonProduct", () => {
  it("keeps the literals of every product", () => {
    assertEquals(showSum([commonProduct(parseSum("aBcd + aBe + aBcf"))]), "aB");
  });
});
