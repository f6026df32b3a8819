import { assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, toNetwork } from "./mod.ts";
import { anonymousPorts, pruneLogic } from "./unstable.ts";
import { arbitraryCover, arbitraryNetwork, assertSameFunction, forAll } from "./testing/mod.ts";

describe("toNetwork", () => {
  it("keeps a cover's function and don't cares, whatever its rest and phase", () => {
    forAll(arbitraryCover(), (cover) => {
      const offSet = cover.cubes.map((cube) => ({ ...cube, outputs: cube.outputs.replaceAll("1", "0") }));
      const inverted = cover.outputs.map((_, k) => k % 2 === 0);
      for (const change of [{}, { rest: "dont-care" }, { rest: "on", cubes: offSet }, { inverted }]) {
        const variant = { ...cover, ...change };
        assertSameFunction(variant, toNetwork(variant));
      }
    });
  });

  it("frees the patterns of a multiple-valued input that are not one-hot", () => {
    const cubes = [{ inputs: "1-0-0-", outputs: "1" }];
    const multipleValued = [{ size: 3 }, { size: 2 }];
    const cover = { kind: "cover", ...anonymousPorts(6, 1), cubes, rest: "off", multipleValued };
    assertSameFunction(cover, toNetwork(cover));
  });

  it("keeps a diagram's function and don't cares under complement edges", () => {
    const nodes = Int32Array.of(2, 0, 2, 2, 1, 0, 1, 5, 6, 0, 9, 8, 0, 2, 4);
    const roots = [10, 11, 13, 7, 0, 1, 2];
    const diagram = { kind: "diagram", ...anonymousPorts(3, 7), order: [0, 1, 2], nodes, roots };
    assertSameFunction(diagram, toNetwork(diagram));
  });

  it("tells the user to encode a state machine", () => {
    const machine = { kind: "machine", ...anonymousPorts(1, 1), states: ["s"], transitions: [] };
    assertThrows(() => toNetwork(machine), InputError, "encode");
  });
});

describe("pruneLogic", () => {
  it("keeps the function", () => {
    forAll(arbitraryNetwork(), (network) => {
      assertSameFunction(network, { ...network, ...pruneLogic(network, network.inputs.length) });
    });
  });
});
