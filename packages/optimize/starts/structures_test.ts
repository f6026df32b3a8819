import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Aig, aigToNetwork } from "@logos-stream/aig/unstable";
import { assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, popCount, Random, Run } from "@logos-stream/mbd-core/unstable";
import { addTerms } from "./arithmetic/adder_tree.ts";
import { bitText } from "./function.ts";
import { startingAig } from "./starting_aig.ts";
import { tablesOf } from "../testing/graphs.ts";

/** A table of the low bits of `valueAt`, with its inputs shuffled. Where it has no value, the outputs are free. */
function tableOf(inputs, outputs, valueAt, seed = 1) {
  const places = new Random(seed).shuffle(Array.from({ length: inputs }, (_, k) => k));
  const cubes = Array.from({ length: 1 << inputs }, (_, point) => ({
    inputs: places.map((place) => point >> place & 1).join(""),
    outputs: valueAt(point) === undefined ? "-".repeat(outputs) : bitText(valueAt(point), outputs),
  }));
  return { kind: "cover", ...anonymousPorts(inputs, outputs), cubes, rest: "off" };
}

/** The gates of a start that must suit the circuit, and be right. */
function gatesOf(circuit, start, { effort = "normal", stream = 0 } = {}) {
  const aig = startingAig(circuit, start, new Run({ effort }), { stream, rounds: 0 });
  assert(aig, `${start} found nothing`);
  assertImplements(circuit, aigToNetwork(aig, circuit));
  return aig.andCount;
}

function weighed(weights, point) {
  return weights.reduce((sum, weight, k) => sum + weight * (point >> k & 1), 0);
}

const WEIGHTS = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 2, maxLength: 7 });

describe("addTerms", () => {
  it("adds as numbers do", () => {
    forAll(fc.tuple(WEIGHTS, fc.integer({ min: -40, max: 40 })), ([weights, constant]) => {
      const aig = new Aig(weights.length);
      const terms = weights.map((weight, k) => ({ literal: aig.input(k), weight }));
      aig.outputs = addTerms(aig, terms, constant, 6, new Random(constant));
      tablesOf(aig).forEach((table, bit) =>
        assertEquals(
          table,
          Array.from(table, (_, point) => weighed(weights, point) + constant >> bit & 1).join(""),
        )
      );
    }, 30);
  });
});

describe("the starts found in a function", () => {
  it("sorts with as many comparators as Batcher's network has", () => {
    for (const [inputs, comparators] of [[3, 3], [5, 9], [8, 19], [10, 31]]) {
      const sorter = tableOf(inputs, inputs, (point) => (1 << popCount(point)) - 1);
      assertEquals(gatesOf(sorter, "sorting"), 2 * comparators);
    }
  });

  it("counts and sorts literals of either phase, for any symmetric function with don't cares", () => {
    const values = fc.array(fc.option(fc.nat(3), { nil: undefined }), { minLength: 4, maxLength: 4 });
    forAll(fc.tuple(values, fc.nat(63)), ([some, phases]) => {
      const circuit = tableOf(6, 2, (point) => [0, 1, 3, ...some][popCount(point ^ phases)]);
      for (const start of ["counting", "sorting"]) gatesOf(circuit, start);
    }, 10);
  });

  it("counts seven inputs with four full adders, and each of two groups by itself", () => {
    assertEquals(gatesOf(tableOf(7, 3, popCount), "counting"), 28);
    gatesOf(tableOf(9, 3, (point) => popCount(point & 15) * popCount(point >> 4)), "counting");
  });

  it("finds the weights of any threshold function or quantized sum", () => {
    forAll(fc.tuple(WEIGHTS, fc.constantFrom(1, 3), fc.nat(3)), ([some, bits, stream]) => {
      const weights = [25, ...some];
      const valueAt = (point) =>
        Math.max(0, Math.min(2 ** bits - 1, Math.floor(weighed(weights, point) / 7)));
      const withHoles = (point) => stream > 1 && point % 5 === 2 ? undefined : valueAt(point);
      gatesOf(tableOf(weights.length, bits, withHoles), "threshold", { stream });
    }, 20);
  });

  it("finds an array multiplier and an adder, whatever the order of the inputs", () => {
    // 16 products, 8 full adders and 4 half adders.
    assert(gatesOf(tableOf(8, 8, (point) => (point & 15) * (point >> 4)), "adders") <= 16 + 8 * 7 + 4 * 3);
    assertEquals(gatesOf(tableOf(8, 5, (point) => (point & 15) + (point >> 4)), "adders"), 3 * 7 + 3);
    gatesOf(tableOf(8, 5, (point) => (point & 15) - 3 * (point >> 4)), "adders");
  });

  it("finds a product or a square of which only some bits are outputs", () => {
    const oddBits = (value) => value >> 1 & 1 | value >> 2 & 2 | value >> 3 & 4;
    for (const seed of [1, 2]) {
      const product = tableOf(9, 3, (point) => oddBits((point & 15) * (point >> 4)), seed);
      assert(gatesOf(product, "adders", { effort: "high" }) <= 100);
      gatesOf(tableOf(7, 3, (point) => oddBits(point * point >> 3), seed), "adders", { effort: "high" });
    }
  });

  it("finds an inner product in its Reed-Muller form", () => {
    const circuit = tableOf(8, 1, (point) => popCount((point ^ 5) & point >> 4 & 15));
    assertEquals(gatesOf(circuit, "reed-muller"), 4 + 3 * 3);
  });

  it("finds the XORs in front of a simple function", () => {
    const isEqual = tableOf(8, 1, (point) => (point & 15) === point >> 4 ? 1 : 0);
    assertEquals(gatesOf(isEqual, "linear"), 4 * 3 + 3);
  });

  it("shares one chain between the grants of an arbiter", () => {
    assertEquals(gatesOf(tableOf(9, 9, (point) => point & -point), "priority"), 8 + 7);
  });

  it("gives a round-robin arbiter gates in proportion to its requests, not to their square", () => {
    const arbiter = (count) => {
      const aig = new Aig(2 * count);
      const [request, turn] = [0, 1].map((side) => (k) => aig.input(2 * (k % count) + side));
      aig.outputs = Array.from({ length: count }, (_, granted) => {
        let isOffered = 0;
        for (let k = granted + 1; k <= granted + count; k++) {
          isOffered = aig.or(turn(k), aig.and(isOffered, request(k - 1) ^ 1));
        }
        return aig.and(isOffered, request(granted));
      });
      return aigToNetwork(aig, anonymousPorts(2 * count, count));
    };
    gatesOf(arbiter(5), "priority");
    const [short, long] = [20, 60].map((count) =>
      startingAig(arbiter(count), "priority", new Run(), { rounds: 0 }).andCount
    );
    assert(long < 3.5 * short, `${short} and ${long} gates`);
  });

  it("finds a tree of gates over disjoint supports", () => {
    const tree = tableOf(8, 1, (x) => (x & x >> 1 | x >> 2 & x >> 3) & (x >> 4 | x >> 5 & (x >> 6 | x >> 7)));
    for (const start of ["disjoint", "bidecomposition"]) assertEquals(gatesOf(tree, start), 7);
  });

  it("finds none of these structures in a random function", () => {
    const random = new Random(3);
    const values = Array.from({ length: 512 }, () => random.below(4));
    const circuit = tableOf(9, 2, (point) => values[point]);
    for (const start of ["counting", "sorting", "threshold", "adders", "reed-muller"]) {
      assertEquals(startingAig(circuit, start, new Run()), undefined);
    }
  });
});
