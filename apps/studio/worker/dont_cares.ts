import { type Diagram, type Logic, type LogicNode, type Network, not } from "@logos-stream/mbd-core";
import { anonymousPorts, Budget, Manager, pruneLogic } from "@logos-stream/mbd-core/unstable";
import { buildInto, depthFirstOrder } from "@logos-stream/ordering/unstable";

/** A click deserves an answer within a few seconds. */
const MOST_NODES = 400_000, WORK = 2e7;

/**
 * Logic over a network's inputs and then one more input per pin of a node. Its first output is 1 where the pins
 * have those values, and its second where, besides, inverting the node would spoil an output.
 */
function probe(network: Network, signal: number, pins: number[]): Network {
  const own = network.inputs.length, inputCount = own + pins.length, nodes: LogicNode[] = [];
  const add = (fanins: number[], ...cubes: string[]): number =>
    inputCount + nodes.push({ fanins, cubes, onSet: true }) - 1;
  /** Returns the signals of a copy of `logic`, in which the signal `inverted` has the opposite value. */
  const copy = (logic: Logic, inverted?: number): number[] => {
    const signals = [...network.inputs.keys()];
    for (const { fanins, cubes, onSet } of logic.nodes) {
      const node = {
        fanins: fanins.map((fanin) => signals[fanin]),
        cubes,
        onSet: onSet !== (signals.length === inverted),
      };
      signals.push(inputCount + nodes.push(node) - 1);
    }
    return signals;
  };
  const { dontCares } = network,
    plain = copy(network),
    inverted = copy(network, signal),
    free = dontCares && copy(dontCares);
  const reached = new Set([signal]);
  network.nodes.forEach(({ fanins }, k) =>
    fanins.some((fanin) => reached.has(fanin)) && reached.add(own + k)
  );

  let spoiled = add([]);
  network.drivers.forEach((driver, output) => {
    if (!reached.has(driver)) return;
    const isFree = free ? free[dontCares.drivers[output]] : add([]);
    spoiled = add([spoiled, plain[driver], inverted[driver], isFree], "1---", "-100", "-010");
  });
  const occurs = pins.reduce((all, pin, k) => add([all, plain[pin], own + k], "100", "111"), add([], ""));
  const logic = pruneLogic({ nodes, drivers: [occurs, add([occurs, spoiled], "11")] }, inputCount);
  return { kind: "network", ...anonymousPorts(inputCount, 2), ...logic };
}

/**
 * The don't cares of the node behind `signal`, over its distinct fanins `pins`. The first output is 1 for the
 * patterns that never occur, and the second for those that occur but that no output ever shows.
 *
 * @throws {LimitError} If the diagrams grow too large.
 */
export function nodeDontCares(network: Network, signal: number, pins: number[]): Diagram {
  const logic = probe(network, signal, pins), own = network.inputs.length;
  const manager = new Manager(depthFirstOrder(logic), { maxNodes: MOST_NODES, budget: new Budget(WORK) });
  const built = buildInto(manager, logic), inputs = manager.cube([...network.inputs.keys()]);
  const [occurs, matters] = built.map((root) => manager.exists(root, inputs));
  const { nodes, roots, order } = manager.toDiagram([not(occurs), manager.and(occurs, not(matters))], logic);
  return {
    kind: "diagram",
    ...anonymousPorts(pins.length, 2),
    order: order.filter((input) => input >= own).map((input) => input - own),
    nodes: nodes.map((value, at) => at % 3 === 0 ? value - own : value),
    roots,
  };
}
