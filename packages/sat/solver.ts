import { BINARY, ClauseStore } from "./clause_store.ts";
import { ConflictAnalysis } from "./conflict_analysis.ts";
import { grown } from "./grown.ts";
import { Schedule } from "./schedule.ts";
import { binaryReason, NO_REASON, Trail } from "./trail.ts";
import { VariableOrder } from "./variable_order.ts";

/** Satisfiable, unsatisfiable under the assumptions, or stopped by a limit. */
export type SolveStatus = "sat" | "unsat" | "unknown";

/** Options for {@linkcode Solver.solve}. */
export interface SolveOptions {
  /**
   * The most conflicts that this call may learn from.
   *
   * @default {Infinity}
   */
  conflicts?: number;
  /** Is charged all of this call's {@linkcode Solver.work}, and stops the search by returning false. */
  budget?: { spend(work: number): boolean };
  /**
   * The only variables to assign, besides those of the assumptions; the call then costs nothing for the rest
   * of the formula. "unsat" is always right. "sat" is right if every solution of the cone extends to the whole
   * formula, as it does for the transitive fanin of some gates of a circuit.
   */
  cone?: ArrayLike<number>;
}

/** The literal of a variable: twice its number, plus 1 if negated. So `literal ^ 1` is the complement. */
export function literal(variable: number, negated = false): number {
  return 2 * variable + (negated ? 1 : 0);
}

/**
 * An incremental solver with conflict-driven clause learning, after MiniSat (Eén and Sörensson, 2003).
 *
 * @example
 * ```ts
 * import { literal, Solver } from "@logos-stream/sat";
 *
 * const solver = new Solver();
 * const a = solver.addVariable(), b = solver.addVariable();
 * solver.addClause([literal(a, true), literal(b)]);
 * if (solver.solve([literal(a)]) === "sat") console.log(solver.value(b)); // true
 * ```
 */
export class Solver {
  readonly #clauses = new ClauseStore();
  readonly #order = new VariableOrder();
  readonly #trail = new Trail(this.#clauses, this.#order);
  readonly #analysis = new ConflictAnalysis(this.#clauses, this.#trail, this.#order);
  #schedule = new Schedule();
  #variableCount = 0;
  #conflicts = 0;
  #contradictory = false;
  #failed: number[] = [];
  #model: Uint8Array = new Uint8Array(0);
  /** How many of the trail's facts the model already holds. */
  #modelledFacts = 0;
  /** Every unassigned variable below this is in the order's heap. */
  #queued = 0;
  #coneCount = 0;
  #charged = 0;
  /** The clause being added. */
  #draft: Int32Array = new Int32Array(16);

  /** The number of variables, which are numbered from 0. */
  get variableCount(): number {
    return this.#variableCount;
  }

  /** The conflicts so far, resets included. */
  get conflicts(): number {
    return this.#conflicts;
  }

  /** The steps so far, resets included, mostly visits to clauses. It is the same on every machine. */
  get work(): number {
    return this.#trail.work;
  }

  /** After "unsat", assumptions that cannot all hold. Empty only if the clauses alone are unsatisfiable. */
  get failedAssumptions(): readonly number[] {
    return this.#failed;
  }

  /** Forgets every variable and clause in constant time, and keeps the memory for the next problem. */
  reset(): void {
    this.#clauses.clear();
    this.#order.clear();
    this.#trail.clear();
    this.#schedule = new Schedule();
    this.#variableCount = this.#modelledFacts = this.#queued = 0;
    this.#contradictory = false;
  }

  /** Adds a variable and returns its number. */
  addVariable(): number {
    const variable = this.#variableCount++;
    if (variable === this.#model.length) {
      this.#model = grown(this.#model, 16);
      for (const part of [this.#clauses, this.#order, this.#trail, this.#analysis]) {
        part.reserve(this.#model.length);
      }
    }
    this.#clauses.addVariable(variable);
    this.#order.addVariable(variable);
    this.#trail.addVariable(variable);
    this.#model[variable] = 0;
    return variable;
  }

  /** Requires one of the first `size` literals to be true. They are copied, so the array can be reused. */
  addClause(literals: ArrayLike<number>, size: number = literals.length): void {
    if (size > this.#draft.length) this.#draft = grown(this.#draft, size);
    for (let k = 0; k < size; k++) this.#draft[k] = literals[k];
    this.#addDraft(size);
  }

  /** Requires a literal to be true. */
  addUnit(a: number): void {
    this.#draft[0] = a;
    this.#addDraft(1);
  }

  /** Requires one of two literals to be true. */
  addBinary(a: number, b: number): void {
    this.#draft[0] = a;
    this.#draft[1] = b;
    this.#addDraft(2);
  }

  /** Requires one of three literals to be true. */
  addTernary(a: number, b: number, c: number): void {
    this.#draft[0] = a;
    this.#draft[1] = b;
    this.#draft[2] = c;
    this.#addDraft(3);
  }

  /** Sets the value to try first for a variable. Otherwise that is its last value, or false at the start. */
  suggest(variable: number, value: boolean): void {
    this.#trail.phases[variable] = value ? 0 : 1;
  }

  /** A variable's value in the last solution. Outside that call's cone it is arbitrary. */
  value(variable: number): boolean {
    return this.#model[variable] === 1;
  }

  /** Whether a literal is true in the last solution. */
  holds(literal: number): boolean {
    return this.#model[literal >> 1] !== (literal & 1);
  }

  /** Looks for a solution in which all the `assumptions`, literals that bind only this call, are true. */
  solve(assumptions: ArrayLike<number> = [], options: SolveOptions = {}): SolveStatus {
    const { conflicts = Infinity, budget, cone } = options, trail = this.#trail;
    for (let k = 0; k < assumptions.length; k++) this.#checkLiteral(assumptions[k]);
    if (this.#failed.length > 0) this.#failed = [];
    if (this.#contradictory) return "unsat";
    this.#charged = trail.work;
    if (cone === undefined) this.#queueAll();
    else this.#queueCone(cone, assumptions);
    const status = this.#search(assumptions, this.#conflicts + conflicts, budget);
    if (status === "sat") this.#saveModel();
    trail.backtrack(0, cone === undefined);
    budget?.spend(trail.work - this.#charged);
    return status;
  }

  #checkLiteral(literal: number): void {
    if (!(literal >= 0 && literal < 2 * this.#variableCount)) {
      throw new RangeError(`literal ${literal} is of no variable; call addVariable first`);
    }
  }

  #addDraft(length: number): void {
    const draft = this.#draft, trail = this.#trail, values = trail.values;
    for (let k = 0; k < length; k++) this.#checkLiteral(draft[k]);
    // Kept literals are made false for the moment, so that a repeat drops out and a complement satisfies.
    let size = 0, satisfied = this.#contradictory;
    for (let k = 0; k < length && !satisfied; k++) {
      const literal = draft[k];
      satisfied = values[literal] > 0;
      if (values[literal] !== 0) continue;
      values[draft[size++] = literal] = -1;
      values[literal ^ 1] = 1;
    }
    for (let k = 0; k < size; k++) values[draft[k]] = values[draft[k] ^ 1] = 0;
    if (satisfied) return;
    if (size > 1) return void this.#clauses.add(draft, size, 0);
    if (size === 1) trail.assign(draft[0], NO_REASON);
    this.#contradictory = size === 0 || trail.propagate() !== NO_REASON;
  }

  #queueAll(): void {
    this.#trail.scope = 0;
    this.#trail.work += this.#variableCount - this.#queued;
    while (this.#queued < this.#variableCount) this.#order.insert(this.#queued++);
  }

  #queueCone(cone: ArrayLike<number>, assumptions: ArrayLike<number>): void {
    const trail = this.#trail, stamps = trail.stamps, scope = trail.scope = ++this.#coneCount;
    this.#order.removeAll();
    this.#queued = 0;
    for (let k = 0; k < cone.length; k++) {
      this.#checkLiteral(2 * cone[k]);
      stamps[cone[k]] = scope;
      this.#order.insert(cone[k]);
    }
    for (let k = 0; k < assumptions.length; k++) stamps[assumptions[k] >> 1] = scope;
    trail.work += cone.length;
  }

  #search(assumptions: ArrayLike<number>, lastConflict: number, budget: SolveOptions["budget"]): SolveStatus {
    const trail = this.#trail;
    while (true) {
      const conflict = trail.propagate();
      if (conflict !== NO_REASON) {
        if (trail.level === 0) {
          this.#contradictory = true;
          return "unsat";
        }
        if (this.#conflicts >= lastConflict || !this.#charge(budget)) return "unknown";
        this.#learn(conflict);
      } else if (this.#schedule.takeReduction(this.#clauses.learntCount)) {
        trail.backtrack(0, true);
        this.#clauses.reduce(trail.values, this.#variableCount);
      } else if (trail.level < assumptions.length) {
        if (!this.#assume(assumptions[trail.level])) return "unsat";
      } else {
        if (this.#schedule.takeRestart()) trail.backtrack(assumptions.length, true);
        if (!this.#decide()) return "sat";
      }
    }
  }

  #charge(budget: SolveOptions["budget"]): boolean {
    const work = this.#trail.work - this.#charged;
    this.#charged += work;
    return budget === undefined || budget.spend(work);
  }

  #learn(conflict: number): void {
    const trail = this.#trail, glue = this.#analysis.analyze(conflict), { learnt, size } = this.#analysis;
    this.#conflicts++;
    this.#order.decay();
    this.#schedule.record(glue);
    trail.backtrack(size === 1 ? 0 : trail.levels[learnt[1] >> 1], true);
    if (size === 1) return trail.assign(learnt[0], NO_REASON);
    const clause = this.#clauses.add(learnt, size, glue);
    trail.assign(learnt[0], clause === BINARY ? binaryReason(learnt[1]) : clause);
  }

  /** Gives an assumption a level of its own, even if it already holds. Returns false if it cannot hold. */
  #assume(assumption: number): boolean {
    const trail = this.#trail;
    if (trail.values[assumption] < 0) {
      this.#failed = this.#analysis.blame(assumption);
      return false;
    }
    trail.openLevel();
    if (trail.values[assumption] === 0) trail.assign(assumption, NO_REASON);
    return true;
  }

  /** Gives the most active free variable its saved phase. Returns false if none is left. */
  #decide(): boolean {
    const trail = this.#trail;
    let variable = this.#order.pop();
    while (variable >= 0 && trail.values[2 * variable] !== 0) variable = this.#order.pop();
    if (variable < 0) return false;
    trail.openLevel();
    trail.assign(2 * variable + trail.phases[variable], NO_REASON);
    return true;
  }

  #saveModel(): void {
    const { literals, size, levelStarts } = this.#trail, model = this.#model;
    for (let at = this.#modelledFacts; at < size; at++) model[literals[at] >> 1] = ~literals[at] & 1;
    this.#modelledFacts = levelStarts.length === 0 ? size : levelStarts[0];
  }
}
