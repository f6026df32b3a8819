import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { satisfyDisjunctions } from "./disjunction.ts";

describe("satisfyDisjunctions", () => {
  const codes = ["00", "01", "10", "11"], free = [false, false, false, false];

  it("exchanges codes so that a state's is the OR of its parts'", () => {
    assertEquals(satisfyDisjunctions(codes, free, [[0, 1, 2]]), ["11", "01", "10", "00"]);
  });

  it("undoes no earlier constraint, and moves no pinned code or cube", () => {
    assertEquals(satisfyDisjunctions(codes, free, [[3, 1, 2], [0, 1, 2]]), codes);
    const withCube = ["000", "001", "010", "-11"];
    assertEquals(satisfyDisjunctions(withCube, [false, false, false, true], [[0, 1, 2]]), withCube);
  });
});
