import { type Budget, Random } from "@logos-stream/mbd-core/unstable";
import { BranchAndBound } from "./branch_and_bound.ts";
import { cyclicCore } from "./cyclic_core.ts";
import { LocalSearch } from "./local_search.ts";
import { independentRows, initialPrices, relax, roundUp } from "./lower_bound.ts";
import { polish } from "./polish.ts";
import { Table } from "./table.ts";

/** The work of the first turn of each method, per entry of the table. Every further turn doubles it. */
const FIRST_TURN = 50;
/** How many subgradient steps without gain the bound at the root sits out. */
const ROOT_PATIENCE = 15;
/** Branching takes exponential time in the gap between the bounds, so a wider one is left to local search. */
const MAX_GAP = 4;

/** Options for {@linkcode solveCovering}. */
export interface CoveringOptions {
  /** Per column. Among covers of equal size a low sum is preferred, though not proven least. */
  penalties?: ArrayLike<number>;
  /** The source of random choices. */
  random?: Random;
  /** Hears the size of the best cover now and then, during the search of the largest block. */
  onProgress?: (columns: number) => void;
}

/** A solution of a covering problem. */
export interface Covering {
  /** The chosen columns in rising order. None of them can go. */
  columns: number[];
  /** No cover has fewer columns than this. */
  lowerBound: number;
  /** Whether `columns` reaches the lower bound. */
  proven: boolean;
}

/** Lets local search, the bound and branching take turns of growing length on one block, until they meet. */
function solveBlock(
  table: Table,
  prices: Float64Array,
  budget: Budget,
  random: Random,
  onProgress: (columns: number) => void,
): Omit<Covering, "proven"> {
  const search = new LocalSearch(table, random);
  const labelled = (): number[] => search.best.map((column) => table.columnLabels[column]);
  let columns = labelled(), lowerBound = independentRows(table).length, boundSettled = false;
  initialPrices(table, prices);
  for (let work = FIRST_TURN * table.entries; lowerBound < columns.length && !budget.exhausted; work *= 2) {
    const takeTurn = (method: (turn: Budget) => void): boolean => {
      const turn = budget.part(work);
      if (lowerBound < columns.length) method(turn);
      budget.spend(turn.spent);
      return !turn.exhausted;
    };
    takeTurn((turn) => search.run(lowerBound, turn));
    if (search.best.length < columns.length) columns = labelled();
    onProgress(columns.length);
    boundSettled ||= takeTurn((turn) => {
      const { bound } = relax(table, prices, columns.length, ROOT_PATIENCE, turn);
      lowerBound = Math.max(lowerBound, roundUp(bound));
    });
    if (!boundSettled || columns.length - lowerBound > MAX_GAP) continue;
    const finished = takeTurn((turn) => {
      columns = new BranchAndBound(prices.slice(), turn).search(table, columns.length) ?? columns;
    });
    if (finished) lowerBound = columns.length;
  }
  return { columns, lowerBound };
}

/**
 * Unate covering: the fewest columns such that every row has one. Each row lists distinct column numbers
 * and none is empty. The result is a cover however soon the budget ends; a unit of work is about one look
 * at two entries.
 */
export function solveCovering(
  rows: readonly ArrayLike<number>[],
  budget: Budget,
  { penalties, random = new Random(1), onProgress }: CoveringOptions = {},
): Covering {
  const table = Table.of(rows), chosen: number[] = [], prices = new Float64Array(rows.length);
  const core = cyclicCore(table, chosen, budget);
  if (!core) throw new RangeError("a row of the covering table has no column");
  let lowerBound = chosen.length, entriesLeft = core.entries;
  for (const block of core.blocks()) {
    // Small blocks come first and seldom need their share, which is why it may be generous.
    const share = budget.part(budget.remaining * Math.sqrt(block.entries / entriesLeft));
    entriesLeft -= block.entries;
    const solution = solveBlock(block, prices, share, random, (columns) => {
      if (entriesLeft === 0) onProgress?.(chosen.length + columns);
    });
    budget.spend(share.spent);
    for (const column of solution.columns) chosen.push(column);
    lowerBound += solution.lowerBound;
  }
  const columns = polish(table, chosen, penalties);
  return { columns, lowerBound, proven: columns.length === lowerBound };
}
