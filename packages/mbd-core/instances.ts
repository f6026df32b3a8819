import type { LogicNode } from "./design.ts";

/**
 * Per node, the nodes that are the outputs of its cell instance, if it is the first of them. The list is empty for the
 * others, and for a node that is no cell. Nodes are one instance if they are different outputs of a cell with the same
 * fanins, as the sum and the carry of an adder are.
 */
export function instanceOutputs(nodes: readonly LogicNode[]): (node: number) => readonly number[] {
  const firstOutputs = new Map<string, string>();
  const multiple = new Set<string>();
  for (const { cell } of nodes) {
    if (!cell) continue;
    if (!firstOutputs.has(cell.name)) firstOutputs.set(cell.name, cell.output);
    else if (firstOutputs.get(cell.name) !== cell.output) multiple.add(cell.name);
  }
  const open = new Map<string, number[]>();
  const lists = new Map<number, number[]>();
  for (let node = 0; node < nodes.length && multiple.size > 0; node++) {
    const { cell, fanins } = nodes[node];
    if (!cell || !multiple.has(cell.name)) continue;
    const key = `${cell.name} ${fanins}`;
    const others = open.get(key);
    const joins = others?.every((other) => nodes[other].cell!.output !== cell.output);
    lists.set(node, joins ? [] : [node]);
    if (joins) others!.push(node);
    else open.set(key, lists.get(node)!);
  }
  return (node) => lists.get(node) ?? (nodes[node].cell ? [node] : []);
}
