import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Editor } from "../graph/editor.ts";
import { Patch } from "../graph/patch.ts";
import { TEMPLATE_INPUTS, templatesOf } from "./templates.ts";

/** A cut may be this wide on its way to a narrower one, as when it is halfway through an XOR. */
const MAX_WIDTH = TEMPLATE_INPUTS + 1;
/** Cuts visited per node. */
const MAX_CUTS = 20;

/**
 * Replaces the logic above a cut of up to four nodes by other structures for the same function (Mishchenko,
 * Chatterjee and Brayton, 2006). Edits would make stored cuts stale, so they are grown from the node.
 */
export class Rewriting {
  readonly #editor: Editor;
  readonly #patch = new Patch();
  /** {@linkcode MAX_WIDTH} places per cut, and room for one that turns out too wide. */
  readonly #leaves = new Int32Array(MAX_WIDTH * (MAX_CUTS + 2));
  readonly #widths = new Int32Array(MAX_CUTS + 1);
  /** Per cut, a sum over its leaves that tells repeats. */
  readonly #digests = new Int32Array(MAX_CUTS + 1);
  #count = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Offers the editor patches with the function of `node`. */
  offer(node: number): void {
    const leaves = this.#leaves, widths = this.#widths, { firstAnd } = this.#editor.graph;
    leaves[0] = node;
    widths[0] = this.#count = 1;
    for (let cut = 0; cut < this.#count; cut++) {
      const start = cut * MAX_WIDTH, width = widths[cut];
      for (let k = 0; k < width && this.#count < MAX_CUTS; k++) {
        if (leaves[start + k] >= firstAnd) this.#expand(cut, leaves[start + k]);
      }
      if (cut < 2 || width > TEMPLATE_INPUTS) continue;
      for (const template of templatesOf(this.#tableOf(2 * node, start, width))) {
        this.#patch.load(template, leaves, start);
        this.#editor.offer(this.#patch);
      }
    }
  }

  /** Adds the cut that has the fanins of `inner` in its place, if that is new and narrow enough. */
  #expand(cut: number, inner: number): void {
    const leaves = this.#leaves, { fanins } = this.#editor.graph, start = this.#count * MAX_WIDTH;
    const a = fanins[2 * inner] >> 1, b = fanins[2 * inner + 1] >> 1;
    leaves[start] = a;
    leaves[start + 1] = b;
    let width = 2, digest = 0;
    for (let at = cut * MAX_WIDTH, end = at + this.#widths[cut]; at < end; at++) {
      if (leaves[at] !== inner && leaves[at] !== a && leaves[at] !== b) leaves[start + width++] = leaves[at];
    }
    if (width > MAX_WIDTH) return;
    for (let k = 0; k < width; k++) {
      digest = digest + Math.imul(leaves[start + k], leaves[start + k] ^ 0x2c1b3c6d) | 0;
    }
    for (let other = 1; other < this.#count; other++) if (this.#digests[other] === digest) return;
    this.#widths[this.#count] = width;
    this.#digests[this.#count++] = digest;
  }

  /** Recurses no deeper than the number of expansions that made the cut. */
  #tableOf(literal: number, start: number, width: number): number {
    const node = literal >> 1, flip = -(literal & 1) | 0, { fanins } = this.#editor.graph;
    for (let k = 0; k < width; k++) if (this.#leaves[start + k] === node) return VARIABLE_MASKS[k] ^ flip;
    return this.#tableOf(fanins[2 * node], start, width) & this.#tableOf(fanins[2 * node + 1], start, width) ^
      flip;
  }
}
