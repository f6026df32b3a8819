import { flipVariable, notTable, sopToTable, tableToSop } from "@logos-stream/aig/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import { NetlistBuilder } from "./builder.ts";
import { firstLut, type Netlist } from "./netlist.ts";

/** Whether no node has more than `lutSize` distinct fanins. */
export function fitsLuts(logic: Logic, lutSize: number): boolean {
  return logic.nodes.every(({ fanins }) => fanins.length <= lutSize || new Set(fanins).size <= lutSize);
}

/** The same node with each fanin listed once. */
function withDistinctFanins(node: LogicNode): LogicNode {
  const fanins = [...new Set(node.fanins)];
  if (fanins.length === node.fanins.length) return node;
  const cubes = node.cubes.flatMap((cube) => {
    const marks = fanins.map(() => "-");
    for (let k = 0; k < cube.length; k++) {
      const column = fanins.indexOf(node.fanins[k]);
      if (marks[column] === "-") marks[column] = cube[k];
      else if (cube[k] !== "-" && cube[k] !== marks[column]) return [];
    }
    return [marks.join("")];
  });
  return { fanins, cubes, onSet: node.onSet };
}

/** Logic whose nodes are narrow enough, with at most one LUT for each. */
export function logicToNetlist(logic: Logic, inputCount: number): Netlist {
  const builder = new NetlistBuilder(inputCount), signals = builder.sources().slice(1);
  for (const node of logic.nodes.map(withDistinctFanins)) {
    signals.push(
      builder.add(node.fanins.map((fanin) => signals[fanin]), sopToTable(node, node.fanins.length)),
    );
  }
  return builder.finish(logic.drivers.map((driver) => signals[driver]));
}

/** One node per LUT, in the phase that the outputs want. A LUT that they want in both phases is repeated. */
export function netlistToLogic(netlist: Netlist): Logic {
  const first = firstLut(netlist), wanted = new Set(netlist.outputs);
  const phaseOf = (node: number): number =>
    node >= first && wanted.has(2 * node + 1) && !wanted.has(2 * node) ? 1 : 0;
  const nodeFor = (literal: number): LogicNode => {
    if (literal < 2) return constantNode(literal === 1);
    if (literal >> 1 < first) return { fanins: [(literal >> 1) - 1], cubes: ["0"], onSet: true };
    const lut = netlist.luts[(literal >> 1) - first];
    const table = literal & 1 ? notTable(lut.table) : lut.table.slice();
    lut.fanins.forEach((fanin, k) => phaseOf(fanin) && flipVariable(table, k));
    return { fanins: lut.fanins.map((fanin) => fanin - 1), ...tableToSop(table, lut.fanins.length) };
  };

  const nodes = netlist.luts.map((_, k) => nodeFor(2 * (first + k) + phaseOf(first + k)));
  const signals = new Map<number, number>();
  for (const literal of wanted) {
    const exists = literal > 1 && (literal & 1) === phaseOf(literal >> 1);
    signals.set(literal, exists ? (literal >> 1) - 1 : netlist.inputCount + nodes.push(nodeFor(literal)) - 1);
  }
  return { nodes, drivers: netlist.outputs.map((literal) => signals.get(literal)!) };
}
