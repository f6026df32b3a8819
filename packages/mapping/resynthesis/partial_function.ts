import { wordCount } from "@logos-stream/aig/unstable";

/** The most variables of a {@linkcode PartialFunction}. */
export const MAX_PARTIAL_VARIABLES = 12;

/** A function of some nodes that must be 1 on `on` and 0 on `off`, and is free elsewhere. It is filled again and again. */
export class PartialFunction {
  size = 0;
  readonly fanins: Int32Array = new Int32Array(MAX_PARTIAL_VARIABLES);
  readonly on: Int32Array = new Int32Array(wordCount(MAX_PARTIAL_VARIABLES));
  readonly off: Int32Array = new Int32Array(wordCount(MAX_PARTIAL_VARIABLES));

  /** Becomes a function of `size` variables that is free everywhere. */
  clear(size: number): void {
    this.size = size;
    for (let word = wordCount(size) - 1; word >= 0; word--) this.on[word] = this.off[word] = 0;
  }

  /** Repeats the minterms of fewer than five variables through their word, as a table must. */
  fillWord(): void {
    for (let width = 1 << this.size; width < 32; width *= 2) {
      this.on[0] |= this.on[0] << width;
      this.off[0] |= this.off[0] << width;
    }
  }
}
