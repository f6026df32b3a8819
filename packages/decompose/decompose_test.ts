import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError, LimitError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { reorder } from "@logos-stream/ordering";
import { decompose, type DecomposeMethod, DecomposeStream } from "./mod.ts";
import { coverOfSums, parityChain } from "./testing/circuits.ts";

const METHODS: DecomposeMethod[] = ["direct", "path", "boolean", "functional", "resubstitute", "auto"];

function inDeclaredOrder(inputs: number, ...sums: string[]) {
  return reorder(coverOfSums(inputs, ...sums), { method: "none" }).design;
}

describe("decompose", () => {
  for (const method of METHODS) {
    it(`keeps the function, the don't cares and the bound on inputs with ${method}`, () => {
      const options = fc.record({
        maxInputs: fc.constantFrom(2, 3, 4, 100),
        minFanout: fc.constantFrom(1, 2, 100),
        minNodes: fc.constantFrom(2, 100),
      });
      forAll(fc.tuple(arbitraryCircuit({ inputs: 7 }), options), ([circuit, options]) => {
        const { design } = decompose(circuit, { ...options, method, effort: "fast" });
        assertSameFunction(circuit, design);
        assert(design.nodes.every((node) => node.fanins.length <= options.maxInputs));
      }, method === "auto" || method === "functional" ? 20 : 80);
    });
  }

  it("extracts a subgraph for its uses, its size or its parent's width", () => {
    const diagram = inDeclaredOrder(4, "acd + bcd");
    const nodes = (options: object) => decompose(diagram, { method: "direct", ...options }).stats.nodes;
    assertEquals(nodes({ minFanout: 3 }), 1);
    assertEquals(nodes({ minFanout: 2 }), 2);
    assertEquals(nodes({ minFanout: 3, minNodes: 2 }), 3);
    assert(nodes({ minFanout: 3, maxInputs: 3 }) > 1);
  });

  it("splits at a dominator", () => {
    const diagram = inDeclaredOrder(6, "ad + ae + af + bd + be + bf + cd + ce + cf");
    const { nodes } = decompose(diagram, { method: "path", maxInputs: 3 }).design;
    assertEquals(nodes.map((node) => node.fanins), [[0, 1, 2], [3, 4, 5], [6, 7]]);
  });

  it("builds a divisor of two outputs once", () => {
    const { design } = decompose(coverOfSums(5, "ad + bd + cd", "ae + be + ce"), { method: "boolean" });
    assertEquals(design.nodes.filter((node) => node.fanins.includes(0)).length, 1);
  });

  it("selects between different pairs of exits by one new function", () => {
    const diagram = inDeclaredOrder(7, "abcd + Ae + Be + Ce", "abcf + Ag + Bg + Cg");
    const { design } = decompose(diagram, { method: "resubstitute" });
    assertSameFunction(diagram, design);
    assertEquals(design.nodes.map((node) => node.fanins), [[0, 1, 2], [3, 4, 7], [5, 6, 7]]);
  });

  it("says so when division meets a function without a small cover, where auto has a result", () => {
    assertThrows(() => decompose(parityChain(30), { method: "boolean" }), LimitError, "try direct or auto");
    assert(decompose(parityChain(30), { effort: "fast" }).stats.factoredLiterals <= 4 * 29);
  });

  it("refuses a node of one input", () => {
    assertThrows(() => decompose(parityChain(3), { maxInputs: 1 }), InputError, "maxInputs");
  });

  it("runs as a stage", async () => {
    const stream = ReadableStream.from([parityChain(3), parityChain(5)]).pipeThrough(new DecomposeStream());
    const designs = await Array.fromAsync(stream);
    assertEquals(designs.length, 2);
    assertSameFunction(parityChain(5), designs[1]);
  });
});
