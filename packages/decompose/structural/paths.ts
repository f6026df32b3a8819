import { not, ONE, ZERO } from "@logos-stream/mbd-core";
import { isTerminal, type Manager } from "@logos-stream/mbd-core/unstable";

/** A cut through a function's diagram, just above a level. */
export interface Line {
  level: number;
  /** The nodes below the cut that an edge from above leads to. Those on the most paths to 1 come first. */
  nodes: number[];
  /** Whether all paths to one of the terminals pass through the single node. */
  dominates: boolean;
}

/** A function's nodes without complement edges, top level first, and the number of paths that lead to each. */
function pathCounts(manager: Manager, f: number): Map<number, number> {
  const edges = manager.reachable([f]).flatMap((node) => [node, not(node)]);
  const counts = new Map([[f, 1]]), reached = new Map<number, number>();
  manager.budget.spend(4 * edges.length);
  for (const edge of edges.sort((a, b) => manager.level(a) - manager.level(b))) {
    const count = counts.get(edge);
    if (count === undefined) continue;
    reached.set(edge, count);
    for (const child of [manager.low(edge), manager.high(edge)]) {
      counts.set(child, (counts.get(child) ?? 0) + count);
    }
  }
  return reached;
}

/**
 * Where to split a function of two or more variables (Jacobi, 1993, 7.1.5): at the dominator that is nearest
 * to the middle of the support, if one is wanted and there is one, and otherwise at the middle.
 */
export function splittingLine(manager: Manager, f: number, atDominator: boolean): Line {
  const from = pathCounts(manager, f), edges = [...from.keys()];
  const toOne = new Map([[ONE, 1], [ZERO, 0]]);
  for (const edge of edges.toReversed()) {
    toOne.set(edge, toOne.get(manager.low(edge))! + toOne.get(manager.high(edge))!);
  }
  const middle = new Set(edges.map((edge) => manager.level(edge))).size >> 1, crossing = new Set([f]);
  let best: Line | undefined, bestDistance = Infinity, above = 0, level = manager.level(f);
  for (const edge of edges) {
    if (manager.level(edge) > level) {
      level = manager.level(edge);
      const distance = Math.abs(++above - middle);
      const dominates = atDominator && crossing.size === 2 && (crossing.has(ONE) || crossing.has(ZERO));
      if (dominates ? !best?.dominates || distance < bestDistance : distance === 0 && !best) {
        best = { level, nodes: [...crossing].filter((node) => !isTerminal(node)), dominates };
        bestDistance = distance;
      }
    }
    crossing.delete(edge);
    crossing.add(manager.low(edge)).add(manager.high(edge));
  }
  const paths = (node: number): number => Math.min(Number.MAX_VALUE, from.get(node)! * toOne.get(node)!);
  best!.nodes.sort((a, b) => paths(b) - paths(a));
  return best!;
}

/** `f` with each node that the line at `level` leads to, the terminals included, replaced. */
export function replaceBelow(
  manager: Manager,
  f: number,
  level: number,
  replacement: (node: number) => number,
): number {
  const copies = new Map<number, number>();
  for (const pending = [f]; pending.length > 0;) {
    const edge = pending.at(-1)!;
    if (copies.has(edge)) pending.pop();
    else if (manager.level(edge) >= level) copies.set(edge, replacement(edge));
    else {
      const low = copies.get(manager.low(edge)), high = copies.get(manager.high(edge));
      if (low === undefined || high === undefined) pending.push(manager.low(edge), manager.high(edge));
      else copies.set(edge, manager.make(manager.variable(edge), low, high));
    }
  }
  manager.budget.spend(2 * copies.size);
  return copies.get(f)!;
}

/** The sum of the paths to `node`, widened over the paths to nodes that it implies where that is smaller. */
export function pathsTo(manager: Manager, f: number, level: number, node: number): number {
  const needed = replaceBelow(manager, f, level, (other) => other === node ? ONE : ZERO);
  const barred = replaceBelow(
    manager,
    f,
    level,
    (other) => manager.and(node, not(other)) === ZERO ? ZERO : ONE,
  );
  const widened = manager.restrict(needed, manager.or(needed, barred));
  return manager.reachable([widened]).length <= manager.reachable([needed]).length ? widened : needed;
}
