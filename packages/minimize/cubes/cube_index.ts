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

  /** The places of the cubes that share a point with `cube`, which holds one. */
  meeting(cube: PackedCube): number[] {
    const { binaryWords, starts } = this.#space;
    const columns = this.#columns;
    const width = this.#width;
    const apart = this.#once;
    for (let at = 0; at < width; at++) apart[at] = ~this.#present[at];
    for (let w = 0; w < binaryWords; w++) {
      for (let bits = swapPairs(~cube[w]); bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        for (let at = 0; at < width; at++) apart[at] |= columns[column + at];
      }
    }
    for (let next = 1; next < starts.length; next++) {
      const sharing = this.#share(cube, next);
      for (let at = 0; at < width; at++) apart[at] |= ~sharing[at];
    }
    return this.#placesOutside(apart);
  }

  /**
   * The places of the cubes that are apart from `cube` in at most one variable. With `open`, they have one of
   * its parts in that variable.
   */
  near(cube: PackedCube, open: PackedCube | undefined): number[] {
    const { binaryWords, starts } = this.#space;
    const columns = this.#columns;
    const width = this.#width;
    const once = this.#once;
    const twice = this.#twice;
    for (let at = 0; at < width; at++) once[at] = twice[at] = ~this.#present[at];
    for (let w = 0; w < binaryWords; w++) {
      const closed = open ? swapPairs(~open[w]) : 0;
      for (let bits = swapPairs(~cube[w]); bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        const barred = (closed & bits & -bits) === 0 ? 0 : -1;
        for (let at = 0; at < width; at++) {
          twice[at] |= (once[at] | barred) & columns[column + at];
          once[at] |= columns[column + at];
        }
      }
    }
    for (let next = 1; next < starts.length; next++) {
      const sharing = this.#share(cube, next);
      for (let at = 0; at < width; at++) {
        twice[at] |= once[at] & ~sharing[at];
        once[at] |= ~sharing[at];
      }
      if (!open) continue;
      this.#addSharing(open, next);
      for (let at = 0; at < width; at++) twice[at] |= ~sharing[at];
    }
    return this.#placesOutside(twice);
  }

  /** Lowers each output of `open` that no cube has at the binary inputs of `point`. */
  closeOutputs(point: PackedCube, open: PackedCube): void {
    const { binaryWords, outputWord, words } = this.#space;
    const columns = this.#columns;
    const width = this.#width;
    const holding = this.#once;
    for (let at = 0; at < width; at++) holding[at] = this.#present[at];
    for (let w = 0; w < binaryWords; w++) {
      for (let bits = swapPairs(~point[w]); bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        for (let at = 0; at < width; at++) holding[at] &= ~columns[column + at];
      }
    }
    for (let w = outputWord; w < words; w++) {
      for (let bits = open[w]; bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        let at = 0;
        while (at < width && (holding[at] & columns[column + at]) === 0) at++;
        if (at === width) open[w] ^= bits & -bits;
      }
    }
  }

  /** The cubes that share a value with `cube` in the multiple-valued variable that ends at `starts[next]`. */
  #share(cube: PackedCube, next: number): Int32Array {
    const sharing = this.#sharing;
    for (let at = 0; at < this.#width; at++) sharing[at] = 0;
    this.#addSharing(cube, next);
    return sharing;
  }

  #addSharing(cube: PackedCube, next: number): void {
    const { starts } = this.#space;
    const columns = this.#columns;
    const width = this.#width;
    const sharing = this.#sharing;
    for (let w = starts[next - 1]; w < starts[next]; w++) {
      for (let bits = cube[w]; bits !== 0; bits &= bits - 1) {
        const column = (32 * w + lowestBit(bits)) * width;
        for (let at = 0; at < width; at++) sharing[at] |= columns[column + at];
      }
    }
  }

  #placesOutside(set: Int32Array): number[] {
    const found: number[] = [];
    for (let at = 0; at < this.#width; at++) {
      for (let bits = ~set[at]; bits !== 0; bits &= bits - 1) found.push(32 * at + lowestBit(bits));
    }
    return found;
  }
}
