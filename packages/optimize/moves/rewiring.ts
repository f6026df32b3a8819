import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Editor } from "../graph/editor.ts";
import type { NodeSet } from "../graph/node_set.ts";
import { Patch } from "../graph/patch.ts";
import { PointSet, type Signatures } from "./point_set.ts";

/** Gives a gate one more input, or one fewer, where that changes nothing on the patterns that matter. */
export class Rewiring {
  readonly #editor: Editor;
  readonly #signatures: Signatures;
  readonly #random: Random;
  readonly #points: PointSet;
  readonly #patch = new Patch();

  constructor(editor: Editor, signatures: Signatures, random: Random) {
    this.#editor = editor;
    this.#signatures = signatures;
    this.#random = random;
    this.#points = new PointSet(signatures.stride);
  }

  /** Offers `node` with any divisor that is 1 wherever the node must be. Returns that literal, or -1. */
  offerAddition(node: number, care: Int32Array, divisors: NodeSet): number {
    const { values, stride } = this.#signatures;
    const { fanins } = this.#editor.graph;
    const on = this.#pointsOf(2 * node, care);
    if (on.size === 0) return -1;
    on.findMissing(values, stride, divisors);
    if (on.missingCount === 0) return -1;
    const added = on.missing[this.#random.below(on.missingCount)] ^ 1;
    const edge = 2 * node + this.#random.below(2);
    if (added === fanins[edge] || added === fanins[edge ^ 1]) return -1;
    const patch = this.#patch;
    patch.gates = 0;
    patch.root = patch.and(fanins[edge ^ 1], patch.and(fanins[edge], added));
    this.#editor.offer(patch);
    return added;
  }

  /** Offers `node` without each fanin that is redundant, other than the literal `spared`. */
  offerRemovals(node: number, care: Int32Array, spared: number): void {
    const { values, stride } = this.#signatures;
    const { fanins } = this.#editor.graph;
    const off = this.#pointsOf(2 * node + 1, care);
    for (let edge = 2 * node; edge <= 2 * node + 1; edge++) {
      const kept = fanins[edge];
      if (fanins[edge ^ 1] === spared || !off.isCovered(values, stride, kept ^ 1, kept ^ 1)) continue;
      this.#patch.gates = 0;
      this.#patch.root = kept;
      this.#editor.offer(this.#patch);
    }
  }

  /** The patterns of `care` on which a literal is 1. */
  #pointsOf(literal: number, care: Int32Array): PointSet {
    const { values, stride, words } = this.#signatures;
    const row = (literal >> 1) * stride;
    const flip = -(literal & 1) | 0;
    this.#points.size = 0;
    for (let word = 0; word < words; word++) this.#points.add(word, (values[row + word] ^ flip) & care[word]);
    return this.#points;
  }
}
