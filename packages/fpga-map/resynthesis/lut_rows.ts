import type { Rows } from "../rewiring/signatures.ts";
import type { LutFunction } from "./lut_function.ts";

/** What one step of a simulation costs besides its words. */
const STEP_WORK = 6;

/** The most steps in the diagram of a function of `size` variables. */
function maxSteps(size: number): number {
  return size <= 4 ? 8 : 3 << size - 3;
}

/** Rows on which LUTs are simulated. Row 0 stays 0. */
export class LutRows implements Rows<LutFunction> {
  readonly data: Int32Array;
  /** The most words in a row. */
  readonly stride: number;
  /** The words and steps simulated so far. */
  work = 0;
  /** The row of each slot of the function being simulated. */
  readonly #slots: Int32Array;
  readonly #firstSpare: number;

  constructor(count: number, stride: number, lutSize: number) {
    this.stride = stride;
    this.#firstSpare = count * stride;
    this.#slots = new Int32Array(1 + lutSize + maxSteps(lutSize));
    this.data = new Int32Array((count + maxSteps(lutSize)) * stride);
  }

  connect(fanin: number, row: number): void {
    this.#slots[fanin + 1] = row;
  }

  simulate({ steps, size }: LutFunction, target: number, from: number, to: number): void {
    const data = this.data, slots = this.#slots;
    for (let at = 0, step = 0; at < steps.length; at += 3, step++) {
      const selector = slots[steps[at]], low = slots[steps[at + 1] >> 1], high = slots[steps[at + 2] >> 1];
      const lowFlip = -(steps[at + 1] & 1) | 0, highFlip = -(steps[at + 2] & 1) | 0;
      const result = at + 3 === steps.length ? target : this.#firstSpare + step * this.stride;
      slots[size + 1 + step] = result;
      for (let word = from; word < to; word++) {
        const otherwise = data[low + word | 0] ^ lowFlip;
        data[result + word | 0] = otherwise ^
          (otherwise ^ data[high + word | 0] ^ highFlip) & data[selector + word | 0];
      }
      this.work += to - from + STEP_WORK;
    }
  }
}
