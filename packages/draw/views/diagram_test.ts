import { diagramSize } from "@logos-stream/mbd-core/unstable";
import { arbitraryCircuit, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { buildDiagram } from "@logos-stream/ordering";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { diagramGraph, diagramLevels } from "./diagram.ts";

/** Reads a value off the picture, as its legend tells a person to. */
function follow({ nodes, edges }, output, valueOf) {
  let at = nodes.findIndex(({ role, label }) => role === "port" && label === output), value = 1;
  while (nodes[at].rank !== "sink") {
    const dashed = nodes[at].role !== "port" && !valueOf(nodes[at].label);
    const edge = edges.find((edge) => edge.from === at && edge.dashed === dashed);
    if (edge.mark === "dot") value ^= 1;
    at = edge.to;
  }
  return nodes[at].label === "X" ? "-" : `${value}`;
}

describe("a diagram's graph", () => {
  it("reads as the function, don't cares included", () => {
    forAll(arbitraryCircuit({ inputs: 5 }), (circuit) => {
      const graph = diagramGraph(buildDiagram(circuit));
      for (let point = 0; point < 2 ** circuit.inputs.length; point++) {
        const bits = circuit.inputs.map((_, k) => (point >> k & 1) === 1);
        const read = circuit.outputs.map((name) =>
          follow(graph, name, (input) => bits[circuit.inputs.indexOf(input)])
        );
        assertEquals(read, valuesAt(circuit, bits));
      }
    }, 60);
  });

  it("has as many nodes as the figures say, and so has its chart", () => {
    forAll(arbitraryCircuit(), (circuit) => {
      const diagram = buildDiagram(circuit), { nodes } = diagramGraph(diagram);
      assertEquals(nodes.filter(({ role }) => role !== "port").length, diagramSize(diagram).nodes);
      assertEquals(
        diagramLevels(diagram).reduce((sum, { count }) => sum + count, 0),
        diagram.nodes.length / 3,
      );
    }, 40);
  });
});
