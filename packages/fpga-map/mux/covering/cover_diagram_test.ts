import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { type Diagram, ONE, ZERO } from "@logos-stream/mbd-core";
import { arbitraryCover, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { diagramCells } from "./cover_diagram.ts";

describe("diagramCells", () => {
  it("fits a sum of four inputs, but not of five, into one cell by its OR input", () => {
    const nodes = Int32Array.of(4, ZERO, ONE, 3, 4, ONE, 2, 6, ONE, 1, 8, ONE, 0, 10, ONE);
    const sum: Diagram = {
      kind: "diagram",
      ...anonymousPorts(5, 1),
      order: [0, 1, 2, 3, 4],
      nodes,
      roots: [12],
    };
    assertEquals(diagramCells(sum).count, 2);
    const { count, cellsOfEdge } = diagramCells({ ...sum, roots: [10] });
    assertEquals([count, [4, 6, 8, 10, 12].map((edge) => cellsOfEdge[edge])], [1, [[], [0], [0], [0], []]]);
  });

  it("gives every cell one to four nodes", () => {
    forAll(arbitraryCover({ dontCares: false }), (cover) => {
      const { count, cellsOfEdge } = diagramCells(buildDiagram(cover)), sizes = new Array(count).fill(0);
      for (const cell of cellsOfEdge.flat()) sizes[cell]++;
      assert(sizes.length === count && sizes.every((size) => size >= 1 && size <= 4));
    }, 40);
  });
});
