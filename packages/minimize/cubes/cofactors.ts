import { lowestBit } from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { emptyPairs, swapPairs } from "./bits.ts";
import { CubeList } from "./cube_list.ts";
import { copyCube, hasPart, type PackedCube, type Space } from "./space.ts";

/** A descent that splits more often than this gives up, before the call stack does. */
const MAX_DEPTH = 1500;

/** What {@linkcode Cofactors.literal} returns for a cube that holds the whole region. */
export const NO_LITERAL = -1;
/** What {@linkcode Cofactors.literal} returns for a cube with two literals or more in the region. */
export const MANY_LITERALS = -2;

/** Visits the cubes at `from..to` on the stack, which meet `region(depth)`. True ends the descent. */
export type Visit = (from: number, to: number, depth: number) => boolean;

/**
 * The workspace of the unate recursive paradigm (Brayton et al., 1984). A cofactor is never built: it is
 * a region of the space, and a range of a stack that holds the places of the cubes that meet the region.
 */
export class Cofactors {
  /** The cubes under study. */
  readonly cubes: CubeList;
  /** Places in `cubes`. A call that makes a new range may replace the array. */
  stack: Int32Array = new Int32Array(16);
  readonly #space: Space;
  readonly #budget: Budget;
  readonly #regions: PackedCube[] = [];
  /** The binary parts of the region that some cube excludes, gathered by `literal`. */
  readonly #excluded: Int32Array;
  readonly #counts: number[];

  /** Starts with no cubes. */
  constructor(space: Space, budget: Budget) {
    this.cubes = new CubeList(space);
    this.#space = space;
    this.#budget = budget;
    this.#excluded = new Int32Array(space.binaryWords);
    this.#counts = new Array<number>(2 * space.binaryInputs).fill(0);
  }

  /** The region at one depth of the descent. */
  region(depth: number): PackedCube {
    return this.#regions[depth] ??= this.#space.newCube();
  }

  /** Records the work of one step, and returns whether the descent may go on. */
  proceed(cubes: number, depth: number): boolean {
    if (depth > MAX_DEPTH) this.#budget.spend(this.#budget.remaining);
    return this.#budget.spend(4 + 2 * cubes * this.#space.binaryWords);
  }

  /** Cuts `region` into slices in which only binary inputs tell the cubes apart, and visits each. */
  descend(region: PackedCube, visit: Visit): boolean {
    const { cubes } = this, stack = this.#reserve(cubes.length);
    let end = 0;
    for (let k = 0; k < cubes.length; k++) if (cubes.meets(k, region)) stack[end++] = k;
    this.#budget.spend(4 + cubes.length);
    copyCube(this.region(0), region);
    return this.#slice(this.#space.sizes.length - 1, 0, end, 0, visit);
  }

  /** Visits the part of the region that has the value `part`. */
  branch(from: number, to: number, depth: number, part: number, visit: Visit): boolean {
    return visit(to, this.#cofactor(from, to, depth, part), depth + 1);
  }

  /**
   * The one binary part of the region that cube `k` excludes, {@linkcode NO_LITERAL} or
   * {@linkcode MANY_LITERALS}. Also notes the excluded parts for `avoidUnate`.
   */
  literal(k: number, region: PackedCube): number {
    const { data, words } = this.cubes, excluded = this.#excluded;
    let literal = NO_LITERAL;
    for (let w = 0; w < excluded.length; w++) {
      const bits = region[w] & ~data[k * words + w];
      if (bits === 0) continue;
      excluded[w] |= bits;
      literal = literal === NO_LITERAL && (bits & bits - 1) === 0 ? 32 * w + lowestBit(bits) : MANY_LITERALS;
    }
    return literal;
  }

  /** Forgets the parts that `literal` has noted. */
  forgetLiterals(): void {
    for (let w = 0; w < this.#excluded.length; w++) this.#excluded[w] = 0;
  }

  /** Gives each input that the noted cubes use in one phase the other value. Returns whether any was. */
  avoidUnate(region: PackedCube): boolean {
    let changed = 0;
    for (let w = 0; w < this.#excluded.length; w++) {
      const admitted = swapPairs(this.#excluded[w]) & ~this.#excluded[w];
      // An input that was fixed since it was noted keeps its value.
      const dropped = admitted & region[w] & swapPairs(region[w]);
      region[w] &= ~dropped;
      changed |= dropped;
    }
    return changed !== 0;
  }

  /** Drops from a range the cubes that a binary input now keeps out of the region. Returns its new end. */
  narrow(from: number, to: number, region: PackedCube): number {
    const { stack } = this, { data, words } = this.cubes, { binaryWords } = this.#space;
    let end = from;
    for (let at = from; at < to; at++) {
      let apart = 0;
      for (let w = 0; w < binaryWords; w++) apart |= emptyPairs(data[stack[at] * words + w] & region[w]);
      if (apart === 0) stack[end++] = stack[at];
    }
    return end;
  }

  /** Of the input that is most evenly and most often used in a range, the part that more cubes exclude. */
  mostBinatePart(from: number, to: number, region: PackedCube): number {
    const { stack } = this, { data, words } = this.cubes, counts = this.#counts, excluded = this.#excluded;
    for (let at = from; at < to; at++) {
      for (let w = 0; w < excluded.length; w++) {
        let bits = region[w] & ~data[stack[at] * words + w];
        for (; bits !== 0; bits &= bits - 1) counts[32 * w + lowestBit(bits)]++;
      }
    }
    this.#budget.spend(4 * (to - from));
    let best = 0, bestScore = -1;
    for (let part = 0; part < counts.length; part += 2) {
      const low = counts[part], high = counts[part + 1], score = low * high + low + high;
      if (score > bestScore) {
        bestScore = score;
        best = low >= high ? part : part + 1;
      }
      counts[part] = counts[part + 1] = 0;
    }
    return best;
  }

  #slice(variable: number, from: number, to: number, depth: number, visit: Visit): boolean {
    const region = this.region(depth);
    while (variable >= 0 && !this.#dependsOn(variable, from, to, region)) variable--;
    if (variable < 0) return visit(from, to, depth);
    // Without budget the visitor gives up at once, and in its own way.
    if (!this.proceed(0, depth)) return visit(from, to, depth);
    const first = this.#space.valuePart(variable, 0);
    for (let part = first; part < first + this.#space.sizes[variable]; part++) {
      if (!hasPart(region, part)) continue;
      if (this.#slice(variable - 1, to, this.#cofactor(from, to, depth, part), depth + 1, visit)) return true;
    }
    return false;
  }

  #dependsOn(variable: number, from: number, to: number, region: PackedCube): boolean {
    const { data, words } = this.cubes, { starts } = this.#space;
    for (let w = starts[variable]; w < starts[variable + 1]; w++) {
      for (let at = from; at < to; at++) {
        if ((region[w] & ~data[this.stack[at] * words + w]) !== 0) return true;
      }
    }
    return false;
  }

  /** Sets up the next depth for one value, with its range starting at `to`. Returns the range's end. */
  #cofactor(from: number, to: number, depth: number, part: number): number {
    const stack = this.#reserve(2 * to - from), { data, words } = this.cubes, inner = this.region(depth + 1);
    copyCube(inner, this.region(depth));
    this.#space.restrict(inner, part);
    let end = to;
    for (let at = from; at < to; at++) {
      stack[end] = stack[at];
      end += data[stack[at] * words + (part >> 5)] >>> part & 1;
    }
    this.#budget.spend(to - from);
    return end;
  }

  #reserve(size: number): Int32Array {
    if (size > this.stack.length) {
      const larger = new Int32Array(2 * size);
      larger.set(this.stack);
      this.stack = larger;
    }
    return this.stack;
  }
}
