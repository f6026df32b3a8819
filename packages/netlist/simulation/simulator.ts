import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Graph } from "../graph.ts";
import { MAX_FANINS, nodeCount, PIN_BITS } from "../netlist.ts";
import { selectRows } from "./rows.ts";

/** What one step of a simulation costs besides its words, and what compiling it costs. */
const STEP_WORK = 14;
const COMPILE_WORK = 60;
/** A step is packed as a selector, a low operand and a high operand of this many bits each. */
const FIELD_BITS = 8;
const FIELD = (1 << FIELD_BITS) - 1;

/** The most steps in the diagram of a function of `size` variables. */
export function maxSteps(size: number): number {
  return size <= 4 ? 8 : 3 << size - 3;
}

/**
 * Computes gates along rows, one step for each node of the gate's decision diagram.
 *
 * Slot 0 is the constant 0, the pins follow, and then the steps. A selector is a slot; an operand is twice a slot,
 * plus 1 if it complements. The last step is the function itself.
 */
export class Simulator {
  /** The row to read for each pin. The caller sets them. */
  readonly pins: Int32Array;
  work = 0;
  readonly #graph: Graph;
  readonly #slots: Int32Array;
  readonly #stride: number;
  readonly #steps: Int32Array;
  readonly #stepCounts: Uint8Array;
  /** Per node, the revision that its steps are for. */
  readonly #revisions: Int32Array;
  #node = 0;

  /** `spareRows` has one row for each step of the widest gate. They and `zeroRow` are as long as any that is simulated. */
  constructor(graph: Graph, zeroRow: number, spareRows: readonly number[]) {
    this.#graph = graph;
    this.#stride = spareRows.length;
    this.#slots = Int32Array.of(...new Array(1 + MAX_FANINS).fill(zeroRow), ...spareRows);
    this.pins = this.#slots.subarray(1, 1 + MAX_FANINS);
    this.#steps = new Int32Array(nodeCount(graph) * this.#stride);
    this.#stepCounts = new Uint8Array(nodeCount(graph));
    this.#revisions = new Int32Array(nodeCount(graph));
  }

  /** Writes a node's function of `pins` into `words` words from `target`. */
  simulate(node: number, target: number, words: number): void {
    if (this.#revisions[node] !== this.#graph.revisions[node]) this.#compile(node);
    const slots = this.#slots;
    const count = this.#stepCounts[node];
    for (let k = 0; k < count; k++) {
      const step = this.#steps[node * this.#stride + k];
      const low = step >> FIELD_BITS & FIELD;
      const high = step >> 2 * FIELD_BITS;
      const result = k + 1 === count ? target : slots[1 + MAX_FANINS + k];
      selectRows(
        result,
        slots[step & FIELD],
        slots[low >> 1],
        slots[high >> 1],
        0 - (low & 1),
        0 - (high & 1),
        words,
      );
    }
    this.work += count * (STEP_WORK + (words >> 2));
  }

  #compile(node: number): void {
    this.#node = node;
    this.#revisions[node] = this.#graph.revisions[node];
    this.#stepCounts[node] = 0;
    const root = this.#compileWords(node << PIN_BITS, this.#graph.faninCounts[node]);
    const last = node * this.#stride + this.#stepCounts[node] - 1;
    if (root >> 1 <= MAX_FANINS) this.#push((root | root << FIELD_BITS) << FIELD_BITS);
    else if (root & 1) this.#steps[last] ^= (1 | 1 << FIELD_BITS) << FIELD_BITS;
    this.work += COMPILE_WORK * this.#stepCounts[node];
  }

  #compileWords(start: number, variables: number): number {
    if (variables <= 5) return this.#compileWord(this.#graph.tables[start], variables);
    const low = this.#compileWords(start, variables - 1);
    return this.#select(variables, low, this.#compileWords(start + (1 << variables - 6), variables - 1));
  }

  #compileWord(word: number, variables: number): number {
    if (word === 0 || word === -1) return word & 1;
    const shift = 1 << variables - 1;
    const mask = VARIABLE_MASKS[variables - 1];
    const lowWord = word & ~mask | (word & ~mask) << shift;
    const highWord = word & mask | (word & mask) >>> shift;
    const low = this.#compileWord(lowWord, variables - 1);
    return lowWord === highWord
      ? low
      : this.#select(variables, low, this.#compileWord(highWord, variables - 1));
  }

  #select(selector: number, low: number, high: number): number {
    if (low === high) return low;
    const flip = low & 1;
    if (low === flip && high === (flip ^ 1)) return 2 * selector + flip;
    const step = selector | ((low ^ flip) | (high ^ flip) << FIELD_BITS) << FIELD_BITS;
    const first = this.#node * this.#stride;
    let place = 0;
    while (place < this.#stepCounts[this.#node] && this.#steps[first + place] !== step) place++;
    if (place === this.#stepCounts[this.#node]) this.#push(step);
    return 2 * (1 + MAX_FANINS + place) + flip;
  }

  #push(step: number): void {
    this.#steps[this.#node * this.#stride + this.#stepCounts[this.#node]++] = step;
  }
}
