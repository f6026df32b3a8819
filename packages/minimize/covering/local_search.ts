import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Table } from "./table.ts";

/** A set of small integers with constant-time changes. */
class IndexSet {
  readonly members: Int32Array;
  size = 0;
  readonly #places: Int32Array;

  constructor(bound: number) {
    this.members = new Int32Array(bound);
    this.#places = new Int32Array(bound);
  }

  add(member: number): void {
    this.#places[member] = this.size;
    this.members[this.size++] = member;
  }

  delete(member: number): void {
    const last = this.members[--this.size];
    this.members[this.#places[member]] = last;
    this.#places[last] = this.#places[member];
  }
}

/**
 * Row-weighting local search (Gao, Yao, Weise and Li, 2015). It holds one column fewer than the best cover
 * and swaps columns to cover the rest; a row that stays uncovered gains weight until it is worth a swap.
 */
export class LocalSearch {
  /** The columns of the smallest cover so far, from which none can go. */
  best: number[] = [];
  readonly #table: Table;
  readonly #random: Random;
  readonly #chosen: IndexSet;
  readonly #uncovered: IndexSet;
  readonly #weights: Float64Array;
  /** Per row, how many chosen columns cover it, and their exclusive or, which names a lone one. */
  readonly #covers: Int32Array;
  readonly #coverers: Int32Array;
  /** Per column, the weight that it alone covers if it is chosen, and that it would add if not. */
  readonly #scores: Float64Array;
  readonly #lastMoved: Int32Array;
  #step = 0;
  #lastAdded = -1;
  #work = 0;

  /** Finds a first cover, greedily. */
  constructor(table: Table, random: Random) {
    const { rows, columns } = table;
    this.#table = table;
    this.#random = random;
    this.#chosen = new IndexSet(columns.count);
    this.#uncovered = new IndexSet(rows.count);
    this.#weights = new Float64Array(rows.count).fill(1);
    this.#covers = new Int32Array(rows.count);
    this.#coverers = new Int32Array(rows.count);
    this.#scores = new Float64Array(columns.count).map((_, column) => columns.size(column));
    this.#lastMoved = new Int32Array(columns.count);
    for (let row = 0; row < rows.count; row++) this.#uncovered.add(row);
    for (const row of table.rowsBySize()) if (this.#covers[row] === 0) this.#add(this.#bestAddition(row, -1));
    this.#record();
  }

  /** Searches on until a cover has only `goal` columns or the budget ends. */
  run(goal: number, budget: Budget): void {
    const uncovered = this.#uncovered, chosen = this.#chosen;
    while (this.best.length > Math.max(goal, 1) && budget.spend(this.#work >> 1)) {
      this.#work = 16;
      this.#step++;
      let removed = -1;
      while (chosen.size >= this.best.length - 1 && chosen.size > 0) {
        this.#remove(removed = this.#bestRemoval());
      }
      this.#lastAdded = this.#bestAddition(uncovered.members[this.#random.below(uncovered.size)], removed);
      this.#add(this.#lastAdded);
      if (uncovered.size === 0) this.#record();
      else this.#raiseWeights();
    }
  }

  #record(): void {
    const chosen = this.#chosen;
    for (let at = chosen.size - 1; at >= 0; at--) {
      if (this.#scores[chosen.members[at]] === 0) this.#remove(chosen.members[at]);
    }
    this.best = Array.from(chosen.members.subarray(0, chosen.size));
  }

  /** The chosen column that covers the least weight alone; of equals, the one that has stayed longest. */
  #bestRemoval(): number {
    const { members, size } = this.#chosen, scores = this.#scores, lastMoved = this.#lastMoved;
    let best = members[0], least = Infinity;
    for (let at = 0; at < size; at++) {
      const column = members[at], score = scores[column];
      if (score > least || column === this.#lastAdded) continue;
      if (score < least || lastMoved[column] < lastMoved[best]) best = column;
      least = score;
    }
    this.#work += size;
    return best;
  }

  /** The row's column that adds the most weight, other than `tabu` unless there is no other. */
  #bestAddition(row: number, tabu: number): number {
    const { starts, items } = this.#table.rows, scores = this.#scores, lastMoved = this.#lastMoved;
    let best = tabu, most = -1;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = items[at], score = scores[column];
      if (score < most || column === tabu) continue;
      if (score > most || lastMoved[column] < lastMoved[best]) best = column;
      most = score;
    }
    this.#work += starts[row + 1] - starts[row];
    return best;
  }

  #add(column: number): void {
    const { starts, items } = this.#table.columns, scores = this.#scores, gain = scores[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const row = items[at], covers = this.#covers[row]++;
      if (covers === 0) {
        this.#uncovered.delete(row);
        this.#creditColumns(row, -this.#weights[row]);
      } else if (covers === 1) scores[this.#coverers[row]] -= this.#weights[row];
      this.#coverers[row] ^= column;
    }
    scores[column] = gain;
    this.#chosen.add(column);
    this.#moved(column);
  }

  #remove(column: number): void {
    const { starts, items } = this.#table.columns, scores = this.#scores, loss = scores[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const row = items[at], covers = --this.#covers[row];
      this.#coverers[row] ^= column;
      if (covers === 0) {
        this.#uncovered.add(row);
        this.#creditColumns(row, this.#weights[row]);
      } else if (covers === 1) scores[this.#coverers[row]] += this.#weights[row];
    }
    scores[column] = loss;
    this.#chosen.delete(column);
    this.#moved(column);
  }

  #moved(column: number): void {
    this.#lastMoved[column] = this.#step;
    this.#work += 2 * this.#table.columns.size(column);
  }

  #raiseWeights(): void {
    const { members, size } = this.#uncovered;
    for (let at = 0; at < size; at++) {
      this.#weights[members[at]]++;
      this.#creditColumns(members[at], 1);
    }
  }

  #creditColumns(row: number, weight: number): void {
    const { starts, items } = this.#table.rows, scores = this.#scores, end = starts[row + 1];
    for (let at = starts[row]; at < end; at++) scores[items[at]] += weight;
    this.#work += end - starts[row];
  }
}
