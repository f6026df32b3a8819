import type { Random } from "@logos-stream/mbd-core/unstable";
import { type CodedTable, NEXT, VACANT } from "./coded_table.ts";
import type { Estimate } from "./estimate.ts";
import { type Face, faceOfCode, facesMeet, freeBitsOf, mirrored, onesOf, widened } from "./faces.ts";
import type { Repair } from "./repair.ts";

/** The shares of moves that go beside a state of close affinity, and that change one bit. The rest go anywhere. */
const AIM = { partner: 0.5, near: 0.3 };
/** The chance that a state which finds the neighbouring codes vacant keeps its old ones too. */
const WIDEN_CHANCE = 0.1;
/** A move that failed is passed over this many times for each term that it would have cost. */
const REST_PER_TERM = 6;
/** The screen lets a move pass if its estimate is within this share of the scale, and some moves regardless. */
const SCREEN = { tolerance: 0.4, exempt: 0.1 };

/** Random changes to the state codes. Each tells a {@linkcode Repair} what it touched, and returns whether it did. */
export class StateMoves {
  readonly #table: CodedTable;
  readonly #repair: Repair;
  readonly #estimate: Estimate;
  readonly #isPinned: boolean[];
  readonly #random: Random;
  /** Per state and code, how many more proposals of that move to pass over. Most moves fail, and keep failing. */
  readonly #rests: Uint8Array;
  /** The place in `#rests` of the move that awaits its verdict, or -1. */
  #pending = -1;

  constructor(table: CodedTable, repair: Repair, estimate: Estimate, isPinned: boolean[], random: Random) {
    this.#table = table;
    this.#repair = repair;
    this.#estimate = estimate;
    this.#isPinned = isPinned;
    this.#random = random;
    this.#rests = new Uint8Array(table.stateCount << table.bits);
  }

  /** Notes that the table's codes are there to stay. */
  accepted(): void {
    const table = this.#table;
    for (let state = 0; state < table.stateCount; state++) {
      this.#estimate.set(state, onesOf(table.codeOf(state)));
    }
    this.#pending = -1;
  }

  /** Notes that the last move was taken back, since it would have cost about `damage` terms. */
  rejected(damage: number): void {
    if (this.#pending >= 0) {
      this.#rests[this.#pending] = Math.min(255, REST_PER_TERM * Math.max(0, damage - 1));
    }
    this.#pending = -1;
  }

  /** Picks a state and a code for it. With `screened`, most moves that the estimate rates badly are skipped. */
  moveOne(screened: boolean): boolean {
    const table = this.#table, state = this.#random.below(table.stateCount);
    const code = this.#destination(state), other = table.ownerOf(code), move = state << table.bits | code;
    if (this.#isPinned[state] || other !== VACANT && this.#isPinned[other]) return false;
    if (this.#rests[move] > 0) {
      this.#rests[move]--;
      return false;
    }
    if (screened && other !== state && this.#looksBad(state, code, other)) return false;
    const old = table.codeOf(state), face = this.#newFace(state, code, other);
    if (face === old) return false;
    table.vacate(state);
    table.assign(state, face);
    if (other !== VACANT && other !== state) {
      table.assign(other, old);
      this.#follow(other, face);
    }
    this.#follow(state, old);
    this.#pending = move;
    return true;
  }

  /**
   * Complements one bit in the codes of all states in a random face. They keep their places among themselves, so
   * this leaves local minima that no single state can.
   */
  mirrorFace(): boolean {
    const table = this.#table, random = this.#random, bit = 1 << random.below(table.bits);
    const anchor = faceOfCode(this.#estimate.codes[random.below(table.stateCount)], table.all);
    const region = widened(anchor, random.word() & table.all | bit), states: number[] = [];
    for (let state = 0; state < table.stateCount; state++) {
      if (!facesMeet(region, table.codeOf(state))) continue;
      if (this.#isPinned[state] || region & ~table.codeOf(state)) return false;
      states.push(state);
    }
    const old = states.map((state) => table.codeOf(state));
    for (const state of states) table.vacate(state);
    states.forEach((state, k) => table.assign(state, mirrored(old[k], bit)));
    states.forEach((state, k) => this.#follow(state, old[k]));
    return true;
  }

  #destination(state: number): number {
    const table = this.#table, random = this.#random, draw = random.fraction();
    if (draw >= AIM.partner + AIM.near) return random.word() & table.all;
    const anchor = draw < AIM.partner ? this.#estimate.partnerOf(state, random) : state;
    return this.#estimate.codes[anchor] ^ 1 << random.below(table.bits);
  }

  #looksBad(state: number, code: number, other: number): boolean {
    const estimate = this.#estimate, random = this.#random;
    return random.fraction() >= SCREEN.exempt &&
      estimate.rise(state, code, other) > SCREEN.tolerance * estimate.scale * random.fraction();
  }

  /** A state swaps with the code's owner, takes or spreads to a vacant code, or gives up half of its own cube. */
  #newFace(state: number, code: number, owner: number): Face {
    const table = this.#table, random = this.#random, face = table.codeOf(state);
    const change = code ^ onesOf(face), bit = change & -change;
    if (owner === state) return face | (bit & freeBitsOf(face, table.all)) << 16 * random.below(2);
    if (owner !== VACANT) return table.codeOf(owner);
    const spreads = change === bit && random.fraction() < WIDEN_CHANCE && table.isVacant(mirrored(face, bit));
    return spreads ? widened(face, bit) : faceOfCode(code, table.all);
  }

  #follow(state: number, old: Face): void {
    const table = this.#table, entries = table.entries[state];
    this.#repair.stateMoved(state, old);
    for (let k = 0; k < entries.length; k++) {
      if (table.get(entries[k], NEXT) === state) this.#repair.redirect(entries[k], state);
    }
  }
}
