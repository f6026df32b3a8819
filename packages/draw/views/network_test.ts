import { evaluateLogic } from "@logos-stream/mbd-core/unstable";
import { arbitraryNetwork, forAll } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { networkGraph, signalNames } from "./network.ts";

const SYMBOLS = {
  and: (words) => words.reduce((a, b) => a & b),
  or: (words) => words.reduce((a, b) => a | b),
  xor: (words) => words.reduce((a, b) => a ^ b),
  buffer: ([word]) => word,
};
const PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

describe("a network's graph", () => {
  it("has gate symbols and bubbles that compute what their nodes do", () => {
    const seen = new Set();
    forAll(arbitraryNetwork({ inputs: 5 }), (network) => {
      const { nodes, edges } = networkGraph(network);
      const words = evaluateLogic(network, PATTERNS.slice(0, network.inputs.length));
      const wordOf = ({ signal, role, label }) =>
        role === "port" ? words[network.inputs.indexOf(label)] : words[signal] ?? -Number(label);
      nodes.forEach(({ shape, inverts, signal }, k) => {
        if (!SYMBOLS[shape]) return;
        const fanins = edges.filter(({ to }) => to === k)
          .map(({ from, mark }) => wordOf(nodes[from]) ^ -(mark === "bubble"));
        assertEquals(SYMBOLS[shape](fanins) ^ -inverts, words[signal]);
        seen.add(shape);
      });
    }, 400);
    assertEquals([...seen].sort(), Object.keys(SYMBOLS).sort());
  });

  it("makes up no name that the network uses", () => {
    const node = { fanins: [0], cubes: ["0"], onSet: true };
    const names = signalNames({ inputs: ["n1"], outputs: ["y"], nodes: [node, node], drivers: [2] });
    assert(new Set(names).size === 3 && names[2] === "y");
  });
});
