import { not, ONE, X, ZERO } from "../edge.ts";
import { isTerminal, type NodeStore } from "./node_store.ts";

/** The nodes that `roots` reach, as regular edges, children first and without the terminals. */
export function reachableNodes(store: NodeStore, roots: readonly number[]): number[] {
  const seen = new Set<number>(), nodes: number[] = [];
  // A complemented entry stands for a node whose children are done.
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const edge = pending.pop()!;
    if (edge < 0) nodes.push(~edge);
    else if (!isTerminal(edge) && !seen.has(edge & ~1)) {
      seen.add(edge & ~1);
      pending.push(~(edge & ~1), store.high(edge), store.low(edge));
    }
  }
  return nodes;
}

/** The variables that any of `roots` depends on, ascending. */
export function supportOf(store: NodeStore, roots: readonly number[]): number[] {
  const variables = new Set(reachableNodes(store, roots).map((node) => store.variable(node)));
  return [...variables].sort((a, b) => a - b);
}

/** The number of assignments to all variables at which `f` has the value of `terminal`. */
export function countMinterms(store: NodeStore, f: number, terminal: number): bigint {
  const counts = new Map([ONE, ZERO, X].map((edge) => [edge, edge === terminal ? 1n : 0n]));
  const from = (level: number, edge: number): bigint =>
    counts.get(edge)! << BigInt(store.level(edge) - level);
  for (const node of reachableNodes(store, [f])) {
    const below = store.level(node) + 1;
    for (const edge of [node, not(node)]) {
      counts.set(edge, from(below, store.low(edge)) + from(below, store.high(edge)));
    }
  }
  return from(0, f);
}

/** The terminal that `f` reaches under an assignment, which has one entry per variable. */
export function evaluate(store: NodeStore, f: number, assignment: ArrayLike<boolean | number>): number {
  while (!isTerminal(f)) f = assignment[store.variable(f)] ? store.high(f) : store.low(f);
  return f;
}

/** An assignment at which `f`, which must not reach X, is 1; or undefined if there is none. */
export function findMinterm(store: NodeStore, f: number): boolean[] | undefined {
  if (f === ZERO) return undefined;
  const assignment = new Array<boolean>(store.variableCount).fill(false);
  while (!isTerminal(f)) {
    const value = assignment[store.variable(f)] = store.low(f) === ZERO;
    f = value ? store.high(f) : store.low(f);
  }
  return assignment;
}
