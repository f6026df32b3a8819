/** Lists of integers, end to end: list `k` is `items[starts[k]]` up to `items[starts[k + 1] - 1]`. */
export class Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
  /** The number of lists. */
  readonly count: number;

  constructor(starts: Int32Array, items: Int32Array) {
    this.starts = starts;
    this.items = items;
    this.count = starts.length - 1;
  }

  /** The length of list `k`. */
  size(k: number): number {
    return this.starts[k + 1] - this.starts[k];
  }

  /** A view of list `k`. */
  at(k: number): Int32Array {
    return this.items.subarray(this.starts[k], this.starts[k + 1]);
  }

  /** For each item below `bound`, the lists that hold it, in rising order. */
  transpose(bound: number): Lists {
    const starts = new Int32Array(bound + 1), items = new Int32Array(this.items.length);
    for (let at = 0; at < items.length; at++) starts[this.items[at]]++;
    for (let item = 0; item < bound; item++) starts[item + 1] += starts[item];
    for (let k = this.count - 1; k >= 0; k--) {
      for (let at = this.starts[k]; at < this.starts[k + 1]; at++) items[--starts[this.items[at]]] = k;
    }
    return new Lists(starts, items);
  }
}

/** A sparse covering table, by rows and by columns. It never changes: a smaller one is a copy. */
export class Table {
  /** The columns of each row. */
  readonly rows: Lists;
  /** The rows of each column. */
  readonly columns: Lists;
  /** Each row's number in the first table. */
  readonly rowLabels: Int32Array;
  /** Each column's number in the first table. */
  readonly columnLabels: Int32Array;

  constructor(rows: Lists, rowLabels: Int32Array, columnLabels: Int32Array) {
    this.rows = rows;
    this.columns = rows.transpose(columnLabels.length);
    this.rowLabels = rowLabels;
    this.columnLabels = columnLabels;
  }

  /** The table with these rows, none of which names a column twice. */
  static of(rows: readonly ArrayLike<number>[]): Table {
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, k) => starts[k + 1] = starts[k] + row.length);
    const items = new Int32Array(starts[rows.length]);
    rows.forEach((row, k) => items.set(row, starts[k]));
    const numbers = (count: number): Int32Array => new Int32Array(count).map((_, k) => k);
    const columnCount = items.reduce((count, column) => Math.max(count, column + 1), 0);
    return new Table(new Lists(starts, items), numbers(rows.length), numbers(columnCount));
  }

  /** The number of entries, which is also about the work of one pass over the table. */
  get entries(): number {
    return this.rows.items.length;
  }

  /** The table of the rows in `kept` alone, without the `dropped` columns and those that are left empty. */
  select(kept: readonly number[], dropped?: Uint8Array): Table {
    const { rows } = this, starts = new Int32Array(kept.length + 1), labels: number[] = [];
    const items = new Int32Array(kept.reduce((sum, row) => sum + rows.size(row), 0));
    const renumbered = new Int32Array(this.columns.count), rowLabels = new Int32Array(kept.length);
    let end = 0;
    for (let k = 0; k < kept.length; k++) {
      for (let at = rows.starts[kept[k]]; at < rows.starts[kept[k] + 1]; at++) {
        const column = rows.items[at];
        if (dropped !== undefined && dropped[column] !== 0) continue;
        items[end++] = (renumbered[column] ||= labels.push(this.columnLabels[column])) - 1;
      }
      starts[k + 1] = end;
      rowLabels[k] = this.rowLabels[kept[k]];
    }
    return new Table(new Lists(starts, items.subarray(0, end)), rowLabels, new Int32Array(labels));
  }

  /** What is left to cover once the `taken` columns are chosen and the `dropped` ones ruled out. */
  after(taken: readonly number[], dropped?: Uint8Array): Table {
    const { starts, items } = this.columns, covered = new Uint8Array(this.rows.count);
    for (const column of taken) {
      for (let at = starts[column]; at < starts[column + 1]; at++) covered[items[at]] = 1;
    }
    return this.select(unflagged(covered), dropped);
  }

  /** The rows, shortest first. */
  rowsBySize(): number[] {
    const { rows } = this;
    return Array.from({ length: rows.count }, (_, row) => row).sort((a, b) => rows.size(a) - rows.size(b));
  }

  /** The parts of the table that share no column, smallest first. */
  blocks(): Table[] {
    const { rows, columns } = this, blocks: number[][] = [];
    const seenRows = new Uint8Array(rows.count), seenColumns = new Uint8Array(columns.count);
    for (let first = 0; first < rows.count; first++) {
      if (seenRows[first]) continue;
      const block = [first];
      seenRows[first] = 1;
      for (const row of block) {
        for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
          const column = rows.items[at];
          if (seenColumns[column]) continue;
          seenColumns[column] = 1;
          for (let next = columns.starts[column]; next < columns.starts[column + 1]; next++) {
            if (!seenRows[columns.items[next]]) block.push(columns.items[next]);
            seenRows[columns.items[next]] = 1;
          }
        }
      }
      blocks.push(block);
    }
    if (blocks.length === 1) return [this];
    return blocks.map((block) => this.select(block)).sort((a, b) => a.entries - b.entries);
  }
}

/** The places at which `flags` is 0. */
export function unflagged(flags: Uint8Array): number[] {
  const places: number[] = [];
  for (let k = 0; k < flags.length; k++) if (flags[k] === 0) places.push(k);
  return places;
}
