import type { Random } from "@logos-stream/mbd-core/unstable";
import { VECTOR_WORDS } from "./rows.ts";

/** A sample starts with this many words, and grows by one for so many counterexamples, up to a most. */
const FIRST_WORDS = 16;
const COUNTEREXAMPLES_PER_WORD = 32;
export const MAX_SAMPLE_WORDS = 64;

/** Random input patterns that counterexamples are written into. Those that agree share a pattern. */
export class Sample {
  /** `MAX_SAMPLE_WORDS` words for each input. */
  readonly values: Int32Array;
  /** The words in use. */
  words = FIRST_WORDS;
  work = 0;
  /** The bits that counterexamples have fixed. */
  readonly #pinned: Int32Array;
  readonly #random: Random;
  #count = 0;

  /** Some patterns have few ones and some few zeros, which wide gates need. */
  constructor(inputCount: number, random: Random) {
    this.values = new Int32Array(inputCount * MAX_SAMPLE_WORDS);
    this.#pinned = new Int32Array(this.values.length);
    this.#random = random;
    for (let at = 0; at < this.values.length; at += 4) {
      const [a, b, c] = [random.word(), random.word(), random.word()];
      this.values[at] = random.word();
      this.values[at + 1] = a;
      this.values[at + 2] = b & c & (a << 9 | a >>> 23);
      this.values[at + 3] = (b << 5 | b >>> 27) | (c << 14 | c >>> 18) | (a << 20 | a >>> 12);
    }
  }

  /** Makes some pattern satisfy `literals`, each twice an input plus its value. A full sample forgets one for that. */
  add(literals: readonly number[]): void {
    const { values } = this;
    const pinned = this.#pinned;
    const chance = this.#random.word();
    if (++this.#count % (COUNTEREXAMPLES_PER_WORD * VECTOR_WORDS) === 0) this.#grow();
    let word = (chance >>> 5) % this.words;
    let open = this.#openPatterns(literals, word);
    for (let left = this.words; left > 0 && open === 0; left--) {
      word = word === 0 ? this.words - 1 : word - 1;
      open = this.#openPatterns(literals, word);
    }
    if (open === 0 && this.#grow()) [word, open] = [this.words - 1, -1];
    const chosen = open & -1 << chance || open || 1 << chance;
    const bit = chosen & -chosen;
    for (let at = word; at < pinned.length && open === 0; at += MAX_SAMPLE_WORDS, this.work += 4) {
      pinned[at] &= ~bit;
    }
    for (const literal of literals) {
      const at = (literal >> 1) * MAX_SAMPLE_WORDS + word;
      pinned[at] |= bit;
      values[at] = literal & 1 ? values[at] | bit : values[at] & ~bit;
    }
  }

  #grow(): boolean {
    if (this.words === MAX_SAMPLE_WORDS) return false;
    this.words += VECTOR_WORDS;
    return true;
  }

  #openPatterns(literals: readonly number[], word: number): number {
    let open = -1;
    for (let k = 0; k < literals.length && open !== 0; k++, this.work += 4) {
      const at = (literals[k] >> 1) * MAX_SAMPLE_WORDS + word;
      open &= ~this.#pinned[at] | this.values[at] ^ (literals[k] & 1) - 1;
    }
    return open;
  }
}
