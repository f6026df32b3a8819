import {
  type Editor,
  HAS_OFF,
  HAS_ON,
  HIGH_HALF,
  type Signatures,
  splitRow,
} from "@logos-stream/netlist/unstable";
import { MAX_PARTIAL_VARIABLES, type PartialFunction } from "./partial_function.ts";

const CONFLICT = HAS_ON | HAS_OFF;

/**
 * The pivot's care patterns, sorted into classes by their values on a list of nodes. The nodes can be the pivot's
 * fanins exactly if no class holds both an ON and an OFF pattern. Only such conflicts are kept.
 *
 * Level `k` holds the classes for the first `k` nodes, so a search can step back without any work. A class is a row.
 */
export class PatternClasses {
  /** The ON pattern and the OFF pattern that `drawPair` found. */
  onPattern = 0;
  offPattern = 0;
  readonly #editor: Editor;
  readonly #signatures: Signatures;
  readonly #firstRow: number;
  readonly #trialRows: number;
  /** The classes of level `k` stand from place `2 ** k`. */
  readonly #rows: Int32Array;
  readonly #counts: Int32Array;
  #pivot = 0;

  /** The rows that lists of at most `maxLevel` nodes need. */
  static spareRows(maxLevel: number): number {
    return (2 << maxLevel) + 2 * MAX_PARTIAL_VARIABLES;
  }

  constructor(editor: Editor, maxLevel: number) {
    this.#editor = editor;
    this.#signatures = editor.signatures;
    this.#firstRow = editor.signatures.reserve(2 << maxLevel);
    this.#trialRows = editor.signatures.reserve(2 * MAX_PARTIAL_VARIABLES);
    this.#rows = new Int32Array(2 << maxLevel);
    this.#counts = new Int32Array(maxLevel + 1);
  }

  /** Makes level 0, one class of all the pivot's care patterns, and returns whether it is a conflict. */
  start(): boolean {
    this.#pivot = this.#signatures.row(this.#editor.window.pivot);
    this.#rows[1] = this.#signatures.care;
    this.#counts[0] = +((this.#split(this.#trialRows, this.#signatures.care, 0) & CONFLICT) === CONFLICT);
    return this.#counts[0] > 0;
  }

  /** Makes the level after `level` by splitting on `node`, and returns whether conflicts remain. */
  split(level: number, node: number): boolean {
    const { spareWords } = this.#signatures;
    const rows = this.#rows;
    const next = 2 << level;
    let count = 0;
    for (let k = 0; k < this.#counts[level]; k++) {
      const low = this.#firstRow + (next + 2 * k) * spareWords;
      const halves = this.#split(low, rows[(1 << level) + k], node);
      if ((halves & CONFLICT) === CONFLICT) rows[next + count++] = low;
      if (halves >> HIGH_HALF === CONFLICT) rows[next + count++] = low + spareWords;
    }
    this.#counts[level + 1] = count;
    return count > 0;
  }

  /** Whether a node would leave no conflict after `level`. If not, a pair that it leaves is drawn. */
  isResolvedBy(level: number, node: number): boolean {
    for (let k = 0; k < this.#counts[level]; k++) {
      const halves = this.#split(this.#trialRows, this.#rows[(1 << level) + k], node);
      if ((halves & CONFLICT) === CONFLICT) this.#drawFrom(this.#trialRows);
      else if (halves >> HIGH_HALF === CONFLICT) {
        this.#drawFrom(this.#trialRows + this.#signatures.spareWords);
      } else continue;
      return false;
    }
    return true;
  }

  /** Draws two patterns that conflict at `level`. Successive values of `turn` take the classes in turn. */
  drawPair(level: number, turn: number): void {
    this.#drawFrom(this.#rows[(1 << level) + turn % this.#counts[level]]);
  }

  /** Finds the pivot as a function of the fanins of `result`, which must leave no conflict. */
  project(result: PartialFunction): void {
    result.clear(result.size);
    if (result.size > 0) this.#project(result, this.#signatures.care, 0, 0);
    else result.on[0] = this.#split(this.#trialRows, this.#signatures.care, 0) & HAS_ON ? 1 : 0;
    result.fillWord();
  }

  #project(result: PartialFunction, row: number, level: number, minterm: number): void {
    const { spareWords } = this.#signatures;
    const low = this.#trialRows + 2 * level * spareWords;
    const halves = this.#split(low, row, result.fanins[level]);
    for (let value = 0; value < 2; value++) {
      const half = halves >> value * HIGH_HALF & CONFLICT;
      const extended = minterm | value << level;
      if (half === 0) continue;
      if (level + 1 < result.size) this.#project(result, low + value * spareWords, level + 1, extended);
      else (half === HAS_ON ? result.on : result.off)[extended >> 5] |= 1 << extended;
    }
  }

  /** Splits a class into the row `low` and the next. */
  #split(low: number, row: number, node: number): number {
    const signatures = this.#signatures;
    this.#editor.charge(2 * signatures.rowWork);
    return splitRow(
      low,
      low + signatures.spareWords,
      row,
      signatures.row(node),
      this.#pivot,
      signatures.words,
    );
  }

  #drawFrom(row: number): void {
    this.onPattern = this.#signatures.drawPattern(row, this.#pivot, 0);
    this.offPattern = this.#signatures.drawPattern(row, this.#pivot, -1);
  }
}
