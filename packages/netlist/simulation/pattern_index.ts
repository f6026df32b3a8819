import { lowestBit } from "@logos-stream/aig/unstable";
import { VECTOR_WORDS } from "./rows.ts";

/** The work of changing one bit, and of turning one block of 32 nodes by 32 patterns. */
const BIT_WORK = 2;
const BLOCK_WORK = 350;
const BLOCK = new Int32Array(32);

/** Mirrors `BLOCK` in its diagonal, by exchanging ever smaller squares. */
function transposeBlock(): void {
  for (let width = 16, mask = 0xffff; width > 0; width >>= 1, mask ^= mask << width) {
    for (let row = 0; row < 32; row = row + width + 1 & ~width) {
      const differs = (BLOCK[row] >>> width ^ BLOCK[row + width]) & mask;
      BLOCK[row] ^= differs << width;
      BLOCK[row + width] ^= differs;
    }
  }
}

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
  readonly #nodes: number;
  readonly #words: number;

  /** Keeps its rows in `data` from `start`. */
  constructor(data: Int32Array, start: number, nodes: number) {
    this.#data = data;
    this.#start = start;
    this.#nodes = nodes;
    this.#words = nodeSetWords(nodes);
  }

  /** The row of the nodes that are 1 on a pattern. */
  row(pattern: number): number {
    return this.#start + pattern * this.#words;
  }

  /** Reads one word of every node's signature afresh. Signatures are `stride` words apart. */
  load(word: number, stride: number): void {
    const data = this.#data;
    for (let first = 0; first < this.#nodes; first += 32) {
      for (let k = 0; k < 32; k++) BLOCK[k] = first + k < this.#nodes ? data[(first + k) * stride + word] : 0;
      transposeBlock();
      for (let k = 0; k < 32; k++) data[this.row(32 * word + k) + (first >> 5)] = BLOCK[k];
      this.work += BLOCK_WORK;
    }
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
