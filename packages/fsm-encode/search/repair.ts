import type { Random } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, FACE, OFF, ON } from "./coded_table.ts";
import { type Face, facesMeet } from "./faces.ts";
import { FEEDS, type Terms } from "./terms.ts";
import { WorkList } from "./work_list.ts";

/** The chance that a new term takes over all that it can of its row, which gives it room to grow. */
const SEIZE_CHANCE = 0.5;

/** Keeps a cover correct and small while its table changes, by working on only the terms that a change touches. */
export class Repair {
  readonly #table: CodedTable;
  readonly #terms: Terms;
  readonly #random: Random;
  /** Per row in `#unserved`, the ON columns that are no term's duty. */
  readonly #owed: Int32Array;
  readonly #unserved: WorkList;
  /** The rows whose present state has a new code. */
  readonly #moved: WorkList;
  /** The terms that the change has touched. */
  readonly #touched: WorkList;
  /** Per term, the row that last kept it from being dropped. It is tried first, to fail early. */
  readonly #obstacle: Int32Array;
  /** Triples of a term, the columns that it could take, and those that would then be OFF in it. */
  readonly #offers: Int32Array;

  constructor(terms: Terms, random: Random) {
    this.#table = terms.table;
    this.#terms = terms;
    this.#random = random;
    this.#owed = new Int32Array(terms.table.rows.length);
    this.#unserved = new WorkList(terms.table.rows.length);
    this.#moved = new WorkList(terms.table.rows.length);
    this.#touched = new WorkList(terms.capacity);
    this.#obstacle = new Int32Array(terms.capacity);
    this.#offers = new Int32Array(3 * terms.capacity);
  }

  /** Notes that some ON columns of a row need a term. */
  owe(row: number, columns: number): void {
    if (columns === 0) return;
    this.#owed[row] = this.#unserved.has(row) ? this.#owed[row] | columns : columns;
    this.#unserved.add(row);
  }

  /** Notes that a state has left the codes `old` for others. */
  stateMoved(state: number, old: Face): void {
    const table = this.#table, terms = this.#terms, face = table.codeOf(state);
    for (let row = table.firstRow[state]; row < table.firstRow[state + 1]; row++) this.#moved.add(row);
    for (let term = terms.end - 1; term >= 0; term--) {
      const own = terms.get(term, FACE);
      if (terms.get(term, FEEDS) !== 0 && (facesMeet(own, old) || facesMeet(own, face))) {
        this.#touched.add(term);
      }
    }
    table.work += terms.end;
  }

  /** Makes a row enter a state, under the code that the state has now. */
  redirect(row: number, state: number): void {
    const table = this.#table, terms = this.#terms, before = table.get(row, ON);
    table.direct(row, state);
    const on = table.get(row, ON);
    this.owe(row, on & ~before);
    for (let term = terms.end - 1; term >= 0; term--) {
      if (terms.duty(term, row) !== 0) terms.setDuty(term, row, terms.duty(term, row) & on);
      else if (!terms.meets(term, row) || terms.get(term, FEEDS) === 0) continue;
      this.#touched.add(term);
    }
    table.work += 2 * terms.end;
  }

  /** Takes all duties from a term. */
  dissolve(term: number): void {
    this.#release(term, -1);
    this.#terms.refit(term);
  }

  /**
   * Makes the cover correct after the changes noted so far, and drops the touched terms that it can. Gives up,
   * and leaves the cover to be undone, if it would pass `limit` terms on the way. Returns how many rows
   * it then left unserved.
   */
  finish(limit: number): number {
    const terms = this.#terms, touched = this.#touched;
    for (let k = 0; k < touched.size; k++) this.#mend(touched.at(k));
    this.#moved.clear();
    while (this.#unserved.size > 0) {
      const row = this.#unserved.take(this.#random);
      if (this.#place(row, this.#owed[row], -1)) continue;
      if (terms.count >= limit) {
        const unserved = this.#unserved.size + 1;
        this.#unserved.clear();
        touched.clear();
        return unserved;
      }
      const term = terms.open(row, this.#owed[row]);
      touched.add(term);
      if (this.#random.fraction() < SEIZE_CHANCE) this.#seize(term, row, terms.get(term, OFF));
    }
    while (touched.size > 0) this.#tryToDrop(touched.take(this.#random));
    return 0;
  }

  /** Lets a term take over what it can of other terms' duties, in up to `attempts` rows, so that they shrink. */
  grow(term: number, attempts: number): void {
    const table = this.#table, terms = this.#terms, count = table.rows.length;
    for (let k = 0, row = this.#random.below(count); k < count && attempts > 0; k++) {
      if (++row === count) row = 0;
      const wanted = table.get(row, ON) & ~terms.get(term, OFF) & ~terms.duty(term, row);
      if (wanted === 0 || terms.get(term, FEEDS) & table.get(row, OFF)) continue;
      if (!terms.holds(term, row)) attempts--;
      const off = terms.offWith(term, row);
      if (wanted & ~off) this.#seize(term, row, off);
    }
    table.work += 2 * count;
  }

  /** Gives a term every ON column of a row that is not among `off`. */
  #seize(term: number, row: number, off: number): void {
    const terms = this.#terms, columns = this.#table.get(row, ON) & ~off;
    terms.give(term, row, columns, off);
    for (let other = terms.end - 1; other >= 0; other--) {
      if ((terms.duty(other, row) & columns) === 0 || other === term) continue;
      terms.setDuty(other, row, terms.duty(other, row) & ~columns);
      terms.refit(other);
      this.#touched.add(other);
    }
    this.#table.work += terms.end;
  }

  /** Refits a term, and sheds duties until it feeds nothing wrongly: first those in moved rows. */
  #mend(term: number): void {
    const terms = this.#terms;
    let wrong = terms.refit(term), hasShed = false;
    if (wrong === 0) return;
    for (let row = terms.nextRow(term, 0); row >= 0; row = terms.nextRow(term, row + 1)) {
      if (!this.#moved.has(row)) continue;
      this.owe(row, terms.duty(term, row));
      terms.setDuty(term, row, 0);
      hasShed = true;
    }
    if (hasShed) wrong = terms.refit(term);
    if (wrong === 0) return;
    this.#release(term, wrong);
    terms.refit(term);
  }

  #release(term: number, columns: number): void {
    const terms = this.#terms;
    for (let row = terms.nextRow(term, 0); row >= 0; row = terms.nextRow(term, row + 1)) {
      this.owe(row, terms.duty(term, row) & columns);
      terms.setDuty(term, row, terms.duty(term, row) & ~columns);
    }
  }

  /** Shares out some columns of a row among the terms other than `except`: all of the columns, or none. */
  #place(row: number, columns: number, except: number): boolean {
    const terms = this.#terms, offers = this.#offers, rowOff = this.#table.get(row, OFF);
    const start = this.#random.below(terms.end);
    let offered = 0, length = 0;
    this.#table.work += terms.end;
    for (let from = start, end = terms.end, lap = 0; lap < 2; from = 0, end = start, lap++) {
      for (let term = from; (term = terms.nextCandidate(term, end, rowOff, columns)) < end; term++) {
        if (term === except) continue;
        const off = terms.offWith(term, row), taken = columns & ~off;
        if (taken === columns) {
          terms.give(term, row, columns, off);
          return true;
        }
        if ((taken & ~offered) === 0) continue;
        offered |= taken;
        offers[length++] = term;
        offers[length++] = taken;
        offers[length++] = off;
      }
    }
    if (offered !== columns) return false;
    for (let at = length - 3; at >= 0; at -= 3) {
      if (offers[at + 1] & columns) terms.give(offers[at], row, offers[at + 1] & columns, offers[at + 2]);
      columns &= ~offers[at + 1];
    }
    return true;
  }

  /** Ends a term if the others can take all its duties. */
  #tryToDrop(term: number): void {
    const terms = this.#terms, mark = terms.trail.mark;
    if (terms.get(term, FEEDS) === 0) return;
    let row = terms.duty(term, this.#obstacle[term]) !== 0 ? this.#obstacle[term] : terms.nextRow(term, 0);
    for (; row >= 0; row = terms.nextRow(term, 0)) {
      if (!this.#place(row, terms.duty(term, row), term)) {
        this.#obstacle[term] = row;
        return terms.trail.undo(mark);
      }
      terms.setDuty(term, row, 0);
    }
    terms.refit(term);
  }
}
