import { forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Graph } from "./graph.ts";
import { Justifier } from "./justifier.ts";
import { FIRST_INPUT } from "./netlist.ts";
import { outputsAt, randomNetlist, UNIT_COSTS } from "./testing/mod.ts";

describe("Justifier", () => {
  it("agrees with trying every pattern, and its solution holds whatever the other inputs are", () => {
    const statuses = new Set();
    forAll(fc.tuple(fc.integer(), fc.integer({ min: 2, max: 8 })), ([seed, maxFanins]) => {
      const random = new Random(seed);
      const netlist = randomNetlist({ inputs: 6, gates: 40, outputs: 10, maxFanins }, random);
      const justifier = new Justifier(new Graph(netlist, UNIT_COSTS, { spareGates: 0 }), random);
      const rows = Array.from({ length: 64 }, (_, point) => outputsAt(netlist, point));
      netlist.outputs.forEach((first, a) =>
        netlist.outputs.forEach((second, b) => {
          if (first >= second || first < FIRST_INPUT) return;
          const status = justifier.solve(first, second, Infinity);
          statuses.add(status);
          assertEquals(status, rows.some((row) => row[a] && row[b]) ? "sat" : "unsat");
          rows.forEach((row, point) => {
            const fits = justifier.solution.every((literal) =>
              (point >> (literal >> 1) - FIRST_INPUT & 1) === (literal & 1)
            );
            assert(status !== "sat" || !fits || row[a] && row[b]);
          });
        })
      );
    });
    assertEquals(statuses.size, 2);
  });
});
