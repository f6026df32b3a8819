import fc from "fast-check";
import type { Cell, Circuit, Latch, Machine, Network } from "@logos-stream/mbd-core";
import { arbitraryNetwork, type Shape } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { LIBRARY } from "./helpers.ts";

/** Names that some format cannot spell, or that collide once it has. */
// deno-fmt-ignore
export const HOSTILE_NAMES = [
  "a<0>", "a[0]", "a[1]", "a[2]", "a", "a_0_", "1GAT(0)", "1GAT_0_", "v4.1", "$true", "$false", "module", "wire",
  "end", "a b", "a_b", "a_b_1", " a", "a\tb", "a\nb", 'say "x"', "it's", "'0", "</script>", "=1+1", "-a", "@a", "a,b",
  "a;b", "#a", "a#b", "a\\", "\\a", ".names", ".e", ":equations", "0", "1", "22", "x", "X", "-", "*", "|", "ANY", "TRUE",
  "", "%", "%41", "größe", "入力", "😀", "a\u00a0b", "\ufeffa", "INORDER", "INPUT", "vdd", "gnd", "n3", "n4", "g5", "x0",
  "y0", "clock", "a//b", "a/*b", "`a", "(*a", "a=b", "{", "c", "aag 1 1 0 0 0", "__proto__", "constructor",
];

/** The design with hostile names for itself, its ports and its nodes. An output may share any of them. */
export function withHostileNames<Design extends Circuit | Machine>(
  designs: fc.Arbitrary<Design>,
): fc.Arbitrary<Design> {
  const name = fc.constantFrom(...HOSTILE_NAMES);
  return fc.tuple(
    designs,
    fc.uniqueArray(name, { minLength: 12, maxLength: 12 }),
    fc.array(name, { minLength: 24, maxLength: 24 }),
  )
    .map(([design, distinct, others]) => ({
      ...design,
      name: others[0],
      anonymous: undefined,
      inputs: distinct.slice(0, design.inputs.length),
      outputs: others.slice(1, 1 + design.outputs.length),
      ...(design.kind === "machine" ? { states: distinct.slice(-design.states.length) } : {}),
      ...(design.kind === "network"
        ? { nodes: design.nodes.map((node, k) => k % 2 ? node : { ...node, name: others[7 + k] }) }
        : {}),
    }));
}

/** Networks whose latches have every type, and clocks that are inputs, outside signals or computed. */
export function arbitraryClocked(): fc.Arbitrary<Network> {
  const control = fc.record({
    type: fc.constantFrom<Latch["type"]>("re", "fe", "ah", "al"),
    clock: fc.constantFrom("x0", "outside", "gated"),
  });
  return fc.tuple(arbitraryNetwork({ dontCares: false }), control, control).map(([network, ...controls]) => {
    const latches = network.latches.map((latch, k) => ({ ...latch, ...controls[k] }));
    const stateCodes = [{ state: "at rest", code: "0-" }];
    if (!latches.some(({ clock }) => clock === "gated")) return { ...network, latches, stateCodes };
    const { inputs, outputs, nodes, drivers } = network;
    return {
      ...network,
      latches,
      outputs: [...outputs, "gated"],
      nodes: [...nodes, { fanins: [drivers[0]], cubes: ["0"], onSet: true }],
      drivers: [...drivers, inputs.length + nodes.length],
      computedClocks: 1,
    };
  });
}

/** Networks in which every node with fanins is a library cell or a multiplexer cell. */
export function arbitraryMapped(shape: Shape = {}): fc.Arbitrary<Network> {
  return arbitraryNetwork({ ...shape, dontCares: false }).map((network) => ({
    ...network,
    nodes: network.nodes.map((node) => {
      if (node.fanins.length === 0) return node;
      const cell: Cell = LIBRARY.cells[2 - node.fanins.length] ?? MUX_CELL;
      return {
        fanins: cell.pins.map((_, k) => node.fanins[k % node.fanins.length]),
        cubes: cell.cubes,
        onSet: cell.onSet,
        cell,
      };
    }),
  }));
}

/** Machines with at most one row for each state and input pattern, in any order, and states without rows. */
export function arbitraryMachine(): fc.Arbitrary<Machine> {
  return fc.tuple(fc.nat(2), fc.nat(2), fc.integer({ min: 1, max: 4 })).chain(([inputs, outputs, count]) => {
    const marks = (alphabet: string, length: number): fc.Arbitrary<string> =>
      fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
    const row = fc.record({
      inputs: marks("01", inputs),
      from: fc.nat(count - 1),
      to: fc.integer({ min: -1, max: count - 1 }),
      outputs: marks("01-", outputs),
    }, { noNullPrototype: true });
    return fc.record({
      transitions: fc.uniqueArray(row, { selector: ({ inputs, from }) => `${inputs} ${from}`, maxLength: 8 }),
      reset: fc.option(fc.nat(count - 1), { nil: undefined, freq: 2 }),
    }).map((table): Machine => ({
      kind: "machine",
      ...anonymousPorts(inputs, outputs),
      states: Array.from({ length: count }, (_, k) => `s${k}`),
      ...table,
    }));
  });
}
