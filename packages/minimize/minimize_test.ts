import { InputError, LimitError } from "@logos-stream/mbd-core";
import {
  arbitraryCircuit,
  arbitraryCover,
  arbitraryNetwork,
  assertImplements,
  assertSameFunction,
  forAll,
  truthTables,
} from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  arbitraryFunction,
  arbitraryMultipleValuedCover,
  arbitraryTable,
  asOnAndOff,
  assertPrimeAndIrredundant,
} from "./testing/covers.ts";
import { minimize, minimizeLazily, MinimizeStream } from "./minimize.ts";

const METHODS = ["auto", "isop", "bottom-up", "exact"];

/** The fewest cubes, by trying every row for the first point that is not yet covered. */
function minimumByBruteForce(cover) {
  const values = [...truthTables(cover).join("")], points = 2 ** cover.inputs.length;
  const maskOf = (holds) =>
    values.reduce((mask, value, at) => holds(value, at) ? mask | 1n << BigInt(at) : mask, 0n);
  const on = maskOf((value) => value === "1"), off = maskOf((value) => value === "0"), rows = new Set();
  for (let zeros = 0; zeros < points; zeros++) {
    for (let ones = 0; ones < points; ones++) {
      if (zeros & ones) continue;
      const cube = cover.outputs.map((_, output) =>
        maskOf((_, at) => Math.floor(at / points) === output && !(at & zeros) && (at & ones) === ones)
      );
      rows.add(cube.reduce((row, mask) => mask & off ? row : row | mask & on, 0n));
    }
  }
  const primes = [...rows].filter((row) =>
    ![...rows].some((other) => other !== row && (other & row) === row)
  );
  const fits = (left, count) =>
    left === 0n || (count > 0 && primes.some((row) => row & left & -left && fits(left & ~row, count - 1)));
  let count = 0;
  while (!fits(on, count)) count++;
  return count;
}

function parity(count) {
  const nodes = Array.from({ length: count - 1 }, (_, k) => ({
    fanins: [k + 1, k === 0 ? 0 : count + k - 1],
    cubes: ["01", "10"],
    onSet: true,
  }));
  return { kind: "network", ...anonymousPorts(count, 1), nodes, drivers: [2 * count - 2] };
}

/** A ripple-carry adder whose last input is the carry in. */
function adder(bits) {
  const nodes = [],
    drivers = [],
    add = (cubes, fanins) => 2 * bits + nodes.push({ fanins, cubes, onSet: true });
  let carry = 2 * bits;
  for (let k = 0; k < bits; k++) {
    drivers.push(add(["100", "010", "001", "111"], [k, bits + k, carry]));
    carry = add(["11-", "1-1", "-11"], [k, bits + k, carry]);
  }
  return { kind: "network", ...anonymousPorts(2 * bits + 1, bits + 1), nodes, drivers: [...drivers, carry] };
}

/** The sum of disjoint products of three inputs, or its complement. */
function achillesHeel(products, onSet) {
  const ports = anonymousPorts(3 * products, 1), fanins = ports.inputs.map((_, k) => k);
  const cubes = Array.from(
    { length: products },
    (_, k) => "111".padStart(3 * k + 3, "-").padEnd(3 * products, "-"),
  );
  return { kind: "network", ...ports, nodes: [{ fanins, cubes, onSet }], drivers: [3 * products] };
}

describe("minimize", () => {
  it("gives the figures of Minato's table 1, where a literal is a transistor", () => {
    const figures = [adder(4), adder(8), achillesHeel(8, true), achillesHeel(8, false)].map((circuit) => {
      const { cubes, transistors } = minimize(circuit, { method: "isop" }).stats;
      return [cubes, transistors];
    });
    assertEquals(figures, [[135, 819], [2519, 24211], [8, 32], [6561, 59049]]);
  });

  it("keeps the function of covers long enough to be indexed and probed", () => {
    forAll(arbitraryTable(7, 5), (table) => {
      for (const spec of [table, asOnAndOff(table)]) {
        assertImplements(spec, minimize(spec, { effort: "fast" }).design);
      }
    }, 4);
  });

  it("proves a minimum where the primes are too many to list", () => {
    const marks = (k, mark, rest) => mark.padStart(k + 1, rest).padEnd(40, rest);
    const cubes = Array.from(
      { length: 40 },
      (_, k) => ({ inputs: marks(k, "1", "-"), outputs: marks(k, "1", "~") }),
    );
    const { stats } = minimize({ kind: "cover", ...anonymousPorts(40, 40), cubes, rest: "off" });
    assertEquals([stats.cubes, stats.minimum], [40, true]);
  });

  for (const method of METHODS) {
    it(`gives a correct, prime and irredundant cover by ${method}`, () => {
      forAll(
        fc.tuple(fc.oneof(arbitraryFunction(), arbitraryNetwork({ inputs: 5 })), fc.boolean()),
        ([spec, singleOutput]) => {
          const { design, stats } = minimize(spec, { method, singleOutput });
          assertPrimeAndIrredundant(spec, design);
          assert(stats.primeAndIrredundant && design.cubes.every(({ outputs }) => !outputs.includes("-")));
          if (singleOutput) assert(design.cubes.every(({ outputs }) => outputs.split("1").length === 2));
        },
        150,
      );
    });

    it(`keeps function and don't cares by ${method} under any phases and any reading of the rest`, () => {
      const flags = fc.option(fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }), { nil: undefined });
      const rest = fc.constantFrom("off", "on", "dont-care"), phase = fc.constantFrom("keep", "best");
      forAll(
        fc.tuple(arbitraryFunction(), flags, flags, rest, phase),
        ([cover, inverted, wanted, rest, phase]) => {
          const spec = { ...cover, inverted, invertWhenMinimizing: wanted, rest };
          const { design } = minimize(spec, { method, phase, keepDontCares: true });
          assertSameFunction(spec, design);
          assertImplements(spec, {
            ...design,
            cubes: design.cubes.filter(({ outputs }) => !outputs.includes("-")),
          });
          if (phase === "keep" && wanted) {
            assert(spec.outputs.every((_, k) => !!design.inverted?.[k] === wanted[k]));
          }
        },
      );
    });

    it(`refuses the parity of 64 inputs by ${method}`, () => {
      assertThrows(() => minimize(parity(64), { method }), LimitError, "more than 10000000 cubes");
      assertThrows(() => minimize(parity(5), { method, maxCubes: 15 }), LimitError, "more than 15 cubes");
      assertEquals(minimize(parity(5), { method, maxCubes: 16 }).stats.cubes, 16);
    });
  }

  it("proves the minimum that brute force finds", () => {
    const small = arbitraryMultipleValuedCover().filter(({ inputs }) => inputs.length <= 5);
    const covers = fc.oneof(arbitraryTable(4, 2), arbitraryCover({ inputs: 4, outputs: 3 }), small);
    forAll(fc.oneof(covers, covers.map(asOnAndOff)), (cover) => {
      const { stats } = minimize(cover, { method: "exact" });
      assertEquals([stats.cubes, stats.minimum], [minimumByBruteForce(cover), true]);
    }, 200);
  });

  it("is correct, and claims nothing, when the time is up at once", () => {
    forAll(arbitraryTable(4, 2), (cover) => {
      const { design, stats, timedOut } = minimize(cover, { method: "exact", timeLimit: 0 });
      assertImplements(cover, design);
      assert(timedOut && !stats.minimum && !stats.primeAndIrredundant);
    }, 20);
  });

  it("covers the complement where that is smaller", () => {
    const cubes = ["1--", "-1-", "--1"].map((inputs) => ({ inputs, outputs: "1" }));
    for (const method of METHODS) {
      const { design } = minimize({ kind: "cover", ...anonymousPorts(3, 1), cubes, rest: "off" }, {
        method,
        phase: "best",
      });
      assertEquals([design.cubes, design.inverted], [[{ inputs: "000", outputs: "1" }], [true]]);
    }
  });

  it("leaves its input as it was, and repeats its result", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const before = JSON.stringify(circuit);
      assertEquals(minimize(circuit), minimize(circuit));
      assertEquals(JSON.stringify(circuit), before);
    }, 30);
  });

  it("refuses options that it does not know", () => {
    for (const options of [{ method: "magic" }, { phase: "worst" }, { maxCubes: -1 }]) {
      assertThrows(() => minimize(parity(2), options), InputError);
    }
  });
});

describe("minimizeLazily", () => {
  it("counts a cover that would not fit in memory, and yields its rows one by one", () => {
    const { rows, stats } = minimizeLazily(parity(41), { method: "isop", maxCubes: Infinity }),
      [first] = rows;
    assertEquals(stats.cubes, 2 ** 40);
    assertEquals(first.inputs.replaceAll("0", "").length % 2, 1);
  });
});

describe("MinimizeStream", () => {
  it("minimizes each design in order", async () => {
    const sizes = [];
    for await (const cover of ReadableStream.from([parity(4), parity(2)]).pipeThrough(new MinimizeStream())) {
      sizes.push(cover.cubes.length);
    }
    assertEquals(sizes, [8, 2]);
  });
});
