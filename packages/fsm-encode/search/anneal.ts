import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, NEXT, ON, VACANT } from "./coded_table.ts";
import type { Estimate } from "./embed.ts";
import { type Face, faceOfCode, freeBitsOf, mirrored, onesOf, widened } from "./faces.ts";
import { Repair } from "./repair.ts";
import { FEEDS, type Terms } from "./terms.ts";

/** How many terms above what would be accepted a repair may open, in the hope of dropping some after. */
export const OVERDRAFT = 2;
/** The most terms that one accepted move may add. */
export const MAX_RISE = 6;
/** What a proposal costs besides its looks at rows and terms. */
const MOVE_WORK = 30;
/** The shares of proposals that grow a term, dissolve one, and choose another next state. The rest move a state. */
const SHARE = { grow: 0.07, dissolve: 0.04, choose: 0.05 };
/** The shares of state moves that go beside a state of close affinity, and that change one bit. */
const AIM = { partner: 0.5, near: 0.3 };
/** The chance that a state which finds the neighbouring codes vacant keeps its old ones too. */
const WIDEN_CHANCE = 0.1;
/** How many rows outside its cube a growing term tries. */
const GROW_ATTEMPTS = 8;
/** A state move that failed is passed over this many times for each term that it would have cost. */
const REST_PER_TERM = 3;
/** The screen lets a move pass if its estimate is within this share of the scale, and some moves regardless. */
const SCREEN = { tolerance: 0.4, exempt: 0.1 };

/** How one run of the annealer goes. */
export interface Schedule {
  /** The chance that a move which adds one term is accepted, at the start of the run. */
  hot: number;
  /** The same at its end. */
  cold: number;
  /** Whether to skip most state moves that the estimate rates badly. It helps on some tables and misleads on others. */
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
  readonly #estimate: Estimate;
  readonly #random: Random;
  readonly #isPinned: boolean[];
  /** The rows that have a choice of next states. */
  readonly #flexible: number[];
  /** Per state and code, how many more proposals of that move to pass over. Most moves fail, and keep failing. */
  readonly #rests: Uint8Array;
  /** The place in `#rests` of the move under way, or -1 if it moves no state. */
  #move = -1;

  /** Gives terms to the duties that `terms` leaves open. */
  constructor(terms: Terms, isPinned: boolean[], estimate: Estimate, random: Random) {
    const table = this.#table = terms.table;
    this.#terms = terms;
    this.#repair = new Repair(terms, random);
    this.#estimate = estimate;
    this.#random = random;
    this.#isPinned = isPinned;
    this.#flexible = table.rows.flatMap(({ choices }, row) => choices ? [row] : []);
    this.#rests = new Uint8Array(table.stateCount << table.bits);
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

  /** Repairs the cover after a move, then keeps the move or takes it back. */
  #settle(before: number, chance: number): void {
    const terms = this.#terms;
    let ceiling = before;
    while (ceiling < before + MAX_RISE && this.#random.fraction() < chance) ceiling++;
    const unserved = this.#repair.finish(Math.min(ceiling + OVERDRAFT, terms.capacity));
    if (unserved === 0 && terms.count <= ceiling) return this.#commit();
    // About every second row that is left would have needed a term of its own.
    const damage = Math.max(0, terms.count + unserved / 2 - before - 1);
    if (this.#move >= 0) this.#rests[this.#move] = Math.min(255, REST_PER_TERM * damage);
    terms.trail.undo();
    this.#table.trail.undo();
  }

  #commit(): void {
    const table = this.#table, { codes } = this.#estimate;
    this.#terms.trail.commit();
    table.trail.commit();
    for (let state = 0; state < codes.length; state++) codes[state] = onesOf(table.codeOf(state));
  }

  /** Makes a random move, short of repairing the cover. Returns false if it changed nothing. */
  #propose(screened: boolean): boolean {
    const random = this.#random;
    let draw = random.fraction();
    this.#move = -1;
    if ((draw -= SHARE.grow) < 0) this.#repair.grow(this.#randomTerm(), GROW_ATTEMPTS);
    else if ((draw -= SHARE.dissolve) < 0) this.#repair.dissolve(this.#randomTerm());
    else if (draw < SHARE.choose && this.#flexible.length > 0) this.#chooseAgain();
    else {
      const state = random.below(this.#table.stateCount);
      return !this.#isPinned[state] && this.#moveState(state, this.#destination(state), screened);
    }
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

  #destination(state: number): number {
    const table = this.#table, random = this.#random, draw = random.fraction();
    if (draw >= AIM.partner + AIM.near) return random.word() & table.all;
    const anchor = draw < AIM.partner ? this.#estimate.partnerOf(state, random) : state;
    return this.#estimate.codes[anchor] ^ 1 << random.below(table.bits);
  }

  /** Swaps a state with the owner of a code, moves it there, or widens or narrows its own cube of codes. */
  #moveState(state: number, code: number, screened: boolean): boolean {
    const table = this.#table, random = this.#random, face = table.codeOf(state), other = table.ownerOf(code);
    const change = code ^ onesOf(face), bit = change & -change;
    this.#move = state << table.bits | code;
    if (this.#rests[this.#move] > 0) {
      this.#rests[this.#move]--;
      return false;
    }
    if (other === state) {
      if ((freeBitsOf(face, table.all) & bit) === 0) return false;
      this.#recode(state, face | (random.below(2) ? bit : bit << 16), VACANT);
    } else if (other !== VACANT && this.#isPinned[other] || screened && this.#looksBad(state, code, other)) {
      return false;
    } else if (other !== VACANT) this.#recode(state, table.codeOf(other), other);
    else if (change === bit && random.fraction() < WIDEN_CHANCE && table.isVacant(mirrored(face, bit))) {
      this.#recode(state, widened(face, bit), VACANT);
    } else this.#recode(state, faceOfCode(code, table.all), VACANT);
    return true;
  }

  #looksBad(state: number, code: number, other: number): boolean {
    const estimate = this.#estimate, random = this.#random;
    if (random.fraction() < SCREEN.exempt) return false;
    this.#table.work += 2 * this.#table.stateCount;
    return estimate.rise(state, code, other) > SCREEN.tolerance * estimate.scale * random.fraction();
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
