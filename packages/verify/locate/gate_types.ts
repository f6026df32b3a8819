import type { LogicNode } from "@logos-stream/mbd-core";
import { typeKey } from "./netlist.ts";

/** Parity takes 2^(n-1) cubes, so wider exclusive ors are not tried. */
const MAX_PARITY_INPUTS = 4;

/** The usual gates over some fanins, by name. */
export function standardGates(fanins: readonly number[]): Map<string, LogicNode> {
  const width = fanins.length, gates = new Map<string, LogicNode>();
  const add = (name: string, complement: string, cubes: string[]): void => {
    gates.set(name, { fanins, cubes, onSet: true }).set(complement, { fanins, cubes, onSet: false });
  };
  if (width === 0) add("constant 1", "constant 0", [""]);
  if (width === 1) add("a buffer", "an inverter", ["1"]);
  if (width < 2) return gates;
  add("AND", "NAND", ["1".repeat(width)]);
  add("NOR", "OR", ["0".repeat(width)]);
  if (width > MAX_PARITY_INPUTS) return gates;
  const minterms = Array.from({ length: 2 ** width }, (_, k) => k.toString(2).padStart(width, "0"));
  add("XOR", "XNOR", minterms.filter((minterm) => minterm.replaceAll("0", "").length % 2 === 1));
  return gates;
}

/** A gate's cell or usual name, or else its function of the named signals. */
export function describeGate(gate: LogicNode, nameOf: (signal: number) => string): string {
  if (gate.cell) return gate.cell.name;
  const key = typeKey(gate);
  for (const [name, standard] of standardGates(gate.fanins)) if (typeKey(standard) === key) return name;
  return formulaOf(gate, nameOf);
}

/** A gate's function as a sum of products of the named signals. */
export function formulaOf({ fanins, cubes, onSet }: LogicNode, nameOf: (signal: number) => string): string {
  const product = (cube: string): string =>
    fanins.flatMap((fanin, pin) => cube[pin] === "-" ? [] : [(cube[pin] === "0" ? "!" : "") + nameOf(fanin)])
      .join(" & ") || "1";
  const sum = cubes.map(product).join(" | ") || "0";
  return onSet ? sum : `!(${sum})`;
}
