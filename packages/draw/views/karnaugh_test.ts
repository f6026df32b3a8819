import { arbitraryCircuit, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { karnaughMaps } from "./karnaugh.ts";
import { stretches } from "./karnaugh_picture.ts";

describe("Karnaugh maps", () => {
  it("hold each output's value at each point", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const maps = karnaughMaps(circuit), count = circuit.inputs.length;
      for (let point = 0; point < 2 ** count; point++) {
        const bits = circuit.inputs.map((_, k) => (point >> count - 1 - k & 1) === 1);
        assertEquals(maps.map(({ values }) => values[point]), valuesAt(circuit, bits));
      }
    }, 60);
  });

  it("circle the cells of a cube, and leave a loop open where it goes round the edge", () => {
    // The columns are 00 01 11 10, and 000 001 011 010 110 111 101 100.
    assertEquals(stretches("-1"), [[1, 3]]);
    assertEquals(stretches("--"), [[0, 4]]);
    assertEquals(stretches("-0"), [[-1, 1], [3, 5]]);
    assertEquals(stretches("--1"), [[1, 3], [5, 7]]);
    assertEquals(stretches("0-0"), [[0, 1], [3, 4]]);
    assertEquals(stretches("--0"), [[-1, 1], [3, 5], [7, 9]]);
    assertEquals(stretches(""), [[0, 1]]);
  });

  it("circle single points only where they cannot be merged", () => {
    const circled = (...points) => {
      const cubes = points.map((inputs) => ({ inputs, outputs: "1" }));
      return karnaughMaps({
        kind: "cover",
        inputs: ["a", "b"],
        outputs: ["y"],
        latches: [],
        cubes,
        rest: "off",
      })[0].cubes;
    };
    assertEquals([circled("01", "10"), circled("01", "11")], [["01", "10"], []]);
  });

  it("keep to each output's own inputs in a wide cover", () => {
    const cubes = [{ inputs: "1------0", outputs: "1~" }, { inputs: "-1-----1", outputs: "~1" }];
    const cover = {
      kind: "cover",
      inputs: [..."abcdefgh"],
      outputs: ["y", "z"],
      latches: [],
      cubes,
      rest: "off",
    };
    assertEquals(karnaughMaps(cover), [
      { output: "y", variables: ["a", "h"], values: "0010", cubes: ["10"] },
      { output: "z", variables: ["b", "h"], values: "0001", cubes: ["11"] },
    ]);
  });
});
