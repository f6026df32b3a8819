import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Table } from "./table.ts";

/** Far more than the rounding error of a bound, and far less than a column. */
const TOLERANCE = 1e-6;
/** The share of the last direction that is kept in the next, which damps the zigzag of subgradients. */
const MOMENTUM = 0.8;
/** The search ends once steps have shrunk to this share of the distance to the goal. */
const SMALLEST_STEP = 0.002;

/** The least whole number of columns that a fractional bound allows. */
export function roundUp(bound: number): number {
  return Math.ceil(bound - TOLERANCE);
}

/** Rows of which no two share a column, so that each needs a column of its own. */
export function independentRows(table: Table): number[] {
  const { rows, columns } = table, used = new Uint8Array(columns.count);
  const conflicts = new Float64Array(rows.count);
  for (let row = 0; row < rows.count; row++) {
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      conflicts[row] += columns.size(rows.items[at]);
    }
  }
  return table.rowsBySize().sort((a, b) => conflicts[a] - conflicts[b]).filter((row) => {
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) if (used[rows.items[at]]) return false;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) used[rows.items[at]] = 1;
    return true;
  });
}

/** A lower bound from prices on the rows. */
export interface Relaxation {
  /** No cover has fewer columns. */
  bound: number;
  /** Taking a column raises the bound by this much if it is positive; leaving it out, if it is negative. */
  reducedCosts: Float64Array;
}

/** The bound that `prices` give. Fills in the reduced costs, and how often each row is then covered. */
function evaluate(
  table: Table,
  prices: Float64Array,
  reducedCosts: Float64Array,
  covers: Int32Array,
): number {
  const { starts, items, count } = table.columns;
  let bound = 0;
  for (let row = 0; row < prices.length; row++) {
    bound += prices[row];
    covers[row] = 0;
  }
  for (let column = 0; column < count; column++) {
    const end = starts[column + 1];
    let cost = 1;
    for (let at = starts[column]; at < end; at++) cost -= prices[items[at]];
    reducedCosts[column] = cost;
    if (cost >= 0) continue;
    bound += cost;
    for (let at = starts[column]; at < end; at++) covers[items[at]]++;
  }
  return bound;
}

/** Prices under which no column is overpaid, by row label: the start for {@linkcode relax}. */
export function initialPrices(table: Table, prices: Float64Array): void {
  const { rows, columns } = table;
  for (let row = 0; row < rows.count; row++) {
    let widest = 1;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      widest = Math.max(widest, columns.size(rows.items[at]));
    }
    prices[table.rowLabels[row]] = 1 / widest;
  }
}

/**
 * The Lagrangian bound, which approaches that of linear programming, by subgradient steps (Held and Karp,
 * 1971). It stops on reaching `goal`, and halves its step after `patience` steps without gain.
 * `bestPrices`, by row label, is the start and receives the best prices found.
 */
export function relax(
  table: Table,
  bestPrices: Float64Array,
  goal: number,
  patience: number,
  budget: Budget,
): Relaxation {
  const { rowLabels } = table, count = rowLabels.length;
  const prices = new Float64Array(count), direction = new Float64Array(count), covers = new Int32Array(count);
  const reducedCosts = new Float64Array(table.columns.count);
  for (let row = 0; row < count; row++) prices[row] = bestPrices[rowLabels[row]];
  const best = { bound: -Infinity, reducedCosts: reducedCosts.slice() };
  for (let step = 1, failures = 0; step > SMALLEST_STEP;) {
    const bound = evaluate(table, prices, reducedCosts, covers);
    if (bound > best.bound + SMALLEST_STEP) failures = 0;
    else if (++failures % patience === 0) step /= 2;
    if (bound > best.bound) {
      best.bound = bound;
      best.reducedCosts.set(reducedCosts);
      for (let row = 0; row < count; row++) bestPrices[rowLabels[row]] = prices[row];
    }
    if (roundUp(bound) >= goal || !budget.spend((table.entries >> 1) + count + reducedCosts.length)) break;
    let norm = 0;
    for (let row = 0; row < count; row++) {
      const slope = (1 - MOMENTUM) * (1 - covers[row]) + MOMENTUM * direction[row];
      direction[row] = prices[row] === 0 && slope < 0 ? 0 : slope;
      norm += direction[row] * direction[row];
    }
    if (norm < TOLERANCE) break;
    const length = step * (1 - MOMENTUM) * (goal - bound) / norm;
    for (let row = 0; row < count; row++) prices[row] = Math.max(0, prices[row] + length * direction[row]);
  }
  return best;
}
