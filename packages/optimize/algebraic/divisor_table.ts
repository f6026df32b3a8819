import { hashPair } from "@logos-stream/mbd-core/unstable";

/** Fills the unused places of a divisor. */
export const NONE = -1;

/** In place of a bucket: the divisor's saving has risen since it was filed, or it has been extracted. */
const RISEN = -1, TAKEN = -2;

/**
 * The candidates of fast extraction, each with the literals that it would save. A divisor is `ab + cd`,
 * where `b`, or all of the second product, may be {@linkcode NONE}.
 */
export class DivisorTable {
  /** Four literals per divisor. */
  readonly #literals: number[] = [];
  readonly #savings: number[] = [];
  /** Open addressing over divisor numbers plus one, at most half full. */
  #slots = new Int32Array(64);
  /** Divisors by the saving that they had when they were filed, which may since have changed. */
  readonly #buckets: number[][] = [];
  /** The bucket that holds each divisor's latest entry, or 0. */
  readonly #filed: number[] = [];
  readonly #risen: number[] = [];

  /** Changes a divisor's saving. A new divisor starts from minus its own literals. */
  add(a: number, b: number, c: number, d: number, saving: number): void {
    const slot = this.#slot(a, b, c, d);
    const divisor = this.#slots[slot] === 0 ? this.#create(slot, a, b, c, d) : this.#slots[slot] - 1;
    this.#savings[divisor] += saving;
    if (this.#filed[divisor] >= 0 && this.#savings[divisor] > this.#filed[divisor]) {
      this.#filed[divisor] = RISEN;
      this.#risen.push(divisor);
    }
  }

  /** Removes the divisor that saves most and returns its four literals, unless none saves anything. */
  takeBest(): number[] | undefined {
    for (const divisor of this.#risen.splice(0)) this.#file(divisor);
    while (this.#buckets.length > 0) {
      const saving = this.#buckets.length - 1, divisor = this.#buckets[saving].pop();
      if (divisor === undefined) this.#buckets.pop();
      else if (this.#filed[divisor] !== saving) continue;
      else if (this.#savings[divisor] < saving) this.#file(divisor);
      else {
        this.#filed[divisor] = TAKEN;
        return this.#literals.slice(4 * divisor, 4 * divisor + 4);
      }
    }
    return undefined;
  }

  #file(divisor: number): void {
    const saving = this.#filed[divisor] = Math.max(0, this.#savings[divisor]);
    if (saving === 0) return;
    while (this.#buckets.length <= saving) this.#buckets.push([]);
    this.#buckets[saving].push(divisor);
  }

  #slot(a: number, b: number, c: number, d: number): number {
    const slots = this.#slots, literals = this.#literals, mask = slots.length - 1;
    for (let slot = hashPair(hashPair(a, b), hashPair(c, d)) & mask;; slot = slot + 1 & mask) {
      const at = 4 * slots[slot] - 4;
      if (at < 0) return slot;
      if (literals[at] === a && literals[at + 1] === b && literals[at + 2] === c && literals[at + 3] === d) {
        return slot;
      }
    }
  }

  #create(slot: number, a: number, b: number, c: number, d: number): number {
    const literals = this.#literals;
    literals.push(a, b, c, d);
    this.#filed.push(0);
    const count = this.#slots[slot] = this.#savings.push(c === NONE ? -2 : b === NONE ? -3 : -4);
    if (2 * count > this.#slots.length) {
      this.#slots = new Int32Array(4 * this.#slots.length);
      for (let at = 0; at < literals.length; at += 4) {
        this.#slots[this.#slot(literals[at], literals[at + 1], literals[at + 2], literals[at + 3])] = at / 4 +
          1;
      }
    }
    return count - 1;
  }
}
