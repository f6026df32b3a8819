/** A seeded generator (a Weyl sequence through a 32-bit mixer) that is the same on every machine. */
export class Random {
  #state: number;

  /** Different seeds give unrelated sequences. */
  constructor(seed: number) {
    this.#state = Math.imul(seed ^ 0x5bd1e995, 0x2c1b3c6d);
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    let z = this.#state = (this.#state + 0x9e3779b9) | 0;
    z = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return z ^ (z >>> 15);
  }

  /** A number in [0, 1). */
  fraction(): number {
    return (this.word() >>> 0) / 2 ** 32;
  }

  /** An integer in [0, bound). */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** Permutes `items` in place. */
  shuffle<T extends { length: number; [index: number]: unknown }>(items: T): T {
    for (let k = items.length - 1; k > 0; k--) {
      const other = this.below(k + 1), item = items[k];
      items[k] = items[other];
      items[other] = item;
    }
    return items;
  }
}
