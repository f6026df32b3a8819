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

/** Counting is hard in general. It may read the table this many times over, and a small table more often. */
const COUNTING_PASSES = 64, COUNTING_FLOOR = 1 << 24;

/** How many points of `width` inputs lie in no cube, or nothing if that takes too long to count. */
export function countUncovered(cubes: readonly string[], width: number): bigint | undefined {
  let count = 0n, work = COUNTING_FLOOR + COUNTING_PASSES * cubes.length * width;
  for (const stack = [{ rows: cubes, column: 0, fixed: 0 }]; stack.length > 0;) {
    const { rows, column, fixed } = stack.pop()!;
    if ((work -= rows.length + 1) < 0) return undefined;
    if (rows.length === 0) count += 1n << BigInt(width - fixed);
    else if (column === width) continue;
    else if (rows.every((row) => row[column] === "-")) stack.push({ rows, column: column + 1, fixed });
    else {
      for (const mark of "01") {
        stack.push({
          rows: rows.filter((row) => row[column] !== mark),
          column: column + 1,
          fixed: fixed + 1,
        });
      }
    }
  }
  return count;
}
