import { flipped, type NodeStore, phaseOf } from "./node_store.ts";
import type { PairMap } from "./pair_map.ts";
import type { UniqueTable } from "./unique_table.ts";

/** What a swap costs beyond its nodes, in the units of one node. */
const SWAP_OVERHEAD = 4;

/** Moves the nodes of `upper` that have a child in `lower` to the end of that list. */
function moveEntangled(store: NodeStore, upper: UniqueTable, lower: UniqueTable, below: number): void {
  const from = upper.list(), to = lower.list(upper.count);
  let stayed = 0, moved = lower.count;
  for (let k = 0, { count } = upper; k < count; k++) {
    const node = from[k];
    if (store.variable(store.low(node)) === below || store.variable(store.high(node)) === below) {
      to[moved++] = node;
    } else from[stayed++] = node;
  }
  upper.count = stayed;
  lower.count = moved;
}

/** Enters the nodes of a list in `known`, under their children. */
function enterAll(store: NodeStore, table: UniqueTable, known: PairMap): void {
  for (let k = 0; k < table.count; k++) {
    const node = table.slots[k], low = store.low(node), high = store.high(node), flip = phaseOf(low, high);
    known.intern(flipped(low, flip), flipped(high, flip), node | flip);
  }
}

/** Like `NodeStore.make`, for a table that is a list with room to spare and is indexed by `known`. */
function make(
  store: NodeStore,
  table: UniqueTable,
  known: PairMap,
  variable: number,
  low: number,
  high: number,
): number {
  if (low === high) return low;
  const flip = phaseOf(low, high), fresh = store.nextNode;
  low = flipped(low, flip);
  high = flipped(high, flip);
  const edge = known.intern(low, high, fresh);
  if (edge === fresh) table.slots[table.count++] = store.allocate(variable, low, high);
  return edge ^ flip;
}

/**
 * Exchanges the variables at `level` and `level + 1` in place (Rudell, 1993; Jacobi, 1991). Every edge that
 * survives keeps its function, and only the nodes of those two levels change. The store must hold no garbage.
 */
export function swapLevels(store: NodeStore, level: number, known: PairMap): void {
  const above = store.variableAt(level), below = store.variableAt(level + 1);
  const upper = store.tableAt(level), lower = store.tableAt(level + 1), first = lower.count;
  store.exchangeLevels(level);
  moveEntangled(store, upper, lower, below);
  const moved = lower.count - first;
  store.budget.spend(SWAP_OVERHEAD + (moved === 0 ? upper.count >> 2 : upper.count + 4 * moved));
  if (moved === 0) return;

  upper.list(2 * moved);
  known.reset(upper.count + 2 * moved);
  enterAll(store, upper, known);
  for (let k = first, { slots, count } = lower; k < count; k++) {
    const node = slots[k], low = store.low(node), high = store.high(node);
    const lowSplits = store.variable(low) === below, highSplits = store.variable(high) === below;
    const f00 = lowSplits ? store.low(low) : low, f01 = lowSplits ? store.high(low) : low;
    const f10 = highSplits ? store.low(high) : high, f11 = highSplits ? store.high(high) : high;
    const newLow = make(store, upper, known, above, f00, f10);
    store.rewrite(node, below, newLow, make(store, upper, known, above, f01, f11));
  }
  store.sweep(lower);
}
