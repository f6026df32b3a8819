import {
  type Energy,
  type Moves,
  PatternClasses,
  SupportSearch,
  type Target,
} from "@logos-stream/mapping/unstable";
import type { Editor } from "@logos-stream/netlist/unstable";
import { Cluster } from "./cluster.ts";
import { Repacking } from "./repack.ts";
import { Resubstitution } from "./resubstitute.ts";

/** The share of the moves that repack. */
const REPACK_SHARE = 0.6;

/** The two moves on look-up tables. */
export class LutMoves implements Moves {
  readonly #editor: Editor;
  readonly #repacking: Repacking;
  readonly #resubstitution: Resubstitution;

  static spareRows(lutSize: number): number {
    return PatternClasses.spareRows(lutSize) + SupportSearch.SPARE_ROWS + Cluster.SPARE_ROWS;
  }

  constructor(editor: Editor, energy: Energy, target: Target) {
    const classes = new PatternClasses(editor, target.maxFanins);
    this.#editor = editor;
    this.#repacking = new Repacking(editor, energy, classes, target);
    this.#resubstitution = new Resubstitution(editor, energy, classes, target);
  }

  attempt(node: number, allowance: number, time: number): void {
    if (this.#editor.random.fraction() < REPACK_SHARE) this.#repacking.attempt(node, allowance, time);
    else this.#resubstitution.attempt(node, allowance, time);
  }
}
