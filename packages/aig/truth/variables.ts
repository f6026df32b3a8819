import { resizeTable, type TruthTable, VARIABLE_MASKS } from "./table.ts";

// The functions that work in place take `start` and `words`, so that they also serve a table that lies
// inside a larger array.

/** The function with one variable fixed, as a new table of the same width. */
export function cofactor(table: TruthTable, variable: number, value: boolean): TruthTable {
  const result = new Int32Array(table.length);
  if (variable >= 5) {
    const step = 1 << (variable - 5);
    for (let word = 0; word < table.length; word++) result[word] = table[value ? word | step : word & ~step];
    return result;
  }
  const shift = 1 << variable, mask = value ? VARIABLE_MASKS[variable] : ~VARIABLE_MASKS[variable];
  for (let word = 0; word < table.length; word++) {
    const half = table[word] & mask;
    result[word] = half | (value ? half >>> shift : half << shift);
  }
  return result;
}

/** Whether the function's value ever changes with `variable`. */
export function dependsOn(table: TruthTable, variable: number, start = 0, words = table.length): boolean {
  if (variable < 5) {
    const shift = 1 << variable, mask = ~VARIABLE_MASKS[variable];
    for (let at = start; at < start + words; at++) if ((table[at] >>> shift ^ table[at]) & mask) return true;
    return false;
  }
  const step = 1 << (variable - 5);
  for (let word = step; word < words; word = (word + 1) | step) {
    if (table[start + word] !== table[start + word - step]) return true;
  }
  return false;
}

/** The variables that the function depends on, in ascending order. */
export function supportOf(table: TruthTable, variables: number): number[] {
  const support: number[] = [];
  for (let variable = 0; variable < variables; variable++) {
    if (dependsOn(table, variable)) support.push(variable);
  }
  return support;
}

/** Complements one variable, in place. */
export function flipVariable(table: TruthTable, variable: number, start = 0, words = table.length): void {
  if (variable < 5) {
    const shift = 1 << variable, mask = VARIABLE_MASKS[variable];
    for (let at = start; at < start + words; at++) {
      table[at] = (table[at] & mask) >>> shift | (table[at] & ~mask) << shift;
    }
    return;
  }
  const step = 1 << (variable - 5);
  for (let word = step; word < words; word = (word + 1) | step) {
    const high = table[start + word];
    table[start + word] = table[start + word - step];
    table[start + word - step] = high;
  }
}

/** Exchanges two variables, in place. */
export function swapVariables(
  table: TruthTable,
  first: number,
  second: number,
  start = 0,
  words = table.length,
): void {
  if (first === second) return;
  const low = Math.min(first, second), high = Math.max(first, second);
  if (high < 5) {
    const shift = (1 << high) - (1 << low), mask = VARIABLE_MASKS[low] & ~VARIABLE_MASKS[high];
    for (let at = start; at < start + words; at++) {
      const differs = (table[at] >>> shift ^ table[at]) & mask;
      table[at] ^= differs | differs << shift;
    }
    return;
  }
  const step = 1 << (high - 5);
  for (let word = step; word < words; word = (word + 1) | step) {
    const at = start + word;
    if (low < 5) {
      const differs = (table[at - step] >>> (1 << low) ^ table[at]) & ~VARIABLE_MASKS[low];
      table[at] ^= differs;
      table[at - step] ^= differs << (1 << low);
    } else if ((word >> (low - 5) & 1) === 0) {
      const other = at - step + (1 << (low - 5)), held = table[at];
      table[at] = table[other];
      table[other] = held;
    }
  }
}

/** A new table in which variable `k` plays the part of the old variable `sources[k]`, a permutation. */
export function permuteTable(table: TruthTable, sources: readonly number[]): TruthTable {
  const result = table.slice(), held = sources.map((_, k) => k);
  sources.forEach((source, k) => {
    const from = held.indexOf(source);
    swapVariables(result, k, from);
    held[from] = held[k];
    held[k] = source;
  });
  return result;
}

/** The function over its support alone: variable `k` of the new table is the old variable `support[k]`. */
export function shrinkToSupport(
  table: TruthTable,
  variables: number,
): { table: TruthTable; support: number[] } {
  const support = supportOf(table, variables), packed = table.slice();
  support.forEach((variable, k) => swapVariables(packed, k, variable));
  return { table: resizeTable(packed, support.length), support };
}
