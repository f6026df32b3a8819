import { describe, it } from "@std/testing/bdd";
import { aigToNetwork } from "@logos-stream/aig/unstable";
import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Run } from "@logos-stream/mbd-core/unstable";
import { startingAig, startsFor } from "./starting_aig.ts";

describe("startingAig", () => {
  it("implements the circuit from every start", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      for (const start of startsFor(circuit, "high")) {
        const aig = startingAig(circuit, start, new Run(), { anneal: 50_000 });
        if (aig || start === "given") assertImplements(circuit, aigToNetwork(aig!, circuit));
      }
    }, 40);
  });

  it("keeps the value at every point when told to ignore don't cares", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const completed = { ...toNetwork(circuit), dontCares: undefined };
      for (const start of startsFor(circuit, "high")) {
        const aig = startingAig(circuit, start, new Run(), { anneal: 50_000, ignoreDontCares: true });
        if (aig) assertImplements(completed, aigToNetwork(aig, circuit));
      }
    }, 25);
  });
});
