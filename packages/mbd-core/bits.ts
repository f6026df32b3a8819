/** The five variables that change within a word. */
export const VARIABLE_MASKS: readonly number[] = [
  0xaaaaaaaa | 0,
  0xcccccccc | 0,
  0xf0f0f0f0 | 0,
  0xff00ff00 | 0,
  0xffff0000 | 0,
];

/** One word of the table of a single variable. */
export function variableWord(variable: number, word: number): number {
  return variable < 5 ? VARIABLE_MASKS[variable] : -(word >> (variable - 5) & 1) | 0;
}

/** The number of 1 bits in a word. */
export function popCount(word: number): number {
  word = (word - (word >>> 1 & 0x55555555)) | 0;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest 1 bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Mixes two integers so that any run of low bits makes a good table index. */
export function hashPair(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x2c1b3c6d) + second | 0, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
