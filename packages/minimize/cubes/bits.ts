/** The lower bit of every pair in a word. */
export const LOW_BITS = 0x55555555;

/** The number of set bits. */
export function countBits(word: number): number {
  word -= word >>> 1 & LOW_BITS;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The word with the two bits of every pair exchanged. */
export function swapPairs(word: number): number {
  return (word & LOW_BITS) << 1 | word >>> 1 & LOW_BITS;
}

/** The lower bit of every pair that is 00. */
export function emptyPairs(word: number): number {
  return ~(word | word >>> 1) & LOW_BITS;
}
