import { lowestBit } from "@logos-stream/aig/unstable";
import { swapPairs } from "./bits.ts";
import type { PackedCube, Space } from "./space.ts";

/**
 * A list of cubes by columns: per part, one bit for each cube. A question about all the cubes then takes one
 * word for 32 of them, and only looks at the variables that the asking cube restricts.
 */
export class CubeIndex {
  readonly #space: Space;
  /** The words of one column. */
  readonly #width: number;
  /** A binary part's column has the cubes that lack it; any other part's has those that have it. */
  readonly #columns: Int32Array;
  /** The cubes that hold a point. */
  readonly #present: Int32Array;
  /** The cubes that are apart from the asking cube in one variable or more, and in two or more. */
  readonly #once: Int32Array;
  readonly #twice: Int32Array;
  readonly #sharing: Int32Array;

  /** An index for `length` cubes, none of which is present yet. */
  constructor(space: Space, length: number) {
    const width = this.#width = length + 31 >> 5;
    this.#space = space;
    this.#columns = new Int32Array(32 * space.words * width);
    [this.#present, this.#once, this.#twice, this.#sharing] = [0, 1, 2, 3].map(() => new Int32Array(width));
  }

  /** Whether cube `k` is present. */
  has(k: number): boolean {
    return (this.#present[k >> 5] >>> k & 1) !== 0;
  }

  /** Enters cube `k` of `data`, which holds a point, or takes it out again. */
  toggle(k: number, data: Int32Array): void {
    const { words, binaryWords } = this.#space, columns = this.#columns, width = this.#width;
    this.#present[k >> 5] ^= 1 << k;
    for (let w = 0; w < words; w++) {
      let bits = w < binaryWords ? ~data[k * words + w] : data[k * words + w];
      for (; bits !== 0; bits &= bits - 1) columns[(32 * w + lowestBit(bits)) * width + (k >> 5)] ^= 1 << k;
    }
  }

  /** The places of the cubes at most `distance` variables apart from `cube`, which holds a point. */
  within(cube: PackedCube, distance: 0 | 1): number[] {
    const { binaryWords, starts } = this.#space, columns = this.#columns, width = this.#width;
    const once = this.#once, twice = this.#twice, sharing = this.#sharing, found: number[] = [];
    for (let at = 0; at < width; at++) once[at] = twice[at] = ~this.#present[at];
    for (let w = 0; w < binaryWords; w++) {
      for (let bits = swapPairs(~cube[w]); bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        for (let at = 0; at < width; at++) {
          twice[at] |= once[at] & columns[column + at];
          once[at] |= columns[column + at];
        }
      }
    }
    for (let next = 1; next < starts.length; next++) {
      for (let at = 0; at < width; at++) sharing[at] = 0;
      for (let w = starts[next - 1]; w < starts[next]; w++) {
        for (let bits = cube[w]; bits !== 0; bits &= bits - 1) {
          const column = (32 * w + lowestBit(bits)) * width;
          for (let at = 0; at < width; at++) sharing[at] |= columns[column + at];
        }
      }
      for (let at = 0; at < width; at++) {
        twice[at] |= once[at] & ~sharing[at];
        once[at] |= ~sharing[at];
      }
    }
    const apart = distance === 0 ? once : twice;
    for (let at = 0; at < width; at++) {
      for (let bits = ~apart[at]; bits !== 0; bits &= bits - 1) found.push(32 * at + lowestBit(bits));
    }
    return found;
  }
}
