import { type Aig, tableKey } from "@logos-stream/aig/unstable";
import type { Editor } from "../graph/editor.ts";
import { MAX_GATES, Patch } from "../graph/patch.ts";
import { Window } from "../graph/window.ts";
import { factoredTemplates } from "./templates.ts";

/** The widest cone that is collapsed. */
const MAX_LEAVES = 9;
/** A longer cover seldom factors into fewer nodes than its cone had. */
const MAX_CUBES = 14;

/** Collapses the cone that a node alone keeps in use, and factors it afresh. */
export class Refactoring {
  readonly #editor: Editor;
  readonly #window: Window;
  readonly #patch = new Patch();
  readonly #known = new Map<string, Aig[]>();

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#window = new Window(editor.graph, MAX_LEAVES);
  }

  /** Offers the editor patches with the function of `node`. */
  offer(node: number): void {
    const window = this.#window;
    window.cut(node, this.#editor.freed);
    window.simulate(node);
    const { leafCount, stride, words } = window;
    // A tree over distinct leaves is already factored as well as it can be.
    if (window.divisors.size + 1 < 2 * leafCount) return;
    const table = window.values.slice(node * stride, node * stride + words),
      key = `${leafCount} ${tableKey(table)}`;
    if (!this.#known.has(key)) this.#known.set(key, factoredTemplates(table, leafCount, MAX_CUBES));
    for (const template of this.#known.get(key)!) {
      if (template.andCount > MAX_GATES) continue;
      this.#patch.load(template, window.leaves);
      this.#editor.offer(this.#patch);
    }
  }
}
