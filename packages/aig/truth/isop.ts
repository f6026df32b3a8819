import { type TruthTable, VARIABLE_MASKS, variableWord, wordCount } from "./table.ts";

/** A product term: bit `k` if it holds variable `k`, bit `16 + k` if it holds the complement. */
export type PackedCube = number;

/** How far a {@linkcode PackedCube}'s complemented literals lie above its plain ones. */
export const NEGATIVE_SHIFT = 16;

/** Covers an interval that fits one word, each cube extending `prefix`, and returns the cover's table. */
function coverWord(lower: number, upper: number, top: number, prefix: number, cubes: PackedCube[]): number {
  if (lower === 0) return 0;
  if (upper === -1) {
    cubes.push(prefix);
    return -1;
  }
  let variable = top - 1;
  for (; variable > 0; variable--) {
    const shift = 1 << variable;
    if (((lower >>> shift ^ lower) | (upper >>> shift ^ upper)) & ~VARIABLE_MASKS[variable]) break;
  }
  const shift = 1 << variable, mask = VARIABLE_MASKS[variable];
  const lower0 = lower & ~mask | (lower & ~mask) << shift, lower1 = lower & mask | (lower & mask) >>> shift;
  const upper0 = upper & ~mask | (upper & ~mask) << shift, upper1 = upper & mask | (upper & mask) >>> shift;
  const low = coverWord(lower0 & ~upper1, upper0, variable, prefix | 1 << NEGATIVE_SHIFT + variable, cubes);
  const high = coverWord(lower1 & ~upper0, upper1, variable, prefix | 1 << variable, cubes);
  const both = coverWord(lower0 & ~low | lower1 & ~high, upper0 & upper1, variable, prefix, cubes);
  return low & ~mask | high & mask | both;
}

/**
 * Covers the interval whose bounds lie one after the other in `stack` from `lower`, and leaves the cover's
 * table at `result`. The stack above the bounds is free.
 */
function coverWords(
  stack: Int32Array,
  lower: number,
  result: number,
  top: number,
  prefix: number,
  cubes: PackedCube[],
): void {
  const words = wordCount(top), upper = lower + words;
  let anyLower = 0, allUpper = -1;
  for (let k = 0; k < words; k++) {
    anyLower |= stack[lower + k];
    allUpper &= stack[upper + k];
  }
  if (words === 1 || anyLower === 0 || allUpper === -1) {
    stack.fill(coverWord(anyLower, allUpper, top, prefix, cubes), result, result + words);
    return;
  }
  const half = words >> 1, variable = top - 1, both = upper + words, next = both + half;
  for (let side = 0; side <= half; side += half) {
    for (let k = 0; k < half; k++) {
      stack[next + k] = stack[lower + side + k] & ~stack[upper + half - side + k];
      stack[next + half + k] = stack[upper + side + k];
    }
    const literal = 1 << (side === 0 ? NEGATIVE_SHIFT + variable : variable);
    coverWords(stack, next, result + side, variable, prefix | literal, cubes);
  }
  for (let k = 0; k < half; k++) {
    stack[next + k] = stack[lower + k] & ~stack[result + k] |
      stack[lower + half + k] & ~stack[result + half + k];
    stack[next + half + k] = stack[upper + k] & stack[upper + half + k];
  }
  coverWords(stack, next, both, variable, prefix, cubes);
  for (let k = 0; k < words; k++) stack[result + k] |= stack[both + (k & (half - 1))];
}

/**
 * A prime, irredundant sum of products that is 1 wherever `lower` is and 0 wherever `upper` is (Minato,
 * 1993). `lower` must imply `upper`; pass one table twice for a function without don't cares.
 */
export function isop(lower: TruthTable, upper: TruthTable, variables: number): PackedCube[] {
  const cubes: PackedCube[] = [], words = wordCount(variables);
  if (words === 1) {
    coverWord(lower[0], upper[0], variables, 0, cubes);
    return cubes;
  }
  // The result, then two and a half tables for each level, of halving size.
  const stack = new Int32Array(6 * words);
  stack.set(lower, words);
  stack.set(upper, 2 * words);
  coverWords(stack, words, 0, variables, 0, cubes);
  return cubes;
}

const SPARE_CUBES: PackedCube[] = [];
const SPARE_STACK = new Int32Array(6 * 8);

/** Writes into `result` the table of the cover that {@linkcode isop} finds, for up to 8 variables. */
export function isopTable(result: TruthTable, lower: TruthTable, upper: TruthTable, variables: number): void {
  const words = wordCount(variables);
  for (let k = 0; k < words; k++) {
    SPARE_STACK[words + k] = lower[k];
    SPARE_STACK[2 * words + k] = upper[k];
  }
  if (words === 1) SPARE_STACK[0] = coverWord(lower[0], upper[0], variables, 0, SPARE_CUBES);
  else coverWords(SPARE_STACK, words, 0, variables, 0, SPARE_CUBES);
  for (let k = 0; k < words; k++) result[k] = SPARE_STACK[k];
  while (SPARE_CUBES.length > 0) SPARE_CUBES.pop();
}

/** The table of a sum of cubes. */
export function cubesToTable(cubes: readonly PackedCube[], variables: number): TruthTable {
  const table = new Int32Array(wordCount(variables));
  for (const cube of cubes) {
    for (let word = 0; word < table.length; word++) {
      let product = -1;
      for (let k = 0; k < variables; k++) {
        if (cube >> k & 1) product &= variableWord(k, word);
        else if (cube >> NEGATIVE_SHIFT + k & 1) product &= ~variableWord(k, word);
      }
      table[word] |= product;
    }
  }
  return table;
}
