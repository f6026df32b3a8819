import { popCount, type TruthTable, VARIABLE_MASKS, wordCount } from "../truth/table.ts";
import { dependsOn, swapVariables } from "../truth/variables.ts";

// A cut is an offset into `data`, where lie its size, a signature with bit `leaf & 31` set for each leaf,
// `cutSize` places for its leaves in ascending order, and its truth table over those leaves.
const SIGNATURE = 1;
const LEAVES = 2;

/** Room for a fixed number of cuts, and the operations on single cuts. */
export class CutStore {
  /** The most leaves in a cut. */
  readonly cutSize: number;
  /** The distance from one cut to the next. */
  readonly stride: number;
  readonly #data: Int32Array;
  readonly #table: number;
  readonly #words: number;
  /** Holds one operand's table during a conjunction. */
  readonly #spare: number;

  constructor(cutSize: number, capacity: number) {
    this.cutSize = cutSize;
    this.#table = LEAVES + cutSize;
    this.#words = wordCount(cutSize);
    this.stride = this.#table + this.#words;
    this.#spare = capacity * this.stride;
    this.#data = new Int32Array(this.#spare + this.#words);
  }

  /** The number of leaves. */
  size(cut: number): number {
    return this.#data[cut];
  }

  /** The node that is variable `k` of the cut's function. */
  leaf(cut: number, k: number): number {
    return this.#data[cut + LEAVES + k];
  }

  /** The leaves, as a new array. */
  leaves(cut: number): number[] {
    const leaves: number[] = [];
    for (let k = 0; k < this.size(cut); k++) leaves.push(this.leaf(cut, k));
    return leaves;
  }

  /** One word of the cut's function. Word 0 is all of it for up to five leaves. */
  tableWord(cut: number, word = 0): number {
    return this.#data[cut + this.#table + word];
  }

  /** The cut's function, as a new table. */
  table(cut: number): TruthTable {
    return this.#data.slice(cut + this.#table, cut + this.#table + wordCount(this.size(cut)));
  }

  /** Makes `cut` the one whose only leaf is `node` itself. */
  setTrivial(cut: number, node: number): void {
    const data = this.#data;
    data[cut] = 1;
    data[cut + SIGNATURE] = 1 << node;
    data[cut + LEAVES] = node;
    for (let word = 0; word < this.#words; word++) data[cut + this.#table + word] = VARIABLE_MASKS[0];
  }

  /** Makes `cut` a function of the first `size` of `leaves`, which ascend. */
  define(cut: number, size: number, leaves: Int32Array, table: TruthTable): void {
    const data = this.#data;
    data[cut] = size;
    data[cut + SIGNATURE] = 0;
    for (let k = 0; k < size; k++) data[cut + SIGNATURE] |= 1 << (data[cut + LEAVES + k] = leaves[k]);
    for (let word = 0; word < this.#words; word++) {
      data[cut + this.#table + word] = table[word % wordCount(size)];
    }
  }

  /** Copies a cut, and complements its function if `flip` is 1. */
  copy(target: number, source: number, flip: number): void {
    const data = this.#data;
    for (let k = 0; k < this.#table; k++) data[target + k] = data[source + k];
    for (let k = this.#table; k < this.stride; k++) data[target + k] = data[source + k] ^ -flip;
  }

  /** Gives `target` the leaves of both cuts and no function yet. Returns false if they are too many. */
  unite(target: number, left: number, right: number): boolean {
    const data = this.#data, signature = data[left + SIGNATURE] | data[right + SIGNATURE];
    if (popCount(signature) > this.cutSize) return false;
    let a = left + LEAVES, b = right + LEAVES, at = target + LEAVES;
    const endA = a + data[left], endB = b + data[right], end = at + this.cutSize;
    while (a < endA && b < endB) {
      if (at === end) return false;
      const leafA = data[a], leafB = data[b];
      data[at++] = leafA < leafB ? leafA : leafB;
      if (leafA <= leafB) a++;
      if (leafB <= leafA) b++;
    }
    if (at + endA - a + endB - b > end) return false;
    while (a < endA) data[at++] = data[a++];
    while (b < endB) data[at++] = data[b++];
    data[target] = at - target - LEAVES;
    data[target + SIGNATURE] = signature;
    return true;
  }

  /** Whether every leaf of `inner` is a leaf of `outer`. */
  isSubset(inner: number, outer: number): boolean {
    const data = this.#data;
    if (data[inner + SIGNATURE] & ~data[outer + SIGNATURE]) return false;
    let at = inner + LEAVES;
    const end = at + data[inner];
    for (let k = 0; k < data[outer] && at < end; k++) if (data[outer + LEAVES + k] === data[at]) at++;
    return at === end;
  }

  /**
   * Gives a united cut the conjunction of its parts' functions, each complemented if its flip is 1, and
   * drops the leaves that this does not depend on. Returns whether any were dropped.
   */
  conjoin(target: number, left: number, leftFlip: number, right: number, rightFlip: number): boolean {
    const data = this.#data, table = target + this.#table;
    this.#spread(table, left, leftFlip, target);
    this.#spread(this.#spare, right, rightFlip, target);
    for (let word = 0; word < this.#words; word++) data[table + word] &= data[this.#spare + word];
    let kept = 0, signature = 0;
    for (let k = 0; k < data[target]; k++) {
      if (!dependsOn(data, k, table, this.#words)) continue;
      if (kept < k) swapVariables(data, kept, k, table, this.#words);
      signature |= 1 << (data[target + LEAVES + kept++] = data[target + LEAVES + k]);
    }
    if (kept === data[target]) return false;
    data[target] = kept;
    data[target + SIGNATURE] = signature;
    return true;
  }

  /** Writes at `table` the function of `part` over the leaves of `whole`. */
  #spread(table: number, part: number, flip: number, whole: number): void {
    const data = this.#data;
    for (let word = 0; word < this.#words; word++) {
      data[table + word] = data[part + this.#table + word] ^ -flip;
    }
    for (let k = data[part] - 1, position = data[whole] - 1; k >= 0 && position > k; position--) {
      if (data[whole + LEAVES + position] !== data[part + LEAVES + k]) continue;
      swapVariables(data, k--, position, table, this.#words);
    }
  }
}
