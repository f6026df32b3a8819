import {
  type Cover,
  type Cube,
  type Logic,
  type Machine,
  type Network,
  type StateCode,
  toNetwork,
} from "@logos-stream/mbd-core";
import { anonymousPorts, portsOf } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import { type Encoding, type Realization, specificationOf } from "./encoding.ts";

/** Each source state's code: that of the first class that holds it. A state that was dropped has none. */
export function stateCodesOf(machine: Machine, classes: number[][], codes: string[]): StateCode[] {
  const found: (string | undefined)[] = machine.states.map(() => undefined);
  classes.forEach((members, k) => members.forEach((state) => found[state] ??= codes[k]));
  return found.flatMap((code, state) => code === undefined ? [] : [{ state: machine.states[state], code }]);
}

/** Names for the state bits that no port has. */
function bitNames(machine: Machine, stem: string, bits: number): string[] {
  const ports = [...machine.inputs, ...machine.outputs];
  while (ports.some((name) => name.startsWith(stem))) stem += "_";
  return range(bits).map((bit) => stem + bit);
}

/** The PLA alone: inputs before present-state bits, and next-state bits before outputs. */
export function toPla(machine: Machine, { codes, terms }: Realization, stateCodes: StateCode[]): Cover {
  const bits = codes[0].length;
  return {
    kind: "cover",
    ...portsOf(machine),
    inputs: [...machine.inputs, ...bitNames(machine, "state", bits)],
    outputs: [...bitNames(machine, "next", bits), ...machine.outputs],
    stateCodes,
    cubes: terms,
    rest: "off",
  };
}

/** Rows with the columns of a PLA as a network's logic, whose outputs come before its next-state bits. */
function rowsToNetwork({ table, codes }: Encoding, rows: Cube[], rest: Cover["rest"]): Network {
  const bits = codes[0].length;
  const cubes = rows.map(({ inputs, outputs }) => ({
    inputs,
    outputs: outputs.slice(bits) + outputs.slice(0, bits),
  }));
  return toNetwork({
    kind: "cover",
    ...anonymousPorts(table.inputCount + bits, table.outputCount + bits),
    cubes,
    rest,
  });
}

/** The logic of an encoding's terms, with a node for each output and next-state bit. */
export function termLogic(found: Realization): Logic {
  const { nodes, drivers } = rowsToNetwork(found, found.terms, "off");
  return { nodes, drivers };
}

/** Logic for an encoding as a circuit. Unused codes, and all else that the table leaves open, are don't cares. */
export function toCircuit(encoding: Encoding, { nodes, drivers }: Logic): Network {
  const { dontCares, ...ports } = rowsToNetwork(encoding, specificationOf(encoding), "dont-care");
  return { ...ports, nodes, drivers, ...(dontCares ? { dontCares } : {}) };
}

/** The same with the machine's names and its latches. Without other logic, it has that of the PLA. */
export function toSequential(
  machine: Machine,
  found: Realization,
  stateCodes: StateCode[],
  logic?: Logic,
): Network {
  const [powerUp] = found.codes;
  const outputs = [...machine.outputs, ...bitNames(machine, "next", powerUp.length)];
  const { nodes, drivers } = termLogic(found);
  return {
    ...toCircuit(found, logic ?? { nodes: nodes.map((node, k) => ({ ...node, name: outputs[k] })), drivers }),
    ...portsOf(machine),
    inputs: [...machine.inputs, ...bitNames(machine, "state", powerUp.length)],
    outputs,
    latches: [...powerUp].map((mark) => ({ init: mark === "1" ? 1 : 0 })),
    stateCodes,
  };
}
