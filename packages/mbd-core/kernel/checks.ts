import type { Diagram } from "../design.ts";
import { InputError } from "../errors.ts";

/** Returns `value` if it is an integer in [0, bound), and otherwise throws an error that calls it `name`. */
export function checkIndex(name: string, value: number, bound: number): number {
  if (Number.isInteger(value) && value >= 0 && value < bound) return value;
  const wanted = bound > 0 ? `it must be an integer from 0 to ${bound - 1}` : "there is none to choose";
  throw new InputError(`${name} ${value} is out of range: ${wanted}`);
}

/** Throws unless `order` lists each of `count` variables once. */
export function checkOrder(order: readonly number[], count: number): void {
  for (const variable of order) checkIndex("variable", variable, count);
  if (order.length !== count || new Set(order).size !== count) {
    throw new InputError(`an order must list each of the ${count} variables once`);
  }
}

/** Throws unless every node of a diagram tests one of its inputs, and every edge leads to an earlier node. */
export function checkDiagram({ inputs, nodes, roots }: Diagram): void {
  const checkEdge = (edge: number, nodeCount: number): void => {
    if (checkIndex("edge", edge, 2 * nodeCount) === 3) {
      throw new InputError("there is no edge 3: X is edge 2");
    }
  };
  if (nodes.length % 3 !== 0) throw new InputError("a diagram's nodes must have three numbers each");
  for (let at = 0; at < nodes.length; at += 3) {
    checkIndex("input", nodes[at], inputs.length);
    checkEdge(nodes[at + 1], 2 + at / 3);
    checkEdge(nodes[at + 2], 2 + at / 3);
  }
  for (const root of roots) checkEdge(root, 2 + nodes.length / 3);
}
