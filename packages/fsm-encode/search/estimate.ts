import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Blend } from "./affinity.ts";
import { VACANT } from "./coded_table.ts";

/** Rates codes by a {@linkcode Blend}. It is a guess at the number of terms, and far quicker than counting them. */
export class Estimate {
  /** The total closeness of a typical state, which is the scale of a move's cost. */
  readonly scale: number;
  /** Per state, one of its codes. They start at 0, and change by {@linkcode set}. */
  readonly codes: Int32Array;
  readonly #closeness: Float64Array;
  /** The closeness matrix, summed along each row. */
  readonly #cumulative: Float64Array;
  /** Per bit and state, how much more a 1 there costs than a 0, while the other states keep their codes. */
  readonly #fields: Float64Array;

  constructor({ closeness, ones }: Blend, bits: number) {
    const count = ones.length;
    let sum = 0;
    this.#closeness = closeness;
    this.#cumulative = closeness.map((weight, k) => sum = weight + (k % count === 0 ? 0 : sum));
    this.scale = closeness.reduce((total, weight) => total + weight) / count;
    this.codes = new Int32Array(count);
    this.#fields = new Float64Array(bits * count).map((_, k) =>
      ones[k % count] + this.#cumulative[(k % count + 1) * count - 1]
    );
  }

  set(state: number, code: number): void {
    const count = this.codes.length, fields = this.#fields, closeness = this.#closeness;
    for (let change = code ^ this.codes[state], at = 0, bit = 1; change !== 0; at += count, bit <<= 1) {
      if ((change & bit) === 0) continue;
      change ^= bit;
      const step = code & bit ? -2 : 2;
      for (let other = 0; other < count; other++) {
        fields[at + other] += step * closeness[state * count + other];
      }
    }
    this.codes[state] = code;
  }

  /** The rise in cost if a state takes a code, whose owner `other`, unless it is vacant, takes the state's own. */
  rise(state: number, code: number, other: number): number {
    const count = this.codes.length, fields = this.#fields;
    // Two states that swap stay as far apart, though each one's field has it move towards the other.
    const mutual = other === VACANT ? 0 : 2 * this.#closeness[state * count + other];
    let rise = 0;
    for (let change = code ^ this.codes[state]; change !== 0; change &= change - 1) {
      const bit = change & -change, at = count * (31 - Math.clz32(bit));
      const field = fields[at + state] - (other === VACANT ? 0 : fields[at + other]);
      rise += mutual + (code & bit ? field : -field);
    }
    return rise;
  }

  /** A random state, by its closeness to the given one. */
  partnerOf(state: number, random: Random): number {
    const count = this.codes.length, row = state * count;
    const draw = random.fraction() * this.#cumulative[row + count - 1];
    let low = 0, high = count - 1;
    while (low < high) {
      const middle = low + high >> 1;
      if (this.#cumulative[row + middle] <= draw) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
