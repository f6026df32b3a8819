import { netlistToLogic } from "@logos-stream/mapping/unstable";
import { InputError, type Logic } from "@logos-stream/mbd-core";
import { evaluateSop, instanceOutputs, isWire, pruneLogic } from "@logos-stream/mbd-core/unstable";
import { emptyGates, FIRST_INPUT, Gate, type Netlist, resizedGates } from "@logos-stream/netlist/unstable";
import { constantOf, instanceOf } from "../to_logic.ts";
import type { CellModel } from "./model.ts";

/**
 * Cell instances as a netlist, gate for gate, with the node of each signal.
 *
 * @throws {InputError} If a node is no cell, wire or constant.
 */
export function instancesToNetlist(
  logic: Logic,
  inputCount: number,
  model: CellModel,
): { netlist: Netlist; nodes: number[] } {
  const nodes = Array.from({ length: inputCount }, (_, input) => FIRST_INPUT + input);
  const outputsOf = instanceOutputs(logic.nodes);
  const macros = new Map(model.library.macros?.map(({ name, gates = [] }) => [name, gates]));
  // An output that nothing reads still has its share of the cell's load.
  const unused = logic.nodes.flatMap(({ cell, fanins }, node) => {
    const used = outputsOf(node).map((own) => logic.nodes[own].cell!.output);
    const all = used.length > 0 && macros.get(cell!.name) || [];
    return all.filter(({ output }) => !used.includes(output)).map((gate) => ({
      ...gate,
      cell: gate,
      fanins,
    }));
  });
  const gates = emptyGates(FIRST_INPUT + inputCount + logic.nodes.length + unused.length);
  const gate = new Gate();
  let size = FIRST_INPUT + inputCount;
  for (const node of [...logic.nodes, ...unused]) {
    const fanins = node.fanins.map((fanin) => nodes[fanin]);
    if (fanins.length === 0) nodes.push(evaluateSop(node, [], []) & 1);
    else if (node.cell) {
      const kind = model.kindOf(node.cell);
      gate.set(kind.id, fanins, kind.table).store(gates, size);
      nodes.push(size++);
    } else if (isWire(node)) nodes.push(fanins[0]);
    else {
      const which = node.name === undefined ? "some logic" : `signal ${node.name}`;
      throw new InputError(`only cells can be timed, and ${which} is not one; run map --library first`);
    }
  }
  const outputs = Int32Array.from(logic.drivers, (driver) => nodes[driver]);
  nodes.length -= unused.length;
  return { netlist: { ...resizedGates(gates, size), inputCount, outputs }, nodes };
}

/** A netlist of cells as instances. A constant comes from a tie cell, if the library has one. */
export function netlistToInstances(netlist: Netlist, model: CellModel): Logic {
  const logic = netlistToLogic(netlist, undefined, {
    constant: (value) => constantOf(model.library, value),
    gate: (node, fanins) => instanceOf(model.kinds[netlist.kinds[node]].cell, fanins),
  });
  return pruneLogic(logic, netlist.inputCount);
}
