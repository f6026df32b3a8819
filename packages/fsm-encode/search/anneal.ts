import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, ON } from "./coded_table.ts";
import type { Estimate } from "./estimate.ts";
import { Repair } from "./repair.ts";
import { StateMoves } from "./state_moves.ts";
import { FEEDS, type Terms } from "./terms.ts";

/**
 * How many terms above what would be accepted a repair may open, in the hope of dropping some after. Moving a state
 * that many rows enter takes that many.
 */
export const OVERDRAFT = 10;
/** The most terms that one accepted move may add. */
export const MAX_RISE = 6;
/** What a proposal costs besides its looks at rows and terms. */
const MOVE_WORK = 30;
/** The share of each kind of proposal. The rest move one state. */
const SHARE = { grow: 0.175, dissolve: 0.1, mirror: 0.025, choose: 0.1 };
/** How many rows outside its cube a growing term tries. */
const GROW_ATTEMPTS = 8;

/** How one run of the annealer goes. */
export interface Schedule {
  /** The chance that a move which adds one term is accepted, at the start of the run. */
  hot: number;
  /** The same at its end. */
  cold: number;
  /** Whether to skip most state moves that the estimate rates badly. It helps on most tables and misleads on some. */
  screened: boolean;
}

/**
 * Simulated annealing on state codes and product terms together. The cost is the number of terms, so a move is
 * rewarded for whatever face, dominance or disjunctive relation it brings about.
 */
export class Annealer {
  readonly #table: CodedTable;
  readonly #terms: Terms;
  readonly #repair: Repair;
  readonly #moves: StateMoves;
  readonly #random: Random;
  /** The rows that have a choice of next states. */
  readonly #flexible: number[];

  /** Gives terms to the duties that `terms` leaves open. */
  constructor(terms: Terms, isPinned: boolean[], estimate: Estimate, random: Random) {
    const table = this.#table = terms.table;
    this.#terms = terms;
    this.#repair = new Repair(terms, random);
    this.#moves = new StateMoves(table, this.#repair, estimate, isPinned, random);
    this.#random = random;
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
  run({ hot, cold, screened }: Schedule, budget: Budget, onRecord: () => void): void {
    const table = this.#table, terms = this.#terms, allowance = budget.remaining;
    let record = terms.count;
    onRecord();
    for (table.work = 0; record > 1 && budget.spend(table.work + MOVE_WORK);) {
      table.work = 0;
      const before = terms.count;
      if (!this.#propose(screened)) continue;
      // Plain arithmetic, unlike Math.exp, rounds alike everywhere.
      const left = budget.remaining / allowance;
      this.#settle(before, cold + (hot - cold) * left * left);
      if (terms.count >= record) continue;
      record = terms.count;
      onRecord();
    }
  }

  /** Makes a random move, short of repairing the cover. Returns false if it changed nothing. */
  #propose(screened: boolean): boolean {
    let draw = this.#random.fraction();
    if ((draw -= SHARE.grow) < 0) this.#repair.grow(this.#randomTerm(), GROW_ATTEMPTS);
    else if ((draw -= SHARE.dissolve) < 0) this.#repair.dissolve(this.#randomTerm());
    else if ((draw -= SHARE.mirror) < 0) return this.#moves.mirrorFace();
    else if (draw < SHARE.choose && this.#flexible.length > 0) this.#chooseAgain();
    else return this.#moves.moveOne(screened);
    return true;
  }

  /** Repairs the cover after a move, then keeps the move or takes it back. */
  #settle(before: number, chance: number): void {
    const terms = this.#terms;
    let ceiling = before;
    while (ceiling < before + MAX_RISE && this.#random.fraction() < chance) ceiling++;
    const unserved = this.#repair.finish(Math.min(ceiling + OVERDRAFT, terms.capacity));
    if (unserved === 0 && terms.count <= ceiling) return this.#commit();
    // About every second row that is left would have needed a term of its own.
    this.#moves.rejected(terms.count + unserved / 2 - before);
    terms.trail.undo();
    this.#table.trail.undo();
  }

  #commit(): void {
    this.#terms.trail.commit();
    this.#table.trail.commit();
    this.#moves.accepted();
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
}
