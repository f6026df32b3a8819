import { BINARY, type ClauseStore, LITERALS } from "./clause_store.ts";
import { grown } from "./grown.ts";
import type { VariableOrder } from "./variable_order.ts";

/** The reason of a decision, and the result of a propagation without conflict. */
export const NO_REASON = -1;

/** Turns the other literal of a two-literal clause into a reason, and such a reason back into the literal. */
export function binaryReason(literal: number): number {
  return -2 - literal;
}

/**
 * The partial assignment, in the order in which it was made, and unit propagation.
 *
 * A reason is a clause whose first literal is the implied one, a {@linkcode binaryReason}, or
 * {@linkcode NO_REASON}.
 */
export class Trail {
  /** Per literal: 1 true, -1 false, 0 unassigned. */
  values: Int8Array = new Int8Array(0);
  /** Per assigned variable, its decision level. */
  levels: Int32Array = new Int32Array(0);
  /** Per assigned variable, its reason. */
  reasons: Int32Array = new Int32Array(0);
  /** Per variable, the sign bit that it last had. */
  phases: Uint8Array = new Uint8Array(0);
  /** After a decision, only variables whose stamp is at least `scope` are assigned. */
  stamps: Float64Array = new Float64Array(0);
  scope = 0;
  /** The true literals, oldest first. */
  literals: Int32Array = new Int32Array(0);
  size = 0;
  /** The size of the trail when each decision level began. */
  readonly levelStarts: number[] = [];
  /** After a conflict, a false literal of the clause. A binary reason names the other one. */
  conflictLiteral = 0;
  /** Literals propagated and watches visited. */
  work = 0;
  #head = 0;
  readonly #clauses: ClauseStore;
  readonly #order: VariableOrder;

  constructor(clauses: ClauseStore, order: VariableOrder) {
    this.#clauses = clauses;
    this.#order = order;
  }

  /** The number of decisions in force. */
  get level(): number {
    return this.levelStarts.length;
  }

  /** Forgets every assignment, and keeps the memory. There must be no decision. */
  clear(): void {
    this.size = this.#head = this.scope = 0;
  }

  /** Makes room for `count` variables. */
  reserve(count: number): void {
    this.values = grown(this.values, 2 * count);
    this.levels = grown(this.levels, count);
    this.reasons = grown(this.reasons, count);
    this.phases = grown(this.phases, count);
    this.stamps = grown(this.stamps, count);
    this.literals = grown(this.literals, count);
  }

  /** Registers a new variable, which will first be tried false. */
  addVariable(variable: number): void {
    this.values[2 * variable] = this.values[2 * variable + 1] = this.stamps[variable] = 0;
    this.phases[variable] = 1;
  }

  /** Makes an unassigned literal true. */
  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  /** Begins a decision level. */
  openLevel(): void {
    this.levelStarts.push(this.size);
  }

  /** Undoes the levels above `level`, and saves their phases. The variables can be decided again if `requeue`. */
  backtrack(level: number, requeue: boolean): void {
    const { values, literals, phases, levelStarts } = this;
    if (levelStarts.length <= level) return;
    const start = levelStarts[level];
    for (let at = this.size - 1; at >= start; at--) {
      const literal = literals[at];
      values[literal] = values[literal ^ 1] = 0;
      phases[literal >> 1] = literal & 1;
      if (requeue) this.#order.insert(literal >> 1);
    }
    this.size = this.#head = start;
    while (levelStarts.length > level) levelStarts.pop();
  }

  /** Assigns what the clauses imply. Returns the reason of a conflict, or {@linkcode NO_REASON}. */
  propagate(): number {
    // Facts hold for later calls too, so they reach every variable whatever the scope.
    const scope = this.levelStarts.length === 0 ? 0 : this.scope;
    let conflict = NO_REASON;
    while (conflict === NO_REASON && this.#head < this.size) {
      conflict = this.#visitWatches(this.literals[this.#head++] ^ 1, scope);
    }
    return conflict;
  }

  #visitWatches(falsified: number, scope: number): number {
    const clauses = this.#clauses, arena = clauses.arena, values = this.values;
    const end = clauses.watchEnd[falsified];
    let watches = clauses.watches, at = clauses.watchStart[falsified], kept = at, conflict = NO_REASON;
    this.work += 1 + ((end - at) >> 1);
    while (at < end) {
      const clause = watches[at++];
      let other = watches[at++];
      if (clause !== BINARY && values[other] <= 0) {
        const first = clause + LITERALS;
        other = arena[first] ^ arena[first + 1] ^ falsified;
        if (values[other] <= 0) {
          const stop = first + arena[clause];
          let spare = first + 2;
          while (spare < stop && values[arena[spare]] < 0) spare++;
          arena[first] = other;
          if (spare < stop) {
            clauses.watch(arena[first + 1] = arena[spare], clause, other);
            arena[spare] = falsified;
            watches = clauses.watches;
            continue;
          }
          arena[first + 1] = falsified;
        }
      }
      watches[kept++] = clause;
      watches[kept++] = other;
      if (values[other] > 0) continue;
      const reason = clause === BINARY ? binaryReason(falsified) : clause;
      if (values[other] < 0) {
        conflict = reason;
        this.conflictLiteral = other;
        break;
      }
      if (this.stamps[other >> 1] >= scope) this.assign(other, reason);
    }
    while (at < end) watches[kept++] = watches[at++];
    clauses.watchEnd[falsified] = kept;
    return conflict;
  }
}
