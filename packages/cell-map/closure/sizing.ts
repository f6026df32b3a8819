import { type Editor, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Palette, Size } from "./palette.ts";
import type { Trial } from "./trial.ts";

/** Of a large family, so many sizes are tried at a time. */
const MAX_SIZES = 4;
const MAX_ORDERS = 3;

/** The moves that give a gate another size, or exchange the signals on its pins. */
export class Sizing {
  readonly #editor: Editor;
  readonly #palette: Palette;
  readonly #trial: Trial;
  readonly #fanins = new Int32Array(MAX_FANINS);

  constructor(editor: Editor, palette: Palette, trial: Trial) {
    this.#editor = editor;
    this.#palette = palette;
    this.#trial = trial;
  }

  /** Takes the best of some other sizes, if it costs less than `allowance`. */
  resize(node: number, allowance: number): void {
    const present = this.#palette.sizeOf(this.#editor.graph.kinds[node]);
    if (!present) return;
    const { sizes } = present.family;
    let best: Size | undefined;
    for (let k = 0; k < sizes.length; k++) {
      if (sizes[k] === present || this.#editor.random.below(sizes.length - 1) >= MAX_SIZES) continue;
      const cost = this.#try(node, present, sizes[k], undefined);
      if (cost >= allowance) continue;
      allowance = cost;
      best = sizes[k];
    }
    if (!best) return;
    this.#try(node, present, best, undefined);
    this.#trial.commit();
  }

  /** Takes the best of some other orders of the pins, if it costs less than `allowance`. */
  swapPins(node: number, allowance: number): void {
    const present = this.#palette.sizeOf(this.#editor.graph.kinds[node]);
    if (!present) return;
    const { symmetries } = present.family;
    const first = this.#editor.random.below(symmetries.length);
    let best: readonly number[] | undefined;
    for (let k = 0; k < Math.min(MAX_ORDERS, symmetries.length); k++) {
      const order = symmetries[(first + k) % symmetries.length];
      const cost = this.#try(node, present, present, order);
      if (cost >= allowance) continue;
      allowance = cost;
      best = order;
    }
    if (!best) return;
    this.#try(node, present, present, best);
    this.#trial.commit();
  }

  #try(node: number, present: Size, size: Size, order: readonly number[] | undefined): number {
    const { fanins } = this.#editor.graph;
    for (let k = 0; k < size.pins.length; k++) {
      this.#fanins[size.pins[order ? order[k] : k]] = fanins[node << PIN_BITS | present.pins[k]];
    }
    this.#trial.begin();
    this.#trial.set(node, size.kind, this.#fanins);
    return this.#trial.cost();
  }
}
