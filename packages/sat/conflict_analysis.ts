import { type ClauseStore, GLUE, LITERALS } from "./clause_store.ts";
import { grown } from "./grown.ts";
import { binaryReason, NO_REASON, type Trail } from "./trail.ts";
import type { VariableOrder } from "./variable_order.ts";

/** Marks on variables: follows from the learnt clause's literals, or is known not to. */
const IMPLIED = 1, NEEDED = 2;
/** Minimization gives up on a literal at this depth, which bounds its recursion. */
const MAX_DEPTH = 64;

/** Derives a clause from a conflict: the first unique implication point, then recursive minimization. */
export class ConflictAnalysis {
  /** The learnt clause. Its first literal is the one to assert, and its second has the highest level left. */
  learnt: Int32Array = new Int32Array(0);
  size = 0;
  #marks: Uint8Array = new Uint8Array(0);
  readonly #marked: number[] = [];
  /** Per decision level, the last count of levels that met it. */
  #levelStamps: Float64Array = new Float64Array(16);
  #stamp = 0;
  readonly #clauses: ClauseStore;
  readonly #trail: Trail;
  readonly #order: VariableOrder;

  constructor(clauses: ClauseStore, trail: Trail, order: VariableOrder) {
    this.#clauses = clauses;
    this.#trail = trail;
    this.#order = order;
  }

  /** Makes room for `count` variables. */
  reserve(count: number): void {
    this.learnt = grown(this.learnt, count);
    this.#marks = grown(this.#marks, count);
  }

  /** Fills `learnt` from a conflict above level 0, and returns the clause's glue. */
  analyze(conflict: number): number {
    const { literals, reasons, level } = this.#trail, marks = this.#marks;
    if (level >= this.#levelStamps.length) this.#levelStamps = grown(this.#levelStamps, level + 1);
    this.size = 1;
    let open = this.#include(this.#trail.conflictLiteral), at = this.#trail.size;
    for (let reason = conflict;; reason = reasons[literals[at] >> 1]) {
      open += this.#resolve(reason);
      do at--; while (marks[literals[at] >> 1] === 0);
      if (--open === 0) break;
    }
    this.learnt[0] = literals[at] ^ 1;
    this.#minimize();
    this.#unmark();
    return this.#glue(this.learnt, 0, this.size);
  }

  /** The assumptions that made the assumption `failed` false, and that one. Every decision must be one. */
  blame(failed: number): number[] {
    const { literals, reasons, levels, levelStarts, size } = this.#trail, arena = this.#clauses.arena;
    const blamed = [failed];
    if (levels[failed >> 1] === 0) return blamed;
    this.#mark(failed >> 1, IMPLIED);
    for (let at = size - 1; at >= levelStarts[0]; at--) {
      if (this.#marks[literals[at] >> 1] === 0) continue;
      const reason = reasons[literals[at] >> 1];
      if (reason === NO_REASON) blamed.push(literals[at]);
      else if (reason < 0) this.#mark(binaryReason(reason) >> 1, IMPLIED);
      else for (let k = 1; k < arena[reason]; k++) this.#mark(arena[reason + LITERALS + k] >> 1, IMPLIED);
    }
    this.#unmark();
    return blamed;
  }

  /** Includes all but the first literal of a reason, and returns how many are new and of the current level. */
  #resolve(reason: number): number {
    if (reason < 0) return this.#include(binaryReason(reason));
    const arena = this.#clauses.arena, first = reason + LITERALS, end = first + arena[reason];
    let open = 0;
    for (let at = first + 1; at < end; at++) open += this.#include(arena[at]);
    if (arena[reason + GLUE] > 2) {
      arena[reason + GLUE] = Math.min(arena[reason + GLUE], this.#glue(arena, first, end));
    }
    this.#trail.work += end - first;
    return open;
  }

  #include(literal: number): number {
    const variable = literal >> 1, level = this.#trail.levels[variable];
    if (this.#marks[variable] !== 0 || level === 0) return 0;
    this.#mark(variable, IMPLIED);
    this.#order.bump(variable);
    if (level === this.#trail.level) return 1;
    this.learnt[this.size++] = literal;
    return 0;
  }

  /** The number of decision levels among some literals. Leaves those levels stamped. */
  #glue(literals: Int32Array, start: number, end: number): number {
    const levels = this.#trail.levels, stamps = this.#levelStamps, stamp = ++this.#stamp;
    let glue = 0;
    for (let at = start; at < end; at++) {
      const level = levels[literals[at] >> 1];
      if (stamps[level] !== stamp) glue++;
      stamps[level] = stamp;
    }
    return glue;
  }

  #minimize(): void {
    const learnt = this.learnt, levels = this.#trail.levels;
    this.#glue(learnt, 1, this.size);
    let kept = 1;
    for (let at = 1; at < this.size; at++) {
      const literal = learnt[at];
      if (this.#hasImpliedReason(literal >> 1, 0)) continue;
      learnt[kept] = literal;
      if (levels[literal >> 1] > levels[learnt[1] >> 1]) {
        learnt[kept] = learnt[1];
        learnt[1] = literal;
      }
      kept++;
    }
    this.size = kept;
  }

  #hasImpliedReason(variable: number, depth: number): boolean {
    const reason = this.#trail.reasons[variable], arena = this.#clauses.arena;
    if (reason === NO_REASON || depth > MAX_DEPTH) return false;
    if (reason < 0) return this.#isImplied(binaryReason(reason) >> 1, depth);
    for (let k = 1; k < arena[reason]; k++) {
      if (!this.#isImplied(arena[reason + LITERALS + k] >> 1, depth)) return false;
    }
    return true;
  }

  #isImplied(variable: number, depth: number): boolean {
    const level = this.#trail.levels[variable];
    if (level === 0) return true;
    if (this.#marks[variable] !== 0) return this.#marks[variable] === IMPLIED;
    // A level that the clause does not touch leads back to a decision outside it.
    if (this.#levelStamps[level] !== this.#stamp) return false;
    const implied = this.#hasImpliedReason(variable, depth + 1);
    this.#mark(variable, implied ? IMPLIED : NEEDED);
    return implied;
  }

  #mark(variable: number, mark: number): void {
    this.#marks[variable] = mark;
    this.#marked.push(variable);
  }

  #unmark(): void {
    while (this.#marked.length > 0) this.#marks[this.#marked.pop()!] = 0;
  }
}
