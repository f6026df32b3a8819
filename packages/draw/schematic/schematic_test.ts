import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCircuit, arbitraryCover, forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, evaluateLogic } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { signalNames } from "../names.ts";
import { circuitSchematic } from "../views/network.ts";
import { timeParts } from "./critical_path.ts";
import { recognise } from "./recognise.ts";
import { twoLevelsOf } from "./two_levels.ts";

const SYMBOLS = {
  and: (words) => words.reduce((a, b) => a & b),
  or: (words) => words.reduce((a, b) => a | b),
  xor: (words) => words.reduce((a, b) => a ^ b),
  buffer: ([word]) => word,
  mux: ([low, high, select]) => select & high | ~select & low,
};
const PATTERNS = [0xaaaaaaaa | 0, 0xcccccccc | 0, 0xf0f0f0f0 | 0, 0xff00ff00 | 0, 0xffff0000 | 0];

const kindsOf = (circuit, as) => circuitSchematic(circuit, as).parts.map(({ kind }) => kind).join(" ");

describe("a schematic", () => {
  it("has symbols and bubbles that compute the circuit, and nets that carry its signals", () => {
    forAll(arbitraryCircuit({ inputs: 5 }), (circuit) => {
      const inputs = PATTERNS.slice(0, circuit.inputs.length);
      const { parts, network } = circuitSchematic(circuit, "gates");
      const words = new Map(inputs.entries());
      const read = ({ net, inverted }) => words.get(net) ^ -Boolean(inverted);
      const signals = evaluateLogic(network, inputs);
      for (const { kind, name, inputs, outputs: [output] } of parts) {
        if (kind !== "constant" && !SYMBOLS[kind]) continue;
        const word = kind === "constant" ? -Number(name) : SYMBOLS[kind](inputs.map(read));
        words.set(output.net, word ^ -Boolean(output.inverted));
        assertEquals(words.get(output.net), signals[output.net]);
      }
      const ends = ["output", "register"].flatMap((end) => parts.filter(({ kind }) => kind === end));
      const original = toNetwork(circuit);
      const expected = evaluateLogic(original, inputs);
      assertEquals(
        ends.map(({ inputs }) => read(inputs[0])),
        original.drivers.map((driver) => expected[driver]),
      );
    }, 400);
  });

  it("gives the right symbol, if any, for every function of three inputs", () => {
    const counts = { xor: 0, mux: 0 };
    for (let table = 1; table < 255; table++) {
      const points = [0, 1, 2, 3, 4, 5, 6, 7].filter((point) => table >> point & 1);
      const cubes = points.map((point) => [0, 1, 2].map((k) => point >> k & 1).join(""));
      const symbol = recognise({ fanins: [0, 1, 2], cubes, onSet: true });
      if (!symbol) continue;
      const word = SYMBOLS[symbol.kind](
        symbol.inputs.map(({ net, inverted }) => PATTERNS[net] ^ -Boolean(inverted)),
      );
      assertEquals((word ^ -symbol.inverts) & 255, table);
      counts[symbol.kind]++;
    }
    // Three selects, two orders of the data, and four choices of their phases.
    assertEquals([counts.xor, counts.mux], [2, 24]);
  });

  it("draws a cover as inverters, shared products and sums, on rails", () => {
    const cubes = [{ inputs: "10", outputs: "11" }, { inputs: "01", outputs: "1~" }];
    const cover = { kind: "cover", ...anonymousPorts(2, 2), cubes, rest: "off" };
    assertEquals(kindsOf(cover), "input input buffer and buffer and or output output");
    assertEquals(kindsOf(toNetwork(cover), "luts"), "input input box box output output");
    forAll(arbitraryCover({ latches: false }), (cover) => assert(twoLevelsOf(circuitSchematic(cover).parts)));
  });

  it("gives a register a pin for each control, and a box one for each bit", () => {
    const controls = [
      { action: "reset", signal: "rst", activeLow: true, asynchronous: true },
      { action: "enable", signal: "x0" },
    ];
    const pins = [{ name: "A", direction: "input", range: [1, 0], width: 2 }, {
      name: "Y",
      direction: "output",
      width: 1,
    }];
    const { parts } = circuitSchematic({
      kind: "network",
      ...anonymousPorts(3, 4),
      latches: [{ init: 0, type: "fe", clock: "clk", controls }],
      boxes: [{ type: "rom", name: "u0", pins }],
      nodes: [],
      drivers: [2, 2, 0, 1],
    });
    const source = (net) => parts.find(({ outputs }) => outputs.some((pin) => pin.net === net)).name;
    const wiring = (wanted) =>
      parts.find(({ kind }) => kind === wanted).inputs
        .map(({ name = ">", net, inverted }) => `${name}=${inverted ? "!" : ""}${source(net)}`).join(" ");
    assertEquals(wiring("register"), "D=u0 CLR=!rst EN=x0 >=!clk");
    assertEquals(wiring("box"), "A[0]=x0 A[1]=x1");
  });

  it("finds the slowest path by the cells' delays, and otherwise by levels", () => {
    const gate = (fanins, ...delays) => {
      const sop = { cubes: ["11"], onSet: true };
      return {
        ...sop,
        fanins,
        cell: delays.length ? { ...sop, name: "and2", pins: ["a", "b"], delays } : undefined,
      };
    };
    const slowest = (...nodes) => {
      const { parts } = circuitSchematic({ kind: "network", ...anonymousPorts(2, 1), nodes, drivers: [5] });
      const { pins, length } = timeParts(parts).path;
      return [pins.map(([part, pin]) => parts[part].inputs[pin].net), length];
    };
    assertEquals(slowest(gate([0, 1]), gate([2, 1]), gate([0, 1]), gate([4, 3])), [[5, 3, 2, 0], "3 levels"]);
    assertEquals(slowest(gate([0, 1], 1, 1), gate([2, 1], 1, 1), gate([0, 1], 1, 4), gate([4, 3], 0.5, 1)), [
      [5, 4, 1],
      "2 levels, delay 4.5",
    ]);
  });

  it("makes up no name that the network uses", () => {
    const node = { fanins: [0], cubes: ["0"], onSet: true };
    const names = signalNames({ inputs: ["n1"], outputs: ["y"], nodes: [node, node], drivers: [2] });
    assert(new Set(names).size === 3 && names[2] === "y");
  });
});
