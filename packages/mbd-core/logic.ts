import type { Cell, Latch, Logic, LogicNode, Sop } from "./design.ts";
import { instanceOutputs } from "./instances.ts";

/** A node that is always `value`. */
export function constantNode(value: boolean): LogicNode {
  return { fanins: [], cubes: value ? [""] : [], onSet: true };
}

/** Whether a node is a constant or a buffer, which costs nothing in a mapped netlist. */
export function isWire(node: LogicNode): boolean {
  if (node.cell) return false;
  if (node.fanins.length === 0) return true;
  return node.cubes.length === 1 && node.cubes[0] === (node.onSet ? "1" : "0");
}

/** A function's value on 32 patterns at once; `words[fanins[k]]` holds the values of its `k`-th fanin. */
export function evaluateSop(sop: Sop, fanins: ArrayLike<number>, words: ArrayLike<number>): number {
  let sum = 0;
  for (const cube of sop.cubes) {
    let product = -1;
    for (let k = 0; k < cube.length && product !== 0; k++) {
      if (cube[k] === "1") product &= words[fanins[k]];
      else if (cube[k] === "0") product &= ~words[fanins[k]];
    }
    sum |= product;
  }
  return sop.onSet ? sum : ~sum;
}

/** Every signal's value on 32 patterns at once, given one word per input. */
export function evaluateLogic(logic: Logic, inputs: ArrayLike<number>): Int32Array {
  const words = new Int32Array(inputs.length + logic.nodes.length);
  words.set(inputs);
  logic.nodes.forEach((node, k) => words[inputs.length + k] = evaluateSop(node, node.fanins, words));
  return words;
}

/** The logic without the nodes that no output depends on. */
export function pruneLogic(logic: Logic, inputCount: number): Logic {
  const used = new Uint8Array(inputCount + logic.nodes.length);
  for (const driver of logic.drivers) used[driver] = 1;
  for (let k = logic.nodes.length - 1; k >= 0; k--) {
    if (used[inputCount + k]) { for (const fanin of logic.nodes[k].fanins) used[fanin] = 1; }
  }
  if (!used.includes(0, inputCount)) return { nodes: logic.nodes, drivers: logic.drivers };
  const moved = Int32Array.from(used, (_, signal) => signal), nodes: LogicNode[] = [];
  logic.nodes.forEach((node, k) => {
    if (!used[inputCount + k]) return;
    moved[inputCount + k] = inputCount + nodes.length;
    nodes.push({ ...node, fanins: node.fanins.map((fanin) => moved[fanin]) });
  });
  return { nodes, drivers: logic.drivers.map((driver) => moved[driver]) };
}

/** The latest time at which an output settles, if `delay` gives the time from each fanin to its node. */
export function longestPath(
  logic: Logic,
  inputCount: number,
  delay: (node: LogicNode, pin: number) => number,
): number {
  const arrival = new Float64Array(inputCount + logic.nodes.length);
  logic.nodes.forEach((node, k) => {
    arrival[inputCount + k] = node.fanins.reduce(
      (latest, fanin, pin) => Math.max(latest, arrival[fanin] + delay(node, pin)),
      0,
    );
  });
  return logic.drivers.reduce((latest, driver) => Math.max(latest, arrival[driver]), 0);
}

/** The most nodes on any path to an output, wires not counted. */
export function levelCount(logic: Logic, inputCount: number): number {
  return longestPath(logic, inputCount, (node) => isWire(node) ? 0 : 1);
}

/** The summed area of the cell instances, the slowest path by their pins, and how many there are of each name. */
export function cellUsage(
  logic: Logic & { latches?: Latch[] },
  inputCount: number,
): { area: number; delay: number; cells: Record<string, number> } {
  const counts = new Map<string, number>();
  let area = 0;
  const outputsOf = instanceOutputs(logic.nodes);
  const gates = logic.nodes.flatMap(({ cell }, node) => outputsOf(node).length > 0 ? [cell!] : []);
  const registers = (logic.latches ?? []).flatMap(({ instance }) =>
    instance ? [{ ...instance, name: instance.type }] : []
  );
  for (const cell of [...gates, ...registers]) {
    area += cell.area;
    counts.set(cell.name, (counts.get(cell.name) ?? 0) + 1);
  }
  const delay = counts.size === 0
    ? 0
    : longestPath(logic, inputCount, (node, pin) => node.cell?.delays[pin] ?? 0);
  return { area, delay, cells: Object.fromEntries([...counts].sort(([a], [b]) => a < b ? -1 : 1)) };
}

/** The Actel ACT 1 module: `y = (s0 | s1) ? (sb ? b1 : b0) : (sa ? a1 : a0)`. */
export const MUX_CELL: Cell = {
  name: "act1",
  area: 1,
  pins: ["a0", "a1", "sa", "b0", "b1", "sb", "s0", "s1"],
  output: "y",
  delays: [1, 1, 1, 1, 1, 1, 1, 1],
  cubes: ["1-0---00", "-11---00", "---1-01-", "---1-0-1", "----111-", "----11-1"],
  onSet: true,
};
