import { FALSE, TRUE } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Editor } from "../graph/editor.ts";
import type { NodeSet } from "../graph/node_set.ts";
import { Patch } from "../graph/patch.ts";
import { MAX_MISSING, PointSet, type Signatures } from "./point_set.ts";

/** The most literals that are split off, one after another, before the rest must be one or two. */
export const MAX_STEPS = 4;
/** The most pairs offered for one remainder. */
const MAX_PAIRS = 12;
/** Words on which literals are compared, to choose the one that covers most. */
const SAMPLE_WORDS = 8;
/** Slots of the table that pairs divisors for an XOR. */
const XOR_SLOTS = 256;

/**
 * Expresses a node through other nodes, its divisors, on the patterns that matter.
 *
 * A literal that misses the OFF-set can be ORed in, and one that misses the ON-set likewise into the
 * complement. The search splits off such literals until one, two, or an XOR of two, cover what is left.
 */
export class Resubstitution {
  readonly #editor: Editor;
  readonly #signatures: Signatures;
  readonly #divisors: NodeSet;
  readonly #random: Random | undefined;
  /** The OFF-set, the ON-set, and then what is left of one of them after each step. */
  readonly #sets: PointSet[];
  /** Per step, the literal split off, and 1 if it covers part of the ON-set or 0 if of the OFF-set. */
  readonly #steps = new Int32Array(2 * MAX_STEPS);
  readonly #patch = new Patch();
  readonly #partners = new Int32Array(MAX_MISSING);
  readonly #xorTable = new Int32Array(2 * XOR_SLOTS);
  #maxSteps = MAX_STEPS;

  /** With `random`, steps are drawn at random; otherwise they cover as much as they can. */
  constructor(editor: Editor, signatures: Signatures, divisors: NodeSet, random?: Random) {
    this.#editor = editor;
    this.#signatures = signatures;
    this.#divisors = divisors;
    this.#random = random;
    this.#sets = Array.from({ length: MAX_STEPS + 2 }, () => new PointSet(signatures.stride));
  }

  /** The words read since the last call. */
  takeWork(): number {
    let work = 0;
    for (const set of this.#sets) {
      work += set.work;
      set.work = 0;
    }
    return work;
  }

  /** Offers the editor patches that equal `node` on the patterns in `care`, or else on all. */
  offer(node: number, care?: Int32Array, maxSteps = MAX_STEPS): void {
    const { values, stride, words } = this.#signatures, off = this.#sets[0], on = this.#sets[1];
    this.#maxSteps = maxSteps;
    off.size = on.size = 0;
    for (let word = 0; word < words; word++) {
      const value = values[node * stride + word], mask = care === undefined ? -1 : care[word];
      off.add(word, ~value & mask);
      on.add(word, value & mask);
    }
    if (on.size === 0 || off.size === 0) return this.#finish(on.size === 0 ? FALSE : TRUE, 0);
    off.findMissing(values, stride, this.#divisors);
    on.findMissing(values, stride, this.#divisors);
    this.#search(off, on, 0);
  }

  #search(off: PointSet, on: PointSet, step: number): void {
    const editor = this.#editor, { values, stride } = this.#signatures;
    if (this.#offerSingles(off, on, step) && (step > 0 || editor.change < 0)) return;
    if (editor.affordableGates < step + 1) return;
    this.#offerPairs(on, off, 1, step);
    this.#offerPairs(off, on, 0, step);
    if (editor.affordableGates >= step + 3 && editor.freed.size >= 3) this.#offerXors(off, on, step);
    for (let side = 0; side < 2 && step < this.#maxSteps && editor.affordableGates >= step + 2; side++) {
      const target = side === 1 ? on : off, literal = this.#choose(target, side === 1 ? off : on);
      if (literal < 0) continue;
      const rest = this.#sets[step + 2];
      rest.subtract(target, values, stride, literal);
      if (rest.size === 0) continue;
      rest.findMissing(values, stride, this.#divisors, target);
      this.#steps[2 * step] = literal;
      this.#steps[2 * step + 1] = side;
      this.#search(side === 1 ? off : rest, side === 1 ? rest : on, step + 1);
    }
  }

  /** A literal that misses `other` and covers some of `target`, or -1. */
  #choose(target: PointSet, other: PointSet): number {
    const { values, stride } = this.#signatures, { missing, missingCount } = other;
    let best = -1, bestScore = 0;
    for (let k = 0; k < missingCount; k++) {
      if (this.#editor.freed.has(missing[k] >> 1) && this.#random === undefined) continue;
      let score = target.count(values, stride, missing[k], SAMPLE_WORDS);
      if (this.#random !== undefined && score > 0) score = 1 + this.#random.below(score * 8);
      if (score <= bestScore) continue;
      best = missing[k];
      bestScore = score;
    }
    return best;
  }

  #offerSingles(off: PointSet, on: PointSet, step: number): boolean {
    const { values, stride } = this.#signatures, few = off.missingCount < on.missingCount ? off : on;
    let found = false;
    for (let k = 0; k < few.missingCount; k++) {
      const literal = few.missing[k];
      if (!(few === off ? on : off).isCovered(values, stride, literal, literal)) continue;
      this.#patch.gates = 0;
      this.#finish(few === off ? literal : literal ^ 1, step);
      found = true;
    }
    return found;
  }

  #offerPairs(target: PointSet, other: PointSet, side: number, step: number): void {
    const { values, stride } = this.#signatures, { missing, missingCount } = other, sorted = this.#partners;
    // One of a pair must cover the target's first point. Those that do go to the front.
    const offset = target.offsets[0], mask = target.masks[0], point = mask & -mask;
    let front = 0, back = missingCount, offered = 0;
    for (let k = 0; k < missingCount; k++) {
      const literal = missing[k], word = values[(literal >> 1) * stride + offset] ^ -(literal & 1);
      sorted[word & point ? front++ : --back] = literal;
    }
    for (let i = 0; i < front; i++) {
      for (let j = missingCount - 1; j > i; j--) {
        if (!target.isCovered(values, stride, sorted[i], sorted[j])) continue;
        this.#patch.gates = 0;
        this.#finish(this.#patch.and(sorted[i] ^ 1, sorted[j] ^ 1) ^ side, step);
        if (++offered === MAX_PAIRS) return;
      }
    }
  }

  /** A linear digest of a node's values on the start of a set, blind to complement if `flip` follows it. */
  #digest(set: PointSet, row: number, flip: number): number {
    const { values } = this.#signatures;
    let digest = 0;
    for (let k = Math.min(set.size, 4) - 1; k >= 0; k--) {
      digest = (digest << 7 | digest >>> 25) ^ (values[row + set.offsets[k]] ^ flip) & set.masks[k];
    }
    return digest;
  }

  /** Two divisors whose XOR is constant on each set have equal digests, relative to a point of the set. */
  #offerXors(off: PointSet, on: PointSet, step: number): void {
    const { values, stride } = this.#signatures, { nodes, size } = this.#divisors, table = this.#xorTable;
    const offPoint = off.masks[0] & -off.masks[0], onPoint = on.masks[0] & -on.masks[0];
    table.fill(0);
    off.work += 16 * size;
    for (let d = 0; d < size; d++) {
      const row = nodes[d] * stride, offFlip = values[row + off.offsets[0]] & offPoint ? -1 : 0;
      const onFlip = values[row + on.offsets[0]] & onPoint ? -1 : 0;
      const digest = this.#digest(off, row, offFlip) + Math.imul(this.#digest(on, row, onFlip), 0x2c1b3c6d);
      const slot = Math.imul(digest, 0x9e3779b1) >>> 24 << 1, parity = (offFlip ^ onFlip) & 1;
      const a = table[slot + parity] = 2 * nodes[d] - offFlip, b = table[slot + 1 - parity];
      if (b === 0 || !this.#areEqualOn(off, a, b) || !this.#areEqualOn(on, a, b ^ 1)) continue;
      for (let form = 0; form < 2; form++) {
        const patch = this.#patch;
        patch.gates = 0;
        this.#finish(patch.and(patch.and(a, b ^ form) ^ 1, patch.and(a ^ 1, b ^ form ^ 1) ^ 1) ^ form, step);
      }
    }
  }

  #areEqualOn(set: PointSet, a: number, b: number): boolean {
    const { values, stride } = this.#signatures;
    return set.isCovered(values, stride, a, b ^ 1) && set.isCovered(values, stride, a ^ 1, b);
  }

  /** Wraps the steps around `core`, which is made of the patch's present gates, and offers the result. */
  #finish(core: number, steps: number): void {
    const patch = this.#patch;
    if (core <= TRUE) patch.gates = 0;
    patch.root = core;
    for (let step = steps - 1; step >= 0; step--) {
      const side = this.#steps[2 * step + 1];
      patch.root = patch.and(this.#steps[2 * step] ^ 1, patch.root ^ side) ^ side;
    }
    this.#editor.offer(patch);
  }
}
