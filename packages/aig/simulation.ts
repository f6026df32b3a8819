import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Aig } from "./aig.ts";
import { variableWord } from "./truth/table.ts";

/**
 * Computes words `from` to `to` of the conjunction of the literals `a` and `b` into row `row`. `values`
 * has a row of `words` words for each node.
 */
export function simulateAnd(
  values: Int32Array,
  words: number,
  row: number,
  a: number,
  b: number,
  from = 0,
  to = words,
): void {
  const at = row * words, atA = (a >> 1) * words, atB = (b >> 1) * words;
  const flipA = -(a & 1) | 0, flipB = -(b & 1) | 0;
  for (let k = from; k < to; k++) values[at + k] = (values[atA + k] ^ flipA) & (values[atB + k] ^ flipB);
}

/** The values of a graph's nodes on 32 input patterns per word. Nodes added later are not covered. */
export class Simulation {
  readonly aig: Aig;
  readonly words: number;
  /** Node `n` has the `words` words from `n * words`. */
  readonly values: Int32Array;
  readonly #size: number;

  /** All inputs are 0 until they are set, and other nodes mean nothing until `run`. */
  constructor(aig: Aig, words: number) {
    this.aig = aig;
    this.words = words;
    this.#size = aig.size;
    this.values = new Int32Array(aig.size * words);
  }

  /** Sets every word of every input, and simulates. */
  fill(wordOf: (position: number, word: number) => number): this {
    for (let position = 0; position < this.aig.inputCount; position++) {
      const at = (position + 1) * this.words;
      for (let word = 0; word < this.words; word++) this.values[at + word] = wordOf(position, word);
    }
    return this.run();
  }

  /** Simulates random patterns. */
  randomize(random: Random): this {
    return this.fill(() => random.word());
  }

  /** Simulates the patterns in counting order, so that rows are truth tables if there are enough words. */
  enumerate(): this {
    return this.fill(variableWord);
  }

  /** Sets one input in one pattern to 0 or 1. */
  setInput(position: number, pattern: number, value: number): void {
    const at = (position + 1) * this.words + (pattern >> 5);
    this.values[at] = this.values[at] & ~(1 << pattern) | value << pattern;
  }

  /** Brings words `from` to `to` of every AND node up to date with the inputs. */
  run(from = 0, to = this.words): this {
    const { values, words } = this, fanins = this.aig.fanins;
    for (let node = this.aig.firstAnd; node < this.#size; node++) {
      simulateAnd(values, words, node, fanins[2 * node], fanins[2 * node + 1], from, to);
    }
    return this;
  }

  /** One word of a literal's values. */
  word(literal: number, word: number): number {
    return this.values[(literal >> 1) * this.words + word] ^ -(literal & 1);
  }

  /** A literal's value in one pattern, as 0 or 1. */
  bit(literal: number, pattern: number): number {
    return this.word(literal, pattern >> 5) >>> pattern & 1;
  }

  /** A copy of a literal's values. */
  row(literal: number): Int32Array {
    const row = new Int32Array(this.words);
    for (let word = 0; word < this.words; word++) row[word] = this.word(literal, word);
    return row;
  }
}
