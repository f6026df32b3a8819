import { sopToTable, tableToOnSet } from "@logos-stream/aig/unstable";
import type { Logic, LogicNode, Network } from "@logos-stream/mbd-core";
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
import type { Target } from "./target.ts";

/** Whether no node has more than `maxFanins` distinct fanins. */
function fitsGates(logic: Logic, maxFanins: number): boolean {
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

/** A network gate for gate, if the target can build each of its nodes. */
export function givenNetlist(network: Network, target: Target, arrivals: Float64Array): Netlist | undefined {
  if (!target.programmable) return target.tactics?.adopt?.(network);
  return fitsGates(network, target.maxFanins) ? logicToNetlist(network, target, arrivals) : undefined;
}

/** How the inputs and the boxes of a netlist stand among those of a design. */
export interface InputLayout {
  /** The number of the design's inputs. */
  readonly count: number;
  /** The position of each input of the netlist. A box's is the complement of its kind. */
  readonly positions: readonly number[];
}

/** What the nodes of a netlist become in logic. */
export interface NodeMaker {
  constant(value: boolean): LogicNode;
  /** `fanins` has the signal at each pin, and `constant` gives that of a constant. */
  gate(node: number, fanins: number[], constant: (value: boolean) => number): LogicNode;
}

/** One node per gate: by default its table as cubes, with its fanins in the order of its pins. */
export function netlistToLogic(
  netlist: Netlist,
  layout: InputLayout = { count: netlist.inputCount, positions: [] },
  maker: NodeMaker = {
    constant: constantNode,
    gate: (node, fanins) => ({ fanins, ...tableToOnSet(tableOf(netlist, node), fanins.length) }),
  },
): Logic {
  const nodes: LogicNode[] = [];
  const signals = new Int32Array(nodeCount(netlist)).fill(-1);
  const signalOf = (node: number): number => {
    // Besides the constants, this meets boxes that only join the pins of a wider one, and on which no function depends.
    if (signals[node] < 0) signals[node] = layout.count + nodes.push(maker.constant(node === 1)) - 1;
    return signals[node];
  };
  for (let node = FIRST_INPUT; node < signals.length; node++) {
    if (node < firstGate(netlist)) signals[node] = layout.positions[node - FIRST_INPUT] ?? node - FIRST_INPUT;
    else if (!isBox(netlist, node)) {
      const fanins = Array.from(faninsOf(netlist, node), signalOf);
      const made = maker.gate(node, fanins, (value) => signalOf(+value));
      signals[node] = layout.count + nodes.push(made) - 1;
    } else if (~netlist.kinds[node] < layout.count) signals[node] = ~netlist.kinds[node];
  }
  return { nodes, drivers: Array.from(netlist.outputs, signalOf) };
}
