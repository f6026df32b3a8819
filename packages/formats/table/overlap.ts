/** Below this many rows, comparing every pair is cheaper than another split. */
const FEW_ROWS = 12;

/** A split must leave at most this share of the pairs, which bounds the rows that dashes duplicate. */
const USEFUL_SPLIT = 0.9;

const ZERO = 48, ONE = 49;

/** Whether some position holds a `0` in one string and a `1` in the other. */
export function opposed(a: string, b: string): boolean {
  for (let k = 0; k < a.length; k++) if ((a.charCodeAt(k) ^ b.charCodeAt(k)) === (ZERO ^ ONE)) return true;
  return false;
}

/** The column whose two halves hold the fewest pairs of rows, or -1 if none is worth the split. */
function bestSplit(cubes: readonly string[], rows: number[]): number {
  let best = -1, fewest = USEFUL_SPLIT * rows.length ** 2;
  for (let column = 0; column < cubes[0].length; column++) {
    let low = rows.length, high = rows.length;
    for (const row of rows) {
      const mark = cubes[row].charCodeAt(column);
      if (mark === ONE) low--;
      else if (mark === ZERO) high--;
    }
    const pairs = low ** 2 + high ** 2;
    if (pairs < fewest) [best, fewest] = [column, pairs];
    if (low + high === rows.length && pairs <= 0.6 * rows.length ** 2) break;
  }
  return best;
}

/**
 * Finds two of `rows`, in their order, whose cubes share a point and that `disagree`. The space is split
 * column by column, so a table of minterms costs n log n and not n squared.
 */
export function findClash(
  cubes: readonly string[],
  rows: number[],
  disagree: (a: number, b: number) => boolean,
): [number, number] | undefined {
  for (const stack = [rows]; stack.length > 0;) {
    const part = stack.pop()!, column = part.length > FEW_ROWS ? bestSplit(cubes, part) : -1;
    if (column >= 0) {
      for (const mark of "01") stack.push(part.filter((row) => cubes[row][column] !== mark));
      continue;
    }
    for (let j = 1; j < part.length; j++) {
      for (let i = 0; i < j; i++) {
        const a = part[i], b = part[j];
        if (!opposed(cubes[a], cubes[b]) && disagree(a, b)) return [a, b];
      }
    }
  }
}

/** The numbers of the rows that repeat no earlier row. */
export function distinctRows<Row>(rows: readonly Row[], key: (row: Row) => string): number[] {
  const seen = new Set<string>();
  return Array.from(rows.keys()).filter((k) => seen.size < seen.add(key(rows[k])).size);
}

/** The first position at which two opposed strings hold a `0` and a `1`. */
export function opposedAt(a: string, b: string): number {
  return a.split("").findIndex((mark, k) => opposed(mark, b[k]));
}
