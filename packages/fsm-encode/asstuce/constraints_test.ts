import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError, LimitError } from "@logos-stream/mbd-core";
import { satisfyConstraints } from "./constraints.ts";

const symbols = [..."abcde"];
const some = (minLength, maxLength) =>
  fc.array(fc.shuffledSubarray(symbols, { minLength, maxLength }), { maxLength: 3 });
const arbitraryConstraints = fc.record({
  faces: some(2, 4),
  dominance: some(2, 2),
  disjunctions: some(3, 3),
});

/** A column is an object from symbols to bits. */
const keepsOutputs = ({ dominance, disjunctions }, column) =>
  dominance.every(([a, b]) => column[a] >= column[b]) &&
  disjunctions.every(([a, b, c]) => column[a] === (column[b] | column[c]));
const isClear = (face, columns) =>
  symbols.every((other) =>
    face.includes(other) || columns.some((column) => face.every((member) => column[member] !== column[other]))
  );
const columnsOf = (codes) =>
  [...codes.a].map((_, bit) => Object.fromEntries(symbols.map((symbol) => [symbol, +codes[symbol][bit]])));
const ALL_COLUMNS = Array.from(
  { length: 32 },
  (_, bits) => Object.fromEntries(symbols.map((symbol, k) => [symbol, bits >> k & 1])),
);

describe("satisfyConstraints", () => {
  it("keeps every constraint, and refuses just those that no codes of any length keep", () => {
    const outcomes = [0, 0];
    fc.assert(
      fc.property(arbitraryConstraints, (constraints) => {
        const faces = [...constraints.faces, ...symbols.map((symbol) => [symbol])];
        const allowed = ALL_COLUMNS.filter((column) => keepsOutputs(constraints, column));
        const isPossible = faces.every((face) => isClear(face, allowed));
        const satisfy = () => satisfyConstraints({ symbols, ...constraints }, { effort: "fast" });
        outcomes[+isPossible]++;
        if (!isPossible) return void assertThrows(satisfy, InputError, "no bit can tell");
        const columns = columnsOf(satisfy().codes);
        assert(columns.every((column) => keepsOutputs(constraints, column)));
        assert(faces.every((face) => isClear(face, columns)));
      }),
      { seed: 1, numRuns: 200 },
    );
    assert(Math.min(...outcomes) > 30);
  });

  it("keeps to a length, and names the faces that do not fit it", () => {
    const faces = [[..."ab"], [..."ac"], [..."ad"], [..."ae"]];
    const { codes, brokenFaces } = satisfyConstraints({ symbols, faces }, { bits: 3 });
    assertEquals(brokenFaces, [0, 1, 2, 3].filter((k) => !isClear(faces[k], columnsOf(codes))));
    // A corner of a cube has three edges.
    assertEquals([codes.a.length, new Set(Object.values(codes)).size, brokenFaces.length], [3, 5, 1]);
    assertEquals(satisfyConstraints({ symbols, faces }).codes.a.length, 4);
    assertThrows(() => satisfyConstraints({ symbols }, { bits: 2 }), LimitError, "allow more");
  });

  it("says what is wrong with a request", () => {
    assertThrows(
      () => satisfyConstraints({ symbols, faces: [["a", "z"]] }),
      InputError,
      "z, which is no symbol",
    );
    assertThrows(() => satisfyConstraints({ symbols: ["a", "a"] }), InputError, "twice");
    assertThrows(() => satisfyConstraints({ symbols, dominance: [["a"]] }), InputError, "two symbols");
  });
});
