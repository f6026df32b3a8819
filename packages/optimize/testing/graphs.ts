import fc from "fast-check";
import { assertEquals } from "@std/assert";
import { Aig, aigToNetwork, pruneAig } from "@logos-stream/aig/unstable";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";

/** A graph of ANDs, XORs and multiplexers with much reconvergence. Outputs may be constant or repeated. */
export function randomAig(inputs: number, gates: number, random: Random, outputs = 6): Aig {
  const aig = new Aig(inputs), literals = [0, ...aig.inputs()];
  const pick = (): number => literals[random.below(literals.length)] ^ random.below(2);
  for (let gate = 0; gate < gates; gate++) {
    const kind = random.below(5), a = pick(), b = pick();
    literals.push(kind === 0 ? aig.xor(a, b) : kind === 1 ? aig.mux(pick(), a, b) : aig.and(a, b));
  }
  return pruneAig(aig, Array.from({ length: outputs }, (_, k) => k < 2 ? pick() : literals.at(1 - k) ?? 0));
}

/** See {@linkcode randomAig}. */
export function arbitraryAig(maxInputs = 7, maxGates = 40): fc.Arbitrary<Aig> {
  return fc.tuple(fc.nat(maxInputs), fc.nat(maxGates), fc.nat())
    .map(([inputs, gates, seed]) => randomAig(inputs, gates, new Random(seed)));
}

/** The truth table of each of `literals`, by the oracle. */
export function tablesOf(aig: Aig, literals: readonly number[] = aig.outputs): string[] {
  return truthTables(aigToNetwork(pruneAig(aig, literals), anonymousPorts(aig.inputCount, literals.length)));
}

/** Asserts that two graphs have the same outputs. */
export function assertEquivalent(before: Aig, after: Aig): void {
  assertEquals(tablesOf(after), tablesOf(before));
}
