import { arbitraryCircuit, assertImplements, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { buildDiagram, reorder } from "@logos-stream/ordering";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { anonymousPorts, Budget, Random } from "@logos-stream/mbd-core/unstable";
import { compact, CompactStream } from "./compact.ts";
import { compactDiagram } from "./compact/compact_diagram.ts";

/** One output from its values, with input 0 as the top variable and the highest bit. */
function diagramOf(values) {
  const inputs = Math.log2(values.length);
  const cubes = [...values].map((outputs, k) => ({ inputs: k.toString(2).padStart(inputs, "0"), outputs }));
  return reorder({ kind: "cover", ...anonymousPorts(inputs, 1), cubes, rest: "off" }, { method: "none" })
    .design;
}

/** The nodes of a complete table: its distinct halves, quarters and so on, up to complement. */
function nodesOf(values, seen = new Set()) {
  if (values.length > 1) {
    const low = values.slice(0, values.length / 2), high = values.slice(values.length / 2);
    if (low !== high) seen.add([...values].map((value) => value ^ values[0]).join(""));
    for (const half of [low, high]) nodesOf(half, seen);
  }
  return seen.size + 1;
}

function fewestNodes(values) {
  if (!values.includes("-")) return nodesOf(values);
  return Math.min(...["0", "1"].map((value) => fewestNodes(values.replace("-", value))));
}

describe("compact", () => {
  it("finds the smallest diagram of four inputs", () => {
    forAll(fc.string({ unit: fc.constantFrom(..."01-"), minLength: 16, maxLength: 16 }), (values) => {
      assertEquals(compact(diagramOf(values)).stats.nodes, fewestNodes(values));
    }, 60);
  });

  it("matches a father of X with its brother where that saves more than its other son would", () => {
    const { design } = compact(diagramOf("--011001"), { method: "matching" });
    assertEquals(truthTables(design), truthTables(diagramOf("10011001")));
  });

  it("still returns a result without time or room to search", () => {
    const spec = diagramOf("0-1-10-1-0110-10");
    for (const options of [{ timeLimit: 0 }, { maxNodes: 1 }]) {
      assertImplements(spec, compact(spec, options).design);
    }
  });

  it("is a stage", async () => {
    const stream = ReadableStream.from([diagramOf("0--1")]).pipeThrough(new CompactStream());
    assertEquals((await Array.fromAsync(stream)).map(({ nodes }) => nodes.length / 3), [1]);
  });

  for (const method of ["auto", "matching"] as const) {
    it(`${method} implements the function in the same order and without X, on any budget`, () => {
      forAll(arbitraryCircuit({ inputs: 8 }), (circuit) => {
        const spec = buildDiagram(circuit);
        for (const work of [0, 300, 20_000]) {
          const options = { method, budget: new Budget(work), random: new Random(1), maxNodes: 1e6 };
          const result = compactDiagram(spec, options);
          assertImplements(circuit, result);
          assertEquals(result.order, spec.order);
          assert(!truthTables(result).join("").includes("-"));
        }
      }, 80);
    });
  }
});
