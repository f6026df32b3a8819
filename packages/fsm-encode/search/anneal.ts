import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, NEXT, ON, VACANT } from "./coded_table.ts";
import { type Face, faceOfCode, freeBitsOf, mirrored, onesOf, widened } from "./faces.ts";
import { Repair } from "./repair.ts";
import { FEEDS, type Terms } from "./terms.ts";

/** How many terms above what would be accepted a repair may open, in the hope of dropping some after. */
export const OVERDRAFT = 2;
/** The most terms that one accepted move may add. */
export const MAX_RISE = 6;
/** What a move costs besides its looks at rows and terms. */
const MOVE_WORK = 100;
/**
 * The shares of moves that grow a term and that dissolve one; of state moves, those that change one bit; and of
 * those that find the neighbour vacant, the ones that keep the old codes too.
 */
const SHARE = { grow: 0.3, dissolve: 0.2, near: 0.6, widen: 0.3 };
/** How many rows outside its cube a growing term tries. */
const GROW_ATTEMPTS = 8;

/** The chance that a move which adds one term is accepted, at the start of a run and at its end. */
export interface Schedule {
  hot: number;
  cold: number;
}

/** Simulated annealing on state codes and product terms together. The cost is the number of terms. */
export class Annealer {
  readonly #table: CodedTable;
  readonly #terms: Terms;
  readonly #repair: Repair;
  readonly #random: Random;
  readonly #isPinned: boolean[];
  /** The rows that have a choice of next states. */
  readonly #flexible: number[];

  /** Gives terms to the duties that `terms` leaves open. */
  constructor(terms: Terms, isPinned: boolean[], random: Random) {
    const table = this.#table = terms.table;
    this.#terms = terms;
    this.#repair = new Repair(terms, random);
    this.#random = random;
    this.#isPinned = isPinned;
    this.#flexible = table.rows.flatMap(({ choices }, row) => choices ? [row] : []);
    table.rows.forEach((_, row) => {
      let columns = table.get(row, ON);
      for (let term = 0; term < terms.end; term++) columns &= ~terms.duty(term, row);
      this.#repair.owe(row, columns);
    });
    this.#repair.finish(terms.capacity);
    this.#commit();
  }

  /** Moves until the budget ends, and calls `onRecord` at the start and at each new low in the number of terms. */
  run({ hot, cold }: Schedule, budget: Budget, onRecord: () => void): void {
    const table = this.#table, terms = this.#terms, allowance = budget.remaining;
    let record = terms.count;
    onRecord();
    for (table.work = 0; record > 1 && budget.spend(table.work + MOVE_WORK);) {
      table.work = 0;
      // Plain arithmetic, unlike Math.exp, rounds alike everywhere.
      const left = budget.remaining / allowance, chance = cold + (hot - cold) * left * left;
      let ceiling = terms.count;
      for (let rise = 0; rise < MAX_RISE && this.#random.fraction() < chance; rise++) ceiling++;
      if (!this.#propose()) continue;
      if (this.#repair.finish(Math.min(ceiling + OVERDRAFT, terms.capacity)) && terms.count <= ceiling) {
        this.#commit();
      } else {
        terms.trail.undo();
        table.trail.undo();
      }
      if (terms.count >= record) continue;
      record = terms.count;
      onRecord();
    }
  }

  #commit(): void {
    this.#terms.trail.commit();
    this.#table.trail.commit();
  }

  /** Makes a random move, short of repairing the cover. Returns false if it changed nothing. */
  #propose(): boolean {
    const random = this.#random, draw = random.fraction();
    if (draw < SHARE.grow) this.#repair.grow(this.#randomTerm(), GROW_ATTEMPTS);
    else if (draw < SHARE.grow + SHARE.dissolve) this.#repair.dissolve(this.#randomTerm());
    else if (this.#flexible.length > 0 && random.below(4) === 0) this.#chooseAgain();
    else return this.#moveState(random.below(this.#table.stateCount));
    return true;
  }

  #randomTerm(): number {
    for (;;) {
      const term = this.#random.below(this.#terms.end);
      if (this.#terms.get(term, FEEDS) !== 0) return term;
    }
  }

  #chooseAgain(): void {
    const row = this.#flexible[this.#random.below(this.#flexible.length)];
    const choices = this.#table.rows[row].choices!;
    this.#repair.redirect(row, choices[this.#random.below(choices.length)]);
  }

  /** Swaps a state with another, moves it to vacant codes, or widens or narrows its cube of codes. */
  #moveState(state: number): boolean {
    const table = this.#table, random = this.#random, face = table.codeOf(state);
    if (this.#isPinned[state]) return false;
    const bit = 1 << random.below(table.bits), isNear = random.fraction() < SHARE.near;
    const code = isNear ? onesOf(face) ^ bit : random.word() & table.all, other = table.ownerOf(code);
    if (other === state) {
      const free = freeBitsOf(face, table.all);
      if ((free & bit) === 0) return false;
      this.#recode(state, face | (random.below(2) ? bit : bit << 16), VACANT);
    } else if (other !== VACANT) {
      if (this.#isPinned[other]) return false;
      this.#recode(state, table.codeOf(other), other);
    } else if (isNear && random.fraction() < SHARE.widen && table.isVacant(mirrored(face, bit))) {
      this.#recode(state, widened(face, bit), VACANT);
    } else this.#recode(state, faceOfCode(code, table.all), VACANT);
    return true;
  }

  /** Gives a state the codes of `face`. Their owner `other`, unless they are vacant, gets the state's own. */
  #recode(state: number, face: Face, other: number): void {
    const table = this.#table, old = table.codeOf(state);
    table.vacate(state);
    table.assign(state, face);
    if (other !== VACANT) {
      table.assign(other, old);
      this.#follow(other, face);
    }
    this.#follow(state, old);
  }

  #follow(state: number, old: Face): void {
    const table = this.#table, entries = table.entries[state];
    this.#repair.stateMoved(state, old);
    for (let k = 0; k < entries.length; k++) {
      if (table.get(entries[k], NEXT) === state) this.#repair.redirect(entries[k], state);
    }
  }
}
