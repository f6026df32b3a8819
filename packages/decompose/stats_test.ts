import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { networkStats } from "./stats.ts";

describe("networkStats", () => {
  it("counts both forms, and leaves out buffers and constants", () => {
    const stats = networkStats({
      kind: "network",
      name: "top",
      inputs: ["a", "b", "c", "q"],
      outputs: ["y", "one", "d"],
      latches: [{ init: 0 }],
      nodes: [
        { fanins: [0, 1, 2, 3], cubes: ["1-1-", "1--1", "-11-", "-1-1"], onSet: true },
        { fanins: [4], cubes: ["1"], onSet: true },
        { fanins: [5, 0], cubes: ["10"], onSet: false },
        { fanins: [], cubes: [""], onSet: true },
      ],
      drivers: [6, 7, 5],
    });
    assertEquals(stats, { nodes: 2, literals: 10, factoredLiterals: 6, levels: 2, latches: 1 });
  });
});
