import type { Random } from "@logos-stream/mbd-core/unstable";
import { VECTOR_WORDS } from "./rows.ts";

/** One vector of input patterns that counterexamples are gathered in. Those that agree share a pattern. */
export class Sample {
  /** `VECTOR_WORDS` words for each free node. */
  readonly values: Int32Array;
  /** The bits that counterexamples have fixed. */
  readonly #pinned: Int32Array;
  readonly #nodes: readonly number[];
  readonly #random: Random;

  /** `nodes` are the free ones among `capacity`. */
  constructor(nodes: readonly number[], capacity: number, random: Random) {
    this.values = new Int32Array(capacity * VECTOR_WORDS);
    this.#pinned = new Int32Array(this.values.length);
    this.#nodes = nodes;
    this.#random = random;
  }

  /** Starts afresh with random patterns, some with few ones and some with few zeros, which wide gates need. */
  draw(): void {
    const random = this.#random;
    this.#pinned.fill(0);
    for (const node of this.#nodes) {
      const at = node * VECTOR_WORDS;
      this.values[at] = random.word();
      this.values[at + 1] = random.word();
      this.values[at + 2] = random.word() & random.word() & random.word();
      this.values[at + 3] = random.word() | random.word() | random.word();
    }
  }

  /** Makes some pattern satisfy `literals`, each twice a node plus its value. Returns false if none can. */
  add(literals: readonly number[]): boolean {
    const { values } = this;
    const pinned = this.#pinned;
    const chance = this.#random.word();
    for (let tries = 0; tries < VECTOR_WORDS; tries++) {
      const word = (chance >>> 5) + tries & VECTOR_WORDS - 1;
      let open = -1;
      for (let k = 0; k < literals.length && open !== 0; k++) {
        const at = (literals[k] >> 1) * VECTOR_WORDS + word;
        open &= ~pinned[at] | values[at] ^ (literals[k] & 1) - 1;
      }
      if (open === 0) continue;
      const chosen = open & -1 << chance || open;
      const bit = chosen & -chosen;
      for (const literal of literals) {
        const at = (literal >> 1) * VECTOR_WORDS + word;
        pinned[at] |= bit;
        values[at] = literal & 1 ? values[at] | bit : values[at] & ~bit;
      }
      return true;
    }
    return false;
  }
}
