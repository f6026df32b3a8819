import { assertSameFunction } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Run } from "@logos-stream/mbd-core/unstable";
import { describe, it } from "@std/testing/bdd";
import { diagramWithin } from "./diagram_within.ts";

describe("diagramWithin", () => {
  it("follows a circuit that its owner has changed in place", () => {
    const cubes = [{ inputs: "11", outputs: "1" }];
    const cover = { kind: "cover", ...anonymousPorts(2, 1), cubes, rest: "off" };
    assertSameFunction(cover, diagramWithin(cover, 100, new Run()));
    cubes.push({ inputs: "00", outputs: "1" });
    assertSameFunction(cover, diagramWithin(cover, 100, new Run()));
  });
});
