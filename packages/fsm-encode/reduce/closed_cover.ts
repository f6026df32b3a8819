import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { literal, Solver, type SolveStatus } from "@logos-stream/sat";
import { regionsOf } from "../cubes.ts";
import { range, type Table, UNSPECIFIED } from "../table.ts";
import type { Compatibility } from "./compatibility.ts";

/** What the states of one component do on some inputs: pairs of a present and a next state. */
type Letter = [from: number, to: number][];

/** Stands for the variable of a state that cannot be in a class. */
const NEVER = -1;

/** The work charged for a clause. It keeps the formula's memory in proportion to the budget. */
const CLAUSE_WORK = 30;

/** The constraints on a closed cover, whatever its size. */
export interface CoverProblem {
  compatibility: Compatibility;
  /** Pairwise incompatible states. Class `k` holds the `k`-th. */
  clique: number[];
  letters: Letter[];
}

/** Works out the closure constraints, or gives up when the budget ends. */
export function coverProblem(
  table: Table,
  compatibility: Compatibility,
  clique: number[],
  budget: Budget,
): CoverProblem | undefined {
  const letters = new Map<string, Letter>();
  for (const component of compatibility.components()) {
    const moves = component.flatMap((from) =>
      table.rows[from].filter((row) => row.to !== UNSPECIFIED).map((row) => ({ ...row, from }))
    );
    const regions = component.length > 1 ? regionsOf(moves, budget) : [];
    if (!regions) return undefined;
    for (const { rows } of regions) {
      const letter: Letter = [...new Map(rows.map((row) => [row.from, row.to]))];
      if (letter.some(([, to]) => to !== letter[0][1])) letters.set(letter.join(), letter);
    }
  }
  return { compatibility, clique, letters: [...letters.values()] };
}

/** The formula that is satisfiable if a closed cover has `size` classes, after Abel and Reineke (2015). */
class CoverFormula {
  readonly solver = new Solver();
  /** Per class and state, the variable that puts the state in the class. */
  readonly members: number[][];
  readonly #problem: CoverProblem;
  readonly #budget: Budget;

  constructor(problem: CoverProblem, size: number, budget: Budget) {
    const { compatibility, clique } = this.#problem = problem;
    this.#budget = budget;
    const states = range(compatibility.stateCount);
    this.members = range(size).map((k) =>
      states.map((state) =>
        k >= clique.length || compatibility.compatible(state, clique[k]) ? this.solver.addVariable() : NEVER
      )
    );
    clique.forEach((state, k) => this.solver.addUnit(literal(this.members[k][state])));
    for (const state of states) {
      const places = this.members.map((member) => member[state]).filter((variable) => variable !== NEVER);
      this.solver.addClause(places.map((variable) => literal(variable)));
    }
    for (const member of this.members) {
      this.#keepCompatible(member);
      for (const letter of problem.letters) if (budget.spend(letter.length)) this.#keepClosed(member, letter);
    }
    for (let k = clique.length + 1; k < size; k++) this.#keepOrdered(this.members[k - 1], this.members[k]);
  }

  #keepCompatible(member: number[]): void {
    const possible = range(member.length).filter((state) => member[state] !== NEVER);
    for (const a of possible) {
      for (const b of possible) {
        if (b >= a) break;
        if (this.#problem.compatibility.compatible(a, b)) continue;
        if (!this.#budget.spend(CLAUSE_WORK)) return;
        this.solver.addBinary(literal(member[a], true), literal(member[b], true));
      }
    }
  }

  /** Some class holds the next state of every member. */
  #keepClosed(member: number[], letter: Letter): void {
    const moves = letter.filter(([from]) => member[from] !== NEVER);
    if (moves.every(([, to]) => to === moves[0][1])) return;
    const choices: number[] = [];
    for (const next of this.members) {
      if (moves.every(([, to]) => next[to] === NEVER)) continue;
      this.#budget.spend(CLAUSE_WORK * moves.length);
      const chosen = literal(this.solver.addVariable());
      choices.push(chosen);
      for (const [from, to] of moves) {
        const absent = literal(member[from], true);
        if (next[to] === NEVER) this.solver.addBinary(chosen ^ 1, absent);
        else this.solver.addTernary(chosen ^ 1, absent, literal(next[to]));
      }
    }
    this.solver.addClause(choices);
  }

  /** Classes outside the clique are interchangeable, so their lowest members may be required to ascend. */
  #keepOrdered(earlier: number[], later: number[]): void {
    let begun: number[] = [];
    earlier.forEach((variable, state) => {
      const now = literal(this.solver.addVariable());
      this.solver.addClause([now ^ 1, literal(variable), ...begun]);
      this.solver.addBinary(literal(later[state], true), now);
      begun = [now];
    });
  }
}

/**
 * Looks for a closed cover of at most `size` classes, which is no less than the clique's. With `random`, each
 * call tends to find a different one.
 */
export function findClosedCover(
  problem: CoverProblem,
  size: number,
  budget: Budget,
  random?: Random,
): number[][] | Exclude<SolveStatus, "sat"> {
  const { solver, members } = new CoverFormula(problem, size, budget);
  if (budget.exhausted) return "unknown";
  if (random) {
    range(solver.variableCount).forEach((variable) => solver.suggest(variable, random.below(2) > 0));
  }
  const status = solver.solve([], { budget });
  if (status !== "sat") return status;
  return members.map((member) =>
    range(member.length).filter((state) => member[state] !== NEVER && solver.value(member[state]))
  );
}
