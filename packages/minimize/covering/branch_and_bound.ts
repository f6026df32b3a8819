import type { Budget } from "@logos-stream/mbd-core/unstable";
import { cyclicCore } from "./cyclic_core.ts";
import { independentRows, relax, type Relaxation, roundUp } from "./lower_bound.ts";
import type { Table } from "./table.ts";

/** Below the root the prices start near their best, so few steps are worth taking. */
const PATIENCE = 4;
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

/** The most promising column of the row that has the fewest choices for its price. */
function branchingColumn(table: Table, prices: Float64Array, reducedCosts: Float64Array): number {
  const { rows, rowLabels } = table;
  const urgency = (row: number): number => (prices[rowLabels[row]] + 0.01) / rows.size(row);
  let hardest = 0;
  for (let row = 1; row < rows.count; row++) if (urgency(row) > urgency(hardest)) hardest = row;
  return rows.at(hardest).reduce((best, column) => reducedCosts[column] < reducedCosts[best] ? column : best);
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
      const column = branchingColumn(table, this.#prices, relaxation.reducedCosts);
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
