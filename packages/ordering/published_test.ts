import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { reorder } from "./reorder.ts";

function tabulated(inputs, outputs, valueAt) {
  const digits = (value, width) => value.toString(2).padStart(width, "0");
  const cubes = Array.from({ length: 2 ** inputs }, (_, point) => ({
    inputs: digits(point, inputs),
    outputs: digits(valueAt(point), outputs).replaceAll("0", "~"),
  }));
  return { kind: "cover", ...anonymousPorts(inputs, outputs), cubes, rest: "off" };
}

describe("table 4.2 of Jacobi's thesis", () => {
  for (
    const [name, circuit, nodes] of [
      ["5xp1", tabulated(7, 10, (x) => 5 * x + 1), 70],
      ["f51m", tabulated(8, 8, (x) => (5 * x + 1) % 256), 69],
      ["z4", tabulated(7, 4, (x) => (x >> 6) + (x >> 3 & 7) + (x & 7)), 28],
    ]
  ) {
    it(`has ${nodes} nodes for ${name}, by stochastic evolution and exactly`, () => {
      const { design } = reorder(circuit, { method: "none" });
      for (const method of ["stochastic", "exact"]) {
        assertEquals(reorder(design, { method, cost: "plain" }).stats.plainNodes, nodes);
      }
    });
  }
});
