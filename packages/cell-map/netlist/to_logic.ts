import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import { type Form, TIED_HIGH } from "../matching/forms.ts";
import { Netlist } from "./netlist.ts";

/** A netlist as cell instances, its inverters spelled out. */
export function netlistToLogic(netlist: Netlist): Logic {
  const { inputCount, matcher } = netlist, nodes: LogicNode[] = [];
  const signalOf = new Int32Array(netlist.readers.length), constants = new Map<boolean, number>();
  const add = (node: LogicNode): number => inputCount + nodes.push(node) - 1;

  function constant(value: boolean): number {
    if (!constants.has(value)) {
      const { cell } = matcher.forms.find(({ variables, table }) =>
        variables === 0 && (table[0] !== 0) === value
      )!;
      constants.set(
        value,
        add(cell ? { fanins: [], cubes: cell.cubes, onSet: cell.onSet, cell } : constantNode(value)),
      );
    }
    return constants.get(value)!;
  }

  function instantiate({ cell, wiring, variables, table }: Form, sources: number[]): number {
    if (variables === 0) return constant(table[0] !== 0);
    if (!cell) return sources[0];
    const fanins = wiring.map((variable) =>
      variable < 0 ? constant(variable === TIED_HIGH) : sources[variable]
    );
    return add({ fanins, cubes: cell.cubes, onSet: cell.onSet, cell });
  }

  netlist.gates.forEach((gate, signal) => {
    if (!netlist.isUsed(signal)) return;
    const native = netlist.native(signal);
    signalOf[native] = gate
      ? instantiate(gate.match.form, gate.leaves.map((_, k) => signalOf[Netlist.source(gate, k)]))
      : signal;
    if (netlist.readers[native ^ 1] > 0) {
      signalOf[native ^ 1] = instantiate(matcher.inverter, [signalOf[native]]);
    }
  });
  return { nodes, drivers: netlist.outputs.map((output) => signalOf[output]) };
}
