import type { Budget } from "@logos-stream/mbd-core/unstable";
import { FREE } from "../function.ts";

/** The most levels that a sum is cut into. */
const MAX_LEVELS = 64;
/** Cuts of the ellipsoid, per square of the number of inputs. That finds weights of up to about ten bits. */
const CUTS = 16;

/** A function whose value never falls as a weighted sum of its inputs rises, if the right weights are found. */
export class Staircase {
  /** The values that the function takes, in rising order. */
  readonly levels: number[];
  /** After `weigh`, the sum at each point, and the least and the greatest on each level. */
  readonly sums: Float64Array;
  readonly least: Float64Array;
  readonly greatest: Float64Array;
  readonly inputCount: number;
  /** Per point, its level. Free points have one beyond the last. */
  readonly #levelAt: Uint8Array;

  private constructor(values: Int32Array, levels: number[]) {
    this.levels = levels;
    this.inputCount = 31 - Math.clz32(values.length);
    this.#levelAt = Uint8Array.from(
      values,
      (value) => value === FREE ? levels.length : levels.indexOf(value),
    );
    this.sums = new Float64Array(values.length);
    this.least = new Float64Array(levels.length + 1);
    this.greatest = new Float64Array(levels.length + 1);
  }

  /** Nothing unless the values are few, and no input both raises and lowers them. */
  static of(values: Int32Array): Staircase | undefined {
    for (let step = 1; step < values.length; step *= 2) {
      let direction = 0;
      for (let point = step; point < values.length; point = point + 1 | step) {
        if (values[point] === FREE || values[point - step] === FREE) continue;
        const change = Math.sign(values[point] - values[point - step]);
        if (change * direction < 0) return undefined;
        direction ||= change;
      }
    }
    const levels = [...new Set(values)].filter((value) => value !== FREE).sort((a, b) => a - b);
    return levels.length > 1 && levels.length <= MAX_LEVELS ? new Staircase(values, levels) : undefined;
  }

  /** Computes the sums for some weights. */
  weigh(weights: Float64Array, budget: Budget): void {
    const { sums, least, greatest } = this;
    const levelAt = this.#levelAt;
    least.fill(Infinity);
    greatest.fill(-Infinity);
    least[levelAt[0]] = greatest[levelAt[0]] = 0;
    for (let input = 0; input < weights.length; input++) {
      const weight = weights[input];
      for (let step = 1 << input, point = step; point < 2 * step; point++) {
        const sum = sums[point] = sums[point - step] + weight;
        const level = levelAt[point];
        if (sum < least[level]) least[level] = sum;
        if (sum > greatest[level]) greatest[level] = sum;
      }
    }
    budget.spend(sums.length + 100);
  }

  /** After `weigh`, how far the sums of `level` lie above those of the level before. */
  gapBelow(level: number): number {
    return this.least[level] - this.greatest[level - 1];
  }

  /**
   * Real weights that keep the levels apart, if the ellipsoid method finds any. Each step halves the ellipsoid
   * along the two points that are most out of order.
   */
  separate(budget: Budget): Float64Array | undefined {
    const size = this.inputCount;
    const centre = new Float64Array(size);
    const shape = Array.from(centre, (_, row) => centre.map((_, column) => row === column ? 1 : 0));
    for (let cut = 0; cut < CUTS * size * size && size > 1 && !budget.exhausted; cut++) {
      this.weigh(centre, budget);
      let worst = 1;
      for (let level = 2; level < this.levels.length; level++) {
        if (this.gapBelow(level) < this.gapBelow(worst)) worst = level;
      }
      if (this.gapBelow(worst) > 0) return centre;
      const high = this.#pointWith(worst, this.least[worst]);
      const low = this.#pointWith(worst - 1, this.greatest[worst - 1]);
      const normal = centre.map((_, input) => (high >> input & 1) - (low >> input & 1));
      const axis = centre.map((_, row) => dot(shape[row], normal));
      const reach = Math.sqrt(dot(axis, normal));
      if (!(reach > -this.gapBelow(worst))) return undefined;
      for (let row = 0; row < size; row++) {
        centre[row] += axis[row] / reach / (size + 1);
        for (let column = 0; column < size; column++) {
          const along = 2 / (size + 1) * axis[row] * axis[column] / (reach * reach);
          shape[row][column] = size * size / (size * size - 1) * (shape[row][column] - along);
        }
      }
    }
  }

  #pointWith(level: number, sum: number): number {
    let point = this.sums.indexOf(sum);
    while (this.#levelAt[point] !== level) point = this.sums.indexOf(sum, point + 1);
    return point;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}
