import type { Table } from "./table.ts";

/**
 * Drops the columns of a cover that it does not need, and swaps each of the others for the column of least
 * penalty that covers the rows that depend on it, until nothing changes.
 */
export function polish({ rows, columns }: Table, cover: number[], penalties?: ArrayLike<number>): number[] {
  const covers = new Int32Array(rows.count), hits = new Int32Array(columns.count);
  const count = (column: number, change: number): void => {
    for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++) {
      covers[columns.items[at]] += change;
    }
  };
  /** The column that is to take the place of one that was just taken out, or -1 if none is needed. */
  const substitute = (column: number): number => {
    const bare = columns.at(column).filter((row) => covers[row] === 0);
    if (bare.length === 0) return -1;
    if (!penalties) return column;
    let best = column;
    for (const row of bare) {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        const other = rows.items[at];
        if (++hits[other] === bare.length && penalties[other] < penalties[best]) best = other;
      }
    }
    for (const row of bare) {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) hits[rows.items[at]] = 0;
    }
    return best;
  };

  for (const column of cover) count(column, 1);
  for (let changed = true; changed;) {
    changed = false;
    cover = cover.map((column) => {
      count(column, -1);
      const other = substitute(column);
      if (other >= 0) count(other, 1);
      changed ||= other !== column;
      return other;
    }).filter((column) => column >= 0);
  }
  return cover.sort((a, b) => a - b);
}
