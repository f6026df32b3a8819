import type { Random } from "@logos-stream/mbd-core/unstable";

/** A set of small numbers that gives them back in random order. */
export class WorkList {
  size = 0;
  readonly #items: Int32Array;
  readonly #present: Uint8Array;

  constructor(bound: number) {
    this.#items = new Int32Array(bound);
    this.#present = new Uint8Array(bound);
  }

  at(index: number): number {
    return this.#items[index];
  }

  has(item: number): boolean {
    return this.#present[item] === 1;
  }

  add(item: number): void {
    if (this.#present[item]) return;
    this.#present[item] = 1;
    this.#items[this.size++] = item;
  }

  /** Removes and returns an item. There must be one. */
  take(random: Random): number {
    const index = random.below(this.size), item = this.#items[index];
    this.#items[index] = this.#items[--this.size];
    this.#present[item] = 0;
    return item;
  }

  clear(): void {
    while (this.size > 0) this.#present[this.#items[--this.size]] = 0;
  }
}
