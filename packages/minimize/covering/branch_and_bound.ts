import type { Budget } from "@logos-stream/mbd-core/unstable";
import { cyclicCore } from "./cyclic_core.ts";
import { independentRows, relax, type Relaxation, roundUp } from "./lower_bound.ts";
import type { Table } from "./table.ts";

/** Below the root the prices start near their best, so few steps are worth taking. */
const PATIENCE = 4;
/** Reduced costs below this say little about which column is more in doubt. */
const NEGLIGIBLE_COST = 0.1;
/** A search this deep will not finish, and would only fill the stack and the memory. */
const MAX_DEPTH = 400;

/** The table after the choices that reduced costs force on a cover of fewer than `limit` columns. */
function fixColumns(
  table: Table,
  { bound, reducedCosts }: Relaxation,
  limit: number,
  chosen: number[],
): Table {
  const taken: number[] = [], dropped = new Uint8Array(reducedCosts.length);
  reducedCosts.forEach((cost, column) => {
    if (roundUp(bound + Math.abs(cost)) < limit) return;
    if (cost > 0) dropped[column] = 1;
    else taken.push(column);
  });
  for (const column of taken) chosen.push(table.columnLabels[column]);
  return taken.length > 0 || dropped.includes(1) ? table.after(taken, dropped) : table;
}

/**
 * A column that the bound leaves in doubt and that lies in many short rows. Taking it and ruling it out then
 * both force further choices, and tend to cut the table into blocks.
 */
function branchingColumn({ rows, columns }: Table, reducedCosts: Float64Array): number {
  let best = 0, most = -1;
  for (let column = 0; column < columns.count; column++) {
    let score = 0;
    for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++) {
      score += 1 / Math.max(1, rows.size(columns.items[at]) - 1);
    }
    score /= NEGLIGIBLE_COST + Math.abs(reducedCosts[column]);
    if (score > most) [best, most] = [column, score];
  }
  return best;
}

/** Depth-first search for a minimum cover. What it returns is proven only if the budget lasts. */
export class BranchAndBound {
  readonly #prices: Float64Array;
  readonly #budget: Budget;

  /** `prices`, by row label, are the start for the first bound. */
  constructor(prices: Float64Array, budget: Budget) {
    this.#prices = prices;
    this.#budget = budget;
  }

  /** The labels of a smallest cover with fewer than `limit` columns, if there is one. */
  search(start: Table, limit: number, depth = 0): number[] | undefined {
    const budget = this.#budget, chosen: number[] = [];
    if (depth > MAX_DEPTH) budget.spend(budget.remaining);
    let best: number[] | undefined;
    for (let table = cyclicCore(start, chosen, budget); table; table = cyclicCore(table, chosen, budget)) {
      const room = limit - chosen.length;
      if (table.rows.count === 0) return room > 0 ? chosen : best;
      if (!budget.spend(2 * table.entries) || independentRows(table).length >= room) break;
      const relaxation = relax(table, this.#prices, room, PATIENCE, budget);
      if (roundUp(relaxation.bound) >= room) break;
      const fixed = fixColumns(table, relaxation, room, chosen);
      if (fixed !== table) {
        table = fixed;
        continue;
      }
      const blocks = table.blocks();
      if (blocks.length > 1) {
        const rest = this.#searchBlocks(blocks, room, depth + 1);
        return rest ? chosen.concat(rest) : best;
      }
      const column = branchingColumn(table, relaxation.reducedCosts);
      const rest = this.search(table.after([column]), room - 1, depth + 1);
      if (rest) limit = (best = chosen.concat(table.columnLabels[column], rest)).length;
      const dropped = new Uint8Array(table.columns.count);
      dropped[column] = 1;
      table = table.after([], dropped);
    }
    return best;
  }

  #searchBlocks(blocks: Table[], limit: number, depth: number): number[] | undefined {
    const bounds = blocks.map((block) =>
      roundUp(relax(block, this.#prices, 0, PATIENCE, this.#budget).bound)
    );
    let chosen: number[] = [], reserved = bounds.reduce((sum, bound) => sum + bound);
    for (const [k, block] of blocks.entries()) {
      reserved -= bounds[k];
      const cover = this.search(block, limit - chosen.length - reserved, depth);
      if (!cover) return undefined;
      chosen = chosen.concat(cover);
    }
    return chosen;
  }
}
