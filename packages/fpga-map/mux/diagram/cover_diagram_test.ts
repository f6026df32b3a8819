import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { MuxGraph } from "@logos-stream/decompose/unstable";
import { type Diagram, ONE, ZERO } from "@logos-stream/mbd-core";
import { arbitraryCover, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { diagramCells, DiagramCover } from "./cover_diagram.ts";

/** A graph over nine inputs, whose outputs `build` makes with a function that adds a node. */
function graphOf(build) {
  const ports = anonymousPorts(9, 0);
  const graph = new MuxGraph({
    ...ports,
    order: [...ports.inputs.keys()],
    nodes: new Int32Array(0),
    roots: [],
  });
  graph.outputs.push(...build((input, low, high) => graph.make(2 + input, low, high)));
  return graph;
}

const coversOf = (cover) => cover.cells.map(([, { covers }]) => covers);

describe("DiagramCover", () => {
  it("gives a node with two fathers a cell, until rule 1 lets both absorb it", () => {
    const cover = new DiagramCover(graphOf((node) => {
      const shared = node(2, 1, 0);
      return [node(0, 0, shared), node(1, 1, shared)];
    }));
    assertEquals(cover.cells.length, 3);
    assertEquals(cover.collapse().cells.length, 2);
  });

  it("gives the cell of a node to the one father that cannot absorb it, by rule 2", () => {
    let [shared, father, first, second] = [];
    const cover = new DiagramCover(graphOf((node) => {
      shared = node(3, 1, 0);
      father = node(1, 0, shared);
      return [first = node(0, 0, father), second = node(2, 1, shared)];
    }));
    assertEquals(coversOf(cover), [[shared], [first, father], [second]]);
    assertEquals(coversOf(cover.collapse()), [[father, shared], [first], [second, shared]]);
  });

  it("saves a cell by rule 1 after rule 2 has made room", () => {
    const cover = new DiagramCover(graphOf((node) => {
      const left = node(4, 1, 0);
      const right = node(5, 1, 0);
      return [node(0, 0, node(1, left, right)), node(2, 1, left), node(3, 0, right)];
    }));
    assertEquals(cover.cells.length, 5);
    assertEquals(cover.collapse().cells.length, 4);
  });
});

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
