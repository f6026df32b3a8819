import { InputError } from "@logos-stream/mbd-core";
import { lowestBit } from "@logos-stream/mbd-core/unstable";

/** Below this many rows, comparing every pair is cheaper than another split. */
const FEW_ROWS = 256;

/** A split must leave at most this share of the pairs, which bounds the rows that dashes duplicate. */
const USEFUL_SPLIT = 0.8;

/** What looking at one mark of a row costs, in steps of 32 comparisons. */
const MARK_STEPS = 4;

const ZERO = 48, ONE = 49;

/** Whether some position holds a `0` in one string and a `1` in the other. */
export function opposed(a: string, b: string): boolean {
  for (let k = 0; k < a.length; k++) if ((a.charCodeAt(k) ^ b.charCodeAt(k)) === (ZERO ^ ONE)) return true;
  return false;
}

/** The column whose two halves hold the fewest pairs of rows, or -1 if none is worth the split. */
function bestSplit(cubes: readonly string[], rows: number[], spend: (steps: number) => void): number {
  let best = -1, fewest = USEFUL_SPLIT * rows.length ** 2;
  for (let column = 0; column < cubes[0].length; column++) {
    spend(MARK_STEPS * rows.length);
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
 * No way is known to find two cubes that meet in less than quadratic time. The search may take this many steps, about
 * two seconds' worth, and so many more for each mark of the table.
 */
const CLASH_FLOOR = 1.2e9;
const CLASH_STEPS_PER_MARK = 40;

/** What comparing two rows one mark at a time costs, in steps. */
const PAIR_STEPS = 30;

/** How {@linkcode findClash} tells that two overlapping rows disagree. */
export interface ClashTest {
  /** Without it, `values` alone decide. */
  disagree?: (a: number, b: number) => boolean;
  /** Per row, marks of which two rows that disagree always have a `0` and a `1` in the same place. */
  values?: readonly string[];
  /** The steps left, if several searches share them. */
  allowance?: { steps: number };
}

/** The steps that searching a table of so many marks may take. */
export function clashAllowance(marks: number): { steps: number } {
  return { steps: CLASH_FLOOR + CLASH_STEPS_PER_MARK * marks };
}

/** Per column and then for `0` and `1`, the set of the rows that have that mark there, as bits. */
function rowsByMark(texts: readonly string[], rows: number[], words: number): Int32Array {
  const sets = new Int32Array(2 * texts[0].length * words);
  rows.forEach((row, k) => {
    for (let column = 0; column < texts[row].length; column++) {
      const mark = texts[row].charCodeAt(column);
      if (mark === ZERO || mark === ONE) sets[(2 * column + mark - ZERO) * words + (k >> 5)] |= 1 << k;
    }
  });
  return sets;
}

/** Sets `found` to the rows that are opposed to `text`, and returns the steps that it took. */
function gatherOpposed(text: string, sets: Int32Array, words: number, found: Int32Array): number {
  let steps = text.length;
  found.fill(0);
  for (let column = 0; column < text.length; column++) {
    const mark = text.charCodeAt(column);
    if (mark !== ZERO && mark !== ONE) continue;
    const first = (2 * column + ONE - mark) * words;
    for (let word = 0; word < found.length; word++) found[word] |= sets[first + word];
    steps += found.length;
  }
  return steps;
}

/** Compares each row with those before it, 32 at a time. */
function clashWithin(
  cubes: readonly string[],
  rows: number[],
  { disagree = () => true, values }: ClashTest,
  spend: (steps: number) => void,
): [number, number] | undefined {
  const words = (rows.length + 31) >> 5;
  const byInput = rowsByMark(cubes, rows, words);
  const byValue = values && rowsByMark(values, rows, words);
  const apart = new Int32Array(words);
  const suspects = new Int32Array(words).fill(-1);
  for (let j = 1; j < rows.length; j++) {
    const used = (j + 31) >> 5;
    spend(used + gatherOpposed(cubes[rows[j]], byInput, words, apart.subarray(0, used)));
    if (byValue) spend(gatherOpposed(values[rows[j]], byValue, words, suspects.subarray(0, used)));
    for (let word = 0; word < used; word++) {
      for (let left = suspects[word] & ~apart[word]; left !== 0; left &= left - 1) {
        const i = 32 * word + lowestBit(left);
        if (i < j && disagree(rows[i], rows[j])) return [rows[i], rows[j]];
        spend(PAIR_STEPS);
      }
    }
  }
}

/**
 * Finds two of `rows`, in their order, whose cubes share a point and that disagree. The space is split column by
 * column, so a table of minterms costs n log n and not n squared.
 *
 * @throws {InputError} If the rows are so many, and have so many dashes, that this would take too long.
 */
export function findClash(
  cubes: readonly string[],
  rows: number[],
  test: ClashTest,
): [number, number] | undefined {
  if (rows.length < 2) return undefined;
  const { length: width } = cubes[0];
  const { allowance = clashAllowance(rows.length * (width + (test.values?.[0].length ?? 1))) } = test;
  const spend = (steps: number): void => {
    if ((allowance.steps -= steps) >= 0) return;
    throw new InputError(
      `checking that ${rows.length} rows with so many dashes do not contradict each other is over the limit of ` +
        "work; split the table, or list only where each output is 1",
    );
  };
  for (const stack = [rows]; stack.length > 0;) {
    const part = stack.pop()!;
    const column = part.length > FEW_ROWS ? bestSplit(cubes, part, spend) : -1;
    spend(PAIR_STEPS * part.length);
    if (column >= 0) {
      for (const mark of "01") stack.push(part.filter((row) => cubes[row][column] !== mark));
      continue;
    }
    const clash = part.length > 1 ? clashWithin(cubes, part, test, spend) : undefined;
    if (clash) return clash;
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
