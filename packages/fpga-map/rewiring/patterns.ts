import { variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";

/** Input patterns, as plain data: a row of `stride` words per input, of which `words` are in use. */
export interface Patterns {
  readonly values: Int32Array;
  /** The bits that counterexamples have fixed. Without it, the patterns are all that there are. */
  readonly pinned?: Int32Array;
  readonly stride: number;
  words: number;
}

/** A sample starts with this many words and grows to at most that many. */
const FIRST_WORDS = 16, MAX_WORDS = 96;

/** Every pattern. */
export function allPatterns(inputCount: number): Patterns {
  const stride = wordCount(inputCount), values = new Int32Array(inputCount * stride);
  for (let at = 0; at < values.length; at++) values[at] = variableWord(Math.floor(at / stride), at % stride);
  return { values, stride, words: stride };
}

/** Random patterns, some with few ones and some with few zeros, which wide gates need. */
export function samplePatterns(inputCount: number, random: Random): Patterns {
  const values = new Int32Array(inputCount * MAX_WORDS);
  for (let at = 0; at < values.length; at++) {
    const kind = at % MAX_WORDS % 4, word = random.word();
    if (kind === 2) values[at] = word & random.word() & random.word();
    else values[at] = kind === 3 ? word | random.word() | random.word() : word;
  }
  return { values, pinned: new Int32Array(values.length), stride: MAX_WORDS, words: FIRST_WORDS };
}

/**
 * Makes one pattern of a sample satisfy `literals`, each twice an input's position plus 1 if it is to be 0,
 * and returns its word. Counterexamples that agree share a pattern; a full sample forgets a random word's.
 */
export function addPattern(patterns: Patterns, literals: readonly number[], random: Random): number {
  const { values, stride } = patterns, pinned = patterns.pinned!;
  let word = -1, free = 0;
  while (free === 0 && ++word < stride) {
    free = -1;
    for (let k = 0; k < literals.length && free !== 0; k++) {
      const at = (literals[k] >> 1) * stride + word;
      free &= ~pinned[at] | values[at] ^ -(literals[k] & 1);
    }
  }
  if (free === 0) {
    word = random.below(stride);
    free = 1 << random.below(32);
  }
  const bit = free & -free;
  for (const literal of literals) {
    const at = (literal >> 1) * stride + word;
    pinned[at] |= bit;
    values[at] = literal & 1 ? values[at] & ~bit : values[at] | bit;
  }
  patterns.words = Math.max(patterns.words, word + 1);
  return word;
}
