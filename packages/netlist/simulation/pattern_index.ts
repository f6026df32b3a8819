import { lowestBit } from "@logos-stream/aig/unstable";
import { VECTOR_WORDS } from "./rows.ts";

/** The work of changing one bit. */
const BIT_WORK = 3;

/** The words in a row with one bit for each of `nodes` nodes. */
export function nodeSetWords(nodes: number): number {
  return Math.ceil(nodes / 32 / VECTOR_WORDS) * VECTOR_WORDS;
}

/**
 * The signatures turned on their side: per pattern, a row with one bit for each node. The nodes that tell two patterns
 * apart are then found 128 at a time.
 */
export class PatternIndex {
  work = 0;
  readonly #data: Int32Array;
  readonly #start: number;
  readonly #words: number;

  /** Keeps its rows in `data` from `start`. They begin as 0, as the signatures do. */
  constructor(data: Int32Array, start: number, nodes: number) {
    this.#data = data;
    this.#start = start;
    this.#words = nodeSetWords(nodes);
  }

  /** The row of the nodes that are 1 on a pattern. */
  row(pattern: number): number {
    return this.#start + pattern * this.#words;
  }

  /** Follows the change of a node's signature from the row `before` to the row `after`. */
  change(node: number, before: number, after: number, words: number): void {
    const data = this.#data;
    const stride = this.#words;
    const bit = 1 << node;
    let changed = 0;
    for (let word = 0; word < words; word++) {
      const first = this.row(32 * word) + (node >> 5);
      for (let rest = data[before + word] ^ data[after + word]; rest !== 0; rest &= rest - 1) {
        data[first + lowestBit(rest) * stride] ^= bit;
        changed++;
      }
    }
    this.work += words + BIT_WORK * changed;
  }
}
