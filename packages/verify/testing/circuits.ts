import fc from "fast-check";
import type { Circuit, LogicNode, Network } from "@logos-stream/mbd-core";
import { toNetwork } from "@logos-stream/mbd-core";
import { arbitraryCircuit, truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";

const AND = ["11"], OR = ["1-", "-1"], XOR = ["01", "10"];

/** A network from gates written as `name: ["fanin fanin", "cube", "cube"]`, one a line. */
export function netlist(inputs: string, outputs: string, gates: Record<string, string[]>): Network {
  const names = [...inputs.split(" "), ...Object.keys(gates)];
  const signals = (list: string): number[] => list.split(" ").map((name) => names.indexOf(name));
  return {
    kind: "network",
    name: "top",
    inputs: inputs.split(" "),
    outputs: outputs.split(" "),
    latches: [],
    nodes: Object.entries(gates).map(([name, [fanins, ...cubes]], k) => (
      { name, fanins: signals(fanins), cubes, onSet: true, line: k + 1 }
    )),
    drivers: signals(outputs),
  };
}

type AddGate = (cubes: string[], ...fanins: number[]) => number;

function generate(inputCount: number, build: (gate: AddGate) => number[]): Network {
  const nodes: LogicNode[] = [];
  const drivers = build((cubes, ...fanins) =>
    inputCount + nodes.push({ name: `g${nodes.length}`, fanins, cubes, onSet: true }) - 1
  );
  return { kind: "network", ...anonymousPorts(inputCount, drivers.length), nodes, drivers };
}

function addWords(gate: AddGate, a: number[], b: number[], style: "majority" | "propagate"): number[] {
  const sum = [gate(XOR, a[0], b[0])];
  let carry = gate(AND, a[0], b[0]);
  for (let k = 1; k < a.length; k++) {
    if (style === "majority") {
      sum.push(gate(["100", "010", "001", "111"], a[k], b[k], carry));
      carry = gate(["11-", "1-1", "-11"], a[k], b[k], carry);
    } else {
      const propagate = gate(XOR, a[k], b[k]);
      sum.push(gate(XOR, propagate, carry));
      carry = gate(OR, gate(AND, a[k], b[k]), gate(AND, propagate, carry));
    }
  }
  return [...sum, carry];
}

function operands(bits: number): number[][] {
  return [0, bits].map((start) => Array.from({ length: bits }, (_, k) => start + k));
}

/** A ripple-carry adder, from three-input nodes or from two-input gates. */
export function adder(bits: number, style: "majority" | "propagate"): Network {
  const [a, b] = operands(bits);
  return generate(2 * bits, (gate) => addWords(gate, a, b, style));
}

/** An array multiplier. Swapping its operands keeps the function and leaves almost no inner signal alike. */
export function multiplier(bits: number, swapped: boolean): Network {
  const [a, b] = swapped ? operands(bits).reverse() : operands(bits);
  return generate(2 * bits, (gate) => {
    let upper = a.map(() => gate([]));
    const lower = b.map((factor) => {
      const sum = addWords(gate, upper, a.map((bit) => gate(AND, bit, factor)), "propagate");
      upper = sum.slice(1);
      return sum[0];
    });
    return [...lower, ...upper];
  });
}

/** A circuit, and a copy in which one node has lost a cube and which may have lost the don't cares. */
export function arbitraryPair(): fc.Arbitrary<[Circuit, Network]> {
  return fc.tuple(arbitraryCircuit(), fc.nat(99), fc.boolean()).map(([spec, pick, keepsDontCares]) => {
    const { nodes, dontCares, ...rest } = toNetwork(spec), at = pick % nodes.length;
    const changed = nodes.with(at, { ...nodes[at], cubes: nodes[at].cubes.slice(1) });
    return [spec, { ...rest, nodes: changed, dontCares: keepsDontCares ? dontCares : undefined }];
  });
}

/** Whether truth tables show `impl` to be defined and equal to `spec` wherever that cares. */
export function isImplementation(spec: Circuit, impl: Circuit): boolean {
  const actual = truthTables(impl);
  return truthTables(spec).every((table, k) =>
    [...table].every((mark, at) => mark === "-" || mark === actual[k][at])
  );
}
