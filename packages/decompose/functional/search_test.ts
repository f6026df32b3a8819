import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { anonymousPorts, isWire, portsOf, Run } from "@logos-stream/mbd-core/unstable";
import { arbitraryCircuit, arbitraryNetwork, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { buildDiagram } from "@logos-stream/ordering";
import fc from "fast-check";
import { decomposeIntoBlocks, gateCost, refineBlocks } from "./search.ts";

/** A cover of minterms, from a function that gives one mark per output. */
function tableOf(inputs, marksAt) {
  const cubes = Array.from({ length: 1 << inputs }, (_, point) => {
    const bits = Array.from({ length: inputs }, (_, k) => point >> k & 1);
    return { inputs: bits.join(""), outputs: marksAt(bits, point) };
  });
  return { kind: "cover", ...anonymousPorts(inputs, cubes[0].outputs.length), cubes, rest: "off" };
}

function blockCount(circuit, options) {
  const logic = decomposeIntoBlocks(buildDiagram(circuit), { work: 2e7, ...options }, new Run());
  assertImplements(circuit, { kind: "network", ...portsOf(circuit), ...logic });
  assert(logic.nodes.every((node) => node.fanins.length <= options.maxInputs));
  return logic.nodes.filter((node) => !isWire(node)).length;
}

const ones = (bits) => bits.filter(Boolean).length;

describe("decomposeIntoBlocks", () => {
  it("keeps the function within every block size", () => {
    const shape = { inputs: 8, size: 24 };
    forAll(fc.tuple(arbitraryCircuit(shape), fc.integer({ min: 2, max: 7 })), ([circuit, maxInputs]) => {
      blockCount(circuit, { maxInputs, work: 1e6, ...(maxInputs === 3 ? { costOf: gateCost() } : {}) });
    }, 150);
  });

  it("has a result without any work", () => {
    forAll(arbitraryCircuit(), (circuit) => blockCount(circuit, { maxInputs: 2, work: 0 }), 30);
  });

  it("finds symmetric structure", () => {
    const between = tableOf(9, (bits) => ones(bits) >= 3 && ones(bits) <= 6 ? "1" : "~");
    assertEquals(blockCount(between, { maxInputs: 6 }), 4);
  });

  it("shares code bits between outputs", () => {
    const counter = tableOf(7, (bits) => ones(bits).toString(2).padStart(3, "0"));
    assertEquals(blockCount(counter, { maxInputs: 3 }), 8, "four full adders");
  });

  it("finds disjoint supports under an XOR", () => {
    const inner = tableOf(8, (x) => String(x[0] & x[5] ^ x[1] & x[7] ^ (x[2] | x[4]) ^ x[3] & x[6]));
    assertEquals(blockCount(inner, { maxInputs: 2 }), 7);
  });

  it("uses a variable on both sides to fit a four-way multiplexer into two 4-input blocks", () => {
    assertEquals(blockCount(tableOf(6, (x) => String(x[2 + x[0] + 2 * x[1]])), { maxInputs: 4 }), 2);
  });

  it("merges classes through don't cares", () => {
    const holed = tableOf(7, (bits, point) => point * point % 7 < 2 ? "-" : String(ones(bits) & 1));
    assertEquals(blockCount(holed, { maxInputs: 4 }), 2);
  });

  it("takes a function that is too wide for a table in pieces", () => {
    const cubes = Array.from(
      { length: 15 },
      (_, k) => ({ inputs: "--".repeat(k) + "11" + "--".repeat(14 - k), outputs: "1" }),
    );
    const diagram = buildDiagram({ kind: "cover", ...anonymousPorts(30, 1), cubes, rest: "off" });
    const logic = decomposeIntoBlocks(diagram, { maxInputs: 2, work: 2e7 }, new Run());
    assertEquals(logic.nodes.length, 29);
    assertEquals(
      buildDiagram({ kind: "network", ...portsOf(diagram), ...logic }).nodes.length,
      diagram.nodes.length,
    );
  });
});

describe("refineBlocks", () => {
  it("keeps the function", () => {
    forAll(arbitraryNetwork({ inputs: 8, size: 30 }), (network) => {
      const logic = refineBlocks(network, network.inputs.length, { maxInputs: 4, work: 1e6 }, new Run());
      assertImplements(network, { kind: "network", ...portsOf(network), ...logic });
    });
  });
});
