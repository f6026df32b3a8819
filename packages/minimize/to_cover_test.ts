import { LimitError } from "@logos-stream/mbd-core";
import { arbitraryNetwork, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { buildDiagram } from "@logos-stream/ordering";
import { assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { toCover } from "./to_cover.ts";

describe("toCover", () => {
  it("keeps the function and the don't cares of networks and diagrams", () => {
    forAll(arbitraryNetwork(), (network) => {
      assertSameFunction(network, toCover(network));
      assertSameFunction(network, toCover(buildDiagram(network)));
    });
  });

  it("refuses one row more than the limit, and not before", () => {
    forAll(arbitraryNetwork(), (network) => {
      const rows = toCover(network).cubes.length;
      assertSameFunction(network, toCover(network, { maxCubes: rows }));
      if (rows > 0) assertThrows(() => toCover(network, { maxCubes: rows - 1 }), LimitError);
    }, 50);
  });
});
