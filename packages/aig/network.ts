import type { Logic, LogicNode, Network, Ports, Sop } from "@logos-stream/mbd-core";
import { constantNode, portsOf } from "@logos-stream/mbd-core/unstable";
import { Aig, TRUE } from "./aig.ts";
import { pruneAig } from "./structure.ts";

/** Adds a function of the literals `fanins` to a graph, and returns its literal. */
export type SopBuilder = (aig: Aig, sop: Sop, fanins: readonly number[]) => number;

/** Adds a sum of products as it stands, with a balanced tree per cube and one for the sum. */
export function addSop(aig: Aig, sop: Sop, fanins: readonly number[]): number {
  const products = sop.cubes.map((cube) => {
    const literals: number[] = [];
    for (let k = 0; k < cube.length; k++) {
      if (cube[k] !== "-") literals.push(cube[k] === "1" ? fanins[k] : fanins[k] ^ 1);
    }
    return aig.andAll(literals);
  });
  return aig.orAll(products) ^ (sop.onSet ? 0 : 1);
}

/** Adds logic over the literals `inputs`, and returns the literal of every signal, inputs first. */
export function addLogic(
  aig: Aig,
  logic: Logic,
  inputs: readonly number[] = aig.inputs(),
  build: SopBuilder = addSop,
): number[] {
  const signals = [...inputs];
  for (const node of logic.nodes) signals.push(build(aig, node, node.fanins.map((fanin) => signals[fanin])));
  return signals;
}

/** A graph with one output per driver and no unused node. */
export function logicToAig(logic: Logic, inputCount: number, build: SopBuilder = addSop): Aig {
  const aig = new Aig(inputCount, logic.nodes.length);
  const signals = addLogic(aig, logic, aig.inputs(), build);
  return pruneAig(aig, logic.drivers.map((driver) => signals[driver]));
}

/** A network's logic as a graph. Its don't cares are left out; `logicToAig` converts those. */
export function networkToAig(network: Network, build: SopBuilder = addSop): Aig {
  return logicToAig(network, network.inputs.length, build);
}

const AND_CUBES = [["11"], ["01"], ["10"], ["00"]];

/** A graph as two-input nodes. AND node `n` becomes signal `n - 1`; inverters and constants follow. */
export function aigToLogic(aig: Aig): Logic {
  const nodes: LogicNode[] = [];
  for (let node = aig.firstAnd; node < aig.size; node++) {
    const a = aig.fanin0(node), b = aig.fanin1(node);
    nodes.push({ fanins: [(a >> 1) - 1, (b >> 1) - 1], cubes: AND_CUBES[a & 1 | (b & 1) << 1], onSet: true });
  }
  const added = new Map<number, number>();
  const drivers = aig.outputs.map((output) => {
    if (output > TRUE && (output & 1) === 0) return (output >> 1) - 1;
    if (!added.has(output)) {
      added.set(output, aig.inputCount + nodes.length);
      const inverter = { fanins: [(output >> 1) - 1], cubes: ["0"], onSet: true };
      nodes.push(output > TRUE ? inverter : constantNode(output === TRUE));
    }
    return added.get(output)!;
  });
  return { nodes, drivers };
}

/** A graph as a network of two-input nodes with the given ports, and no don't cares. */
export function aigToNetwork(aig: Aig, ports: Ports): Network {
  return { kind: "network", ...portsOf(ports), ...aigToLogic(aig) };
}
