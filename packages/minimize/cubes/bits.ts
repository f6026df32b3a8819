/** The lower bit of every pair in a word. */
export const LOW_BITS = 0x55555555;

/** The word with the two bits of every pair exchanged. */
export function swapPairs(word: number): number {
  return (word & LOW_BITS) << 1 | word >>> 1 & LOW_BITS;
}

/** The lower bit of every pair that is 00. */
export function emptyPairs(word: number): number {
  return ~(word | word >>> 1) & LOW_BITS;
}
