import { sopToTable, tableToOnSet } from "@logos-stream/aig/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import {
  type Costs,
  FIRST_INPUT,
  firstGate,
  Gate,
  isBox,
  type Netlist,
} from "@logos-stream/netlist/unstable";
import { NetlistBuilder, nodeCount } from "@logos-stream/netlist/unstable";
import { faninsOf, tableOf } from "./restructuring/cone.ts";

/** Whether no node has more than `maxFanins` distinct fanins. */
export function fitsGates(logic: Logic, maxFanins: number): boolean {
  return logic.nodes.every(({ fanins }) => fanins.length <= maxFanins || new Set(fanins).size <= maxFanins);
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

/** Logic whose nodes are narrow enough as programmable gates, at most one for each. `arrivals` has one time per input. */
export function logicToNetlist(logic: Logic, costs: Costs, arrivals: Float64Array): Netlist {
  const builder = new NetlistBuilder(costs, arrivals.length, arrivals);
  const literals = Array.from(arrivals, (_, position) => builder.input(position));
  const gate = new Gate();
  for (const given of logic.nodes) {
    const node = withDistinctFanins(given);
    const size = node.fanins.length;
    literals.push(
      builder.add(gate.set(size, node.fanins.map((fanin) => literals[fanin]), sopToTable(node, size))),
    );
  }
  return builder.finish(logic.drivers.map((driver) => literals[driver]));
}

/** How the inputs and the boxes of a netlist stand among those of a design. */
export interface InputLayout {
  /** The number of the design's inputs. */
  readonly count: number;
  /** The position of each input of the netlist. A box's is the complement of its kind. */
  readonly positions: readonly number[];
}

/** One node per gate, with its fanins in the order of its pins. `nodeOf` may say what a gate is an instance of. */
export function netlistToLogic(
  netlist: Netlist,
  layout: InputLayout = { count: netlist.inputCount, positions: [] },
  nodeOf: (node: number) => Omit<LogicNode, "fanins"> = (node) =>
    tableToOnSet(tableOf(netlist, node), netlist.faninCounts[node]),
): Logic {
  const nodes: LogicNode[] = [];
  const signals = new Int32Array(nodeCount(netlist)).fill(-1);
  const signalOf = (node: number): number => {
    // Besides the constants, this meets boxes that only join the pins of a wider one, and on which no function depends.
    if (signals[node] < 0) signals[node] = layout.count + nodes.push(constantNode(node === 1)) - 1;
    return signals[node];
  };
  for (let node = FIRST_INPUT; node < signals.length; node++) {
    if (node < firstGate(netlist)) signals[node] = layout.positions[node - FIRST_INPUT] ?? node - FIRST_INPUT;
    else if (!isBox(netlist, node)) {
      const fanins = Array.from(faninsOf(netlist, node), signalOf);
      signals[node] = layout.count + nodes.push({ fanins, ...nodeOf(node) }) - 1;
    } else if (~netlist.kinds[node] < layout.count) signals[node] = ~netlist.kinds[node];
  }
  return { nodes, drivers: Array.from(netlist.outputs, signalOf) };
}
