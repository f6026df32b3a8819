import type { Budget } from "@logos-stream/mbd-core/unstable";
import { type Lists, type Table, unflagged } from "./table.ts";

/** The work of copying a table, per entry. */
const COPY_WORK = 4;

/** Finds which lists hold all the items of another. */
class Supersets {
  readonly #lists: Lists;
  readonly #holders: Lists;
  readonly #budget: Budget;
  /** One bit per item, modulo 32, which rules out most pairs at a glance. */
  readonly #signatures: Int32Array;
  /** For each item, the last list that was asked about and holds it, plus 1. */
  readonly #marks: Int32Array;

  constructor(lists: Lists, transposed: Lists, budget: Budget) {
    this.#lists = lists;
    this.#holders = transposed;
    this.#budget = budget;
    this.#signatures = new Int32Array(lists.count);
    this.#marks = new Int32Array(transposed.count);
    for (let k = 0; k < lists.count; k++) {
      for (let at = lists.starts[k]; at < lists.starts[k + 1]; at++) {
        this.#signatures[k] |= 1 << lists.items[at];
      }
    }
  }

  /** Calls `found` with each other list, not `dropped`, that holds all of list `k`, until it returns true. */
  visit(k: number, dropped: Uint8Array, found: (superset: number) => boolean): void {
    const { starts, items } = this.#lists, holders = this.#holders, marks = this.#marks;
    const signatures = this.#signatures, size = starts[k + 1] - starts[k];
    let rarest = items[starts[k]], work = size;
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      marks[items[at]] = k + 1;
      if (holders.size(items[at]) < holders.size(rarest)) rarest = items[at];
    }
    for (let next = holders.starts[rarest]; next < holders.starts[rarest + 1]; next++, work++) {
      const other = holders.items[next];
      if ((signatures[k] & ~signatures[other]) !== 0 || other === k || dropped[other] !== 0) continue;
      let spare = starts[other + 1] - starts[other] - size;
      for (let at = starts[other]; at < starts[other + 1] && spare >= 0; at++, work++) {
        if (marks[items[at]] !== k + 1) spare--;
      }
      if (spare >= 0 && found(other)) break;
    }
    this.#budget.spend(work >> 1);
  }
}

/** The table without the rows that are covered whenever some other row is. */
function dropDominatedRows(table: Table, budget: Budget): Table {
  const supersets = new Supersets(table.rows, table.columns, budget),
    dropped = new Uint8Array(table.rows.count);
  const drop = (row: number): boolean => {
    dropped[row] = 1;
    return false;
  };
  for (const row of table.rowsBySize()) {
    if (!dropped[row] && budget.spend()) supersets.visit(row, dropped, drop);
  }
  return dropped.includes(1) ? table.select(unflagged(dropped)) : table;
}

/** The table without the columns whose rows another column covers too. */
function dropDominatedColumns(table: Table, budget: Budget): Table {
  const { columns } = table, supersets = new Supersets(columns, table.rows, budget);
  const dropped = new Uint8Array(columns.count);
  for (let column = 0; column < columns.count && budget.spend(); column++) {
    if (columns.size(column) === 0) dropped[column] = 1;
    else supersets.visit(column, dropped, () => (dropped[column] = 1) === 1);
  }
  return dropped.includes(1) ? table.after([], dropped) : table;
}

/**
 * Takes essential columns, and drops dominated rows and columns, until none is left or the budget ends.
 * The labels of the columns taken are added to `chosen`. Returns nothing if a row has no column.
 */
export function cyclicCore(table: Table, chosen: number[], budget: Budget): Table | undefined {
  for (;;) {
    const { rows } = table, essential = new Set<number>();
    for (let row = 0; row < rows.count; row++) {
      if (rows.size(row) === 0) return undefined;
      if (rows.size(row) === 1) essential.add(rows.items[rows.starts[row]]);
    }
    if (rows.count === 0 || !budget.spend(COPY_WORK * table.entries)) return table;
    for (const column of essential) chosen.push(table.columnLabels[column]);
    const smaller = essential.size > 0
      ? table.after([...essential])
      : dropDominatedColumns(dropDominatedRows(table, budget), budget);
    if (smaller === table) return table;
    table = smaller;
  }
}
