import { bitAt, lowestBit, type TruthTable } from "@logos-stream/aig/unstable";
import { type Chart, MAX_CLASSES } from "./chart.ts";

/**
 * The columns of a chart, sorted into classes, and which classes conflict. Signals that are known to the rest
 * of the function split the columns into cells, and a code need only tell apart the classes within a cell.
 */
export class Classes {
  /** The class of each column. */
  readonly ofColumn: Uint8Array;
  /** Per class, the set of classes that cannot share its code. */
  readonly #conflicts: number[];
  /** Per colour, the classes that conflict with one that has it. */
  readonly #barred: number[] = [];

  private constructor(chart: Chart, columns: number, count: number) {
    this.ofColumn = new Uint8Array(columns);
    for (let column = 0; column < columns; column++) this.ofColumn[column] = chart.classOf[column] >> 1;
    const conflicts = this.#conflicts = new Array<number>(count).fill(0);
    for (let first = 0; first < count; first++) {
      for (let second = 0; second < first; second++) {
        if (!chart.conflicts(first, second)) continue;
        conflicts[first] |= 1 << second;
        conflicts[second] |= 1 << first;
      }
    }
  }

  /** Classes of equal columns where they are few enough, since each cell can then merge them its own way. */
  static of(chart: Chart): Classes | undefined {
    let count = chart.classify("equal", MAX_CLASSES);
    if (count > MAX_CLASSES) count = chart.classify("compatible", MAX_CLASSES);
    return count > MAX_CLASSES
      ? undefined
      : new Classes(chart, 1 << chart.order.length - chart.freeCount, count);
  }

  /** Whether a class has a value that conflicts with another in the set. */
  matters(index: number, set: number): boolean {
    return (this.#conflicts[index] & set) !== 0;
  }

  /** Fills `sets` with the classes in each cell, once the function `known` has split the cells further. */
  gather(cells: Uint8Array, depth: number, known: TruthTable, sets: Int32Array): void {
    sets.fill(0, 0, 2 << depth);
    for (let column = 0; column < cells.length; column++) {
      sets[cells[column] | bitAt(known, column) << depth] |= 1 << this.ofColumn[column];
    }
  }

  /** Colours a set of classes greedily so that none that conflict look alike, and returns the colours used. */
  colour(set: number, colourOf?: number[]): number {
    const barred = this.#barred;
    let colours = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const index = lowestBit(rest);
      let colour = 0;
      while (colour < colours && barred[colour] >> index & 1) colour++;
      if (colour === colours) barred[colours++] = 0;
      barred[colour] |= this.#conflicts[index];
      if (colourOf) colourOf[index] = colour;
    }
    return colours;
  }
}
