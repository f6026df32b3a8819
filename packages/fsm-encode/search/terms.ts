import { lowestBit } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, FACE, OFF, ONES, ZEROS } from "./coded_table.ts";
import { facesMeet } from "./faces.ts";
import { Trail } from "./trail.ts";

/**
 * A term is `TERM_SIZE` cells. It has `ZEROS`, `ONES`, `FACE` and `OFF` like a row, the last being the columns
 * that are OFF somewhere in its cube. `FEEDS` is the columns that it feeds, and is 0 for a term not in use.
 */
export const FEEDS = 3;
const TERM_SIZE = 5;

/**
 * Product terms, seen as a sharing out of duties. Each ON column of each row is the duty of one term, and a term
 * is the smallest cube that does its duties. So when codes change, a term follows its rows to their new places.
 */
export class Terms {
  readonly table: CodedTable;
  readonly trail: Trail;
  readonly capacity: number;
  /** The terms; their number; per row and term, the columns owed; per term, the set of rows that it serves. */
  readonly #cells: Int32Array;
  readonly #count: number;
  readonly #duties: number;
  readonly #served: number;
  readonly #rowWords: number;

  constructor(table: CodedTable, capacity: number) {
    this.table = table;
    this.capacity = capacity;
    this.#rowWords = table.rows.length + 31 >> 5;
    this.#count = TERM_SIZE * capacity;
    this.#duties = this.#count + 2;
    this.#served = this.#duties + table.rows.length * capacity;
    this.trail = new Trail(this.#served + capacity * this.#rowWords);
    this.#cells = this.trail.cells;
  }

  /** How many terms are in use. */
  get count(): number {
    return this.#cells[this.#count];
  }

  /** The terms in use are among those below this number. */
  get end(): number {
    return this.#cells[this.#count + 1];
  }

  get(term: number, field: number): number {
    return this.#cells[TERM_SIZE * term + field];
  }

  /** The columns of a row that a term owes. */
  duty(term: number, row: number): number {
    return this.#cells[this.#duties + row * this.capacity + term];
  }

  /** The first row from `start` on that a term serves, or -1. */
  nextRow(term: number, start: number): number {
    const at = this.#served + term * this.#rowWords;
    for (let word = start >> 5, mask = -1 << start; word < this.#rowWords; word++, mask = -1) {
      const rows = this.#cells[at + word] & mask;
      if (rows !== 0) return 32 * word + lowestBit(rows);
    }
    return -1;
  }

  /** Whether a term's cube meets a row's. */
  meets(term: number, row: number): boolean {
    const { table } = this;
    return facesMeet(this.get(term, FACE), table.get(row, FACE)) &&
      (this.get(term, ZEROS) & table.get(row, ONES) | this.get(term, ONES) & table.get(row, ZEROS)) === 0;
  }

  /** Whether a term's cube holds all of a row's. */
  holds(term: number, row: number): boolean {
    const { table } = this;
    return (this.get(term, FACE) & ~table.get(row, FACE) | this.get(term, ZEROS) & ~table.get(row, ZEROS) |
      this.get(term, ONES) & ~table.get(row, ONES)) === 0;
  }

  /** The first term from `start` up to `end` that feeds none of `off` and may feed one of `columns`, or `end`. */
  nextCandidate(start: number, end: number, off: number, columns: number): number {
    const cells = this.#cells;
    let term = start;
    for (let at = TERM_SIZE * start; term < end; term++, at += TERM_SIZE) {
      if ((cells[at + FEEDS] & off) === 0 && (columns & ~cells[at + OFF]) !== 0) break;
    }
    return term;
  }

  /** The columns that would be OFF in a term grown to hold a row: all, if it feeds one of them. */
  offWith(term: number, row: number): number {
    if (this.holds(term, row)) return this.get(term, OFF);
    const { table } = this;
    return table.offColumns(
      this.get(term, ZEROS) & table.get(row, ZEROS),
      this.get(term, ONES) & table.get(row, ONES),
      this.get(term, FACE) & table.get(row, FACE),
      this.get(term, FEEDS),
    );
  }

  /** Adds to a term's duties. `off` is what {@linkcode offWith} says. */
  give(term: number, row: number, columns: number, off: number): void {
    const { table } = this;
    this.setDuty(term, row, this.duty(term, row) | columns);
    this.#shape(
      term,
      this.get(term, ZEROS) & table.get(row, ZEROS),
      this.get(term, ONES) & table.get(row, ONES),
      this.get(term, FACE) & table.get(row, FACE),
    );
    this.trail.set(TERM_SIZE * term + FEEDS, this.get(term, FEEDS) | columns);
    this.trail.set(TERM_SIZE * term + OFF, off);
  }

  /** Starts a term for some columns of a row, and returns it. There must be room for one. */
  open(row: number, columns: number): number {
    let term = 0;
    while (this.get(term, FEEDS) !== 0) term++;
    this.trail.set(this.#count, this.count + 1);
    this.trail.set(this.#count + 1, Math.max(this.end, term + 1));
    this.setDuty(term, row, columns);
    this.trail.set(TERM_SIZE * term + FEEDS, columns);
    this.refit(term);
    return term;
  }

  /** Changes a duty. The term is out of date until {@linkcode refit}. */
  setDuty(term: number, row: number, columns: number): void {
    this.trail.set(this.#duties + row * this.capacity + term, columns);
    const at = this.#served + term * this.#rowWords + (row >> 5);
    this.trail.set(at, columns === 0 ? this.#cells[at] & ~(1 << row) : this.#cells[at] | 1 << row);
  }

  /** Fits a term to its duties, or ends it if it has none. Returns the columns that it feeds wrongly. */
  refit(term: number): number {
    if (this.get(term, FEEDS) === 0) return 0;
    const { table } = this;
    let zeros = -1, ones = -1, face = -1, feeds = 0;
    for (let row = this.nextRow(term, 0); row >= 0; row = this.nextRow(term, row + 1)) {
      zeros &= table.get(row, ZEROS);
      ones &= table.get(row, ONES);
      face &= table.get(row, FACE);
      feeds |= this.duty(term, row);
      table.work += 4;
    }
    const off = feeds === 0 ? -1 : table.offColumns(zeros, ones, face, 0);
    this.#shape(term, zeros, ones, face);
    this.trail.set(TERM_SIZE * term + FEEDS, feeds);
    this.trail.set(TERM_SIZE * term + OFF, off);
    if (feeds === 0) this.#retire();
    return feeds & off;
  }

  #retire(): void {
    this.trail.set(this.#count, this.count - 1);
    let end = this.end;
    while (end > 0 && this.get(end - 1, FEEDS) === 0) end--;
    this.trail.set(this.#count + 1, end);
  }

  #shape(term: number, zeros: number, ones: number, face: number): void {
    this.trail.set(TERM_SIZE * term + ZEROS, zeros);
    this.trail.set(TERM_SIZE * term + ONES, ones);
    this.trail.set(TERM_SIZE * term + FACE, face);
  }
}
