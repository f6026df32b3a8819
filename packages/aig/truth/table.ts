import { popCount, variableWord } from "@logos-stream/mbd-core/unstable";

export { lowestBit, popCount, VARIABLE_MASKS, variableWord } from "@logos-stream/mbd-core/unstable";

/**
 * A Boolean function of up to 16 variables. Bit `m & 31` of word `m >> 5` is the value at minterm `m`, whose
 * bit `k` is variable `k`. A function of fewer than five variables repeats to fill its one word, so that
 * word-wide operations need no mask.
 */
export type TruthTable = Int32Array;

/** The widest function that a table holds. */
export const MAX_TABLE_VARIABLES = 16;

/** The length of a table over `variables` variables. */
export function wordCount(variables: number): number {
  return variables <= 5 ? 1 : 1 << (variables - 5);
}

/** The table of a constant. */
export function constantTable(value: boolean, variables: number): TruthTable {
  return new Int32Array(wordCount(variables)).fill(value ? -1 : 0);
}

/** The table of a single variable. */
export function variableTable(variable: number, variables: number): TruthTable {
  const table = new Int32Array(wordCount(variables));
  for (let word = 0; word < table.length; word++) table[word] = variableWord(variable, word);
  return table;
}

/** The table whose value at each minterm is given by `valueAt`. */
export function tabulate(variables: number, valueAt: (minterm: number) => boolean): TruthTable {
  const table = new Int32Array(wordCount(variables)), mask = (1 << variables) - 1;
  for (let bit = 0; bit < table.length * 32; bit++) if (valueAt(bit & mask)) table[bit >> 5] |= 1 << bit;
  return table;
}

/** The same function over `variables` variables. Any that are dropped must be outside its support. */
export function resizeTable(table: TruthTable, variables: number): TruthTable {
  const resized = new Int32Array(wordCount(variables));
  for (let word = 0; word < resized.length; word++) resized[word] = table[word & (table.length - 1)];
  return resized;
}

/** The value at one minterm, as 0 or 1. */
export function bitAt(table: TruthTable, minterm: number): number {
  return table[minterm >> 5] >>> minterm & 1;
}

/** The complement, as a new table. */
export function notTable(table: TruthTable): TruthTable {
  const result = new Int32Array(table.length);
  for (let word = 0; word < table.length; word++) result[word] = ~table[word];
  return result;
}

/** The conjunction, as a new table. */
export function andTables(left: TruthTable, right: TruthTable): TruthTable {
  const result = new Int32Array(left.length);
  for (let word = 0; word < left.length; word++) result[word] = left[word] & right[word];
  return result;
}

/** The disjunction, as a new table. */
export function orTables(left: TruthTable, right: TruthTable): TruthTable {
  const result = new Int32Array(left.length);
  for (let word = 0; word < left.length; word++) result[word] = left[word] | right[word];
  return result;
}

/** The exclusive or, as a new table. */
export function xorTables(left: TruthTable, right: TruthTable): TruthTable {
  const result = new Int32Array(left.length);
  for (let word = 0; word < left.length; word++) result[word] = left[word] ^ right[word];
  return result;
}

/** Whether the function is always `value`. */
export function isConstantTable(table: TruthTable, value: boolean): boolean {
  const wanted = value ? -1 : 0;
  for (let word = 0; word < table.length; word++) if (table[word] !== wanted) return false;
  return true;
}

/** Orders tables of one width as unsigned numbers; 0 means equal. */
export function compareTables(left: TruthTable, right: TruthTable): number {
  for (let word = left.length - 1; word >= 0; word--) {
    if (left[word] !== right[word]) return left[word] >>> 0 < right[word] >>> 0 ? -1 : 1;
  }
  return 0;
}

/** Whether `upper` is 1 wherever `lower` is. */
export function tableImplies(lower: TruthTable, upper: TruthTable): boolean {
  for (let word = 0; word < lower.length; word++) if (lower[word] & ~upper[word]) return false;
  return true;
}

/** The number of minterms at which the function is 1. */
export function countOnes(table: TruthTable, variables: number): number {
  let count = 0;
  for (let word = 0; word < table.length; word++) count += popCount(table[word]);
  return variables < 5 ? count >> (5 - variables) : count;
}

/** A key for a `Map`, equal exactly for equal tables of one width. */
export function tableKey(table: TruthTable): number | string {
  return table.length === 1 ? table[0] : table.join();
}
