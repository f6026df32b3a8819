import { hashPair } from "../bits.ts";

/** A map from pairs of integers to integers, for scratch work: emptying it takes constant time. */
export class PairMap {
  /** Four words a slot: the generation that wrote it, the two keys and the value. */
  #slots = new Int32Array(0);
  #mask = 0;
  #generation = 0;

  /** Empties the map and makes room for `count` pairs. It does not grow beyond that. */
  reset(count: number): void {
    const words = 16 << (32 - Math.clz32(count));
    if (words > this.#slots.length || this.#generation === 0x3fffffff) {
      this.#slots = new Int32Array(words);
      this.#generation = 0;
    }
    this.#mask = words - 4;
    this.#generation++;
  }

  /** The pair's value. A pair that has none gets `value`. */
  intern(first: number, second: number, value: number): number {
    const slots = this.#slots, mask = this.#mask, generation = this.#generation;
    let at = hashPair(first, second) & mask;
    while (slots[at] === generation) {
      if (slots[at + 1] === first && slots[at + 2] === second) return slots[at + 3];
      at = (at + 4) & mask;
    }
    slots[at] = generation;
    slots[at + 1] = first;
    slots[at + 2] = second;
    return slots[at + 3] = value;
  }
}
