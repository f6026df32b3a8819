import { type SolveOptions, Solver, type SolveStatus } from "@logos-stream/sat";
import type { Aig } from "./aig.ts";

/** The solver starts afresh once it holds this many times the variables that a question needs. */
const MAX_BALLAST = 8;
/** A solver with fewer variables than this is never worth emptying. */
const MIN_RESET_VARIABLES = 2000;

/** Limits on one question. */
export type QuestionLimits = Pick<SolveOptions, "conflicts" | "budget">;

/** Requires one of a solver's literals to be the conjunction of two others (Tseitin, 1968). */
export function encodeAnd(solver: Solver, output: number, a: number, b: number): void {
  solver.addBinary(output ^ 1, a);
  solver.addBinary(output ^ 1, b);
  solver.addTernary(output, a ^ 1, b ^ 1);
}

/** Answers questions about a growing graph with SAT, encoding only the cones that they touch. */
export class AigSolver {
  readonly aig: Aig;
  /** The positions of the inputs on which the last question depended. */
  readonly support: number[] = [];
  readonly #solver = new Solver();
  /** Per node, its variable plus one, or 0 if it is not encoded. */
  #variables = new Int32Array(0);
  #visited = new Int32Array(0);
  #question = 0;
  readonly #encoded: number[] = [];

  constructor(aig: Aig) {
    this.aig = aig;
  }

  /** Looks for an input pattern that makes all the graph's `literals` 1. */
  solve(literals: readonly number[], limits: QuestionLimits = {}): SolveStatus {
    const cone = this.#encode(literals, limits);
    return this.#solver.solve(literals.map((literal) => this.#literal(literal)), { ...limits, cone });
  }

  /** Looks for an input pattern on which two literals differ, so that "unsat" proves them equal. */
  distinguish(a: number, b: number, limits: QuestionLimits = {}): SolveStatus {
    const options = { ...limits, cone: this.#encode([a, b], limits) };
    for (const flip of [0, 1]) {
      const left = this.#literal(a ^ flip), right = this.#literal(b ^ flip ^ 1);
      const status = this.#solver.solve([left, right], options);
      if (status !== "unsat") return status;
      this.#solver.addBinary(left ^ 1, right ^ 1);
    }
    return "unsat";
  }

  /** After "sat", the value of a literal in the question's cone. */
  value(literal: number): boolean {
    return this.#solver.holds(this.#literal(literal));
  }

  #literal(literal: number): number {
    return 2 * (this.#variables[literal >> 1] - 1) + (literal & 1);
  }

  /** The transitive fanin of some literals. */
  #cone(roots: readonly number[]): number[] {
    const { aig, support } = this, visited = this.#visited, question = ++this.#question, cone: number[] = [];
    const visit = (node: number): void => {
      if (visited[node] !== question) cone.push(node);
      visited[node] = question;
    };
    support.length = 0;
    for (const root of roots) visit(root >> 1);
    for (const node of cone) {
      if (aig.isAnd(node)) {
        visit(aig.fanin0(node) >> 1);
        visit(aig.fanin1(node) >> 1);
      } else if (node > 0) support.push(node - 1);
    }
    return cone;
  }

  /** Adds the clauses that the cone of `roots` lacks, and returns its variables. */
  #encode(roots: readonly number[], limits: QuestionLimits): number[] {
    const { aig } = this, solver = this.#solver;
    if (aig.size > this.#variables.length) this.#reserve(2 * aig.size);
    const cone = this.#cone(roots), variables = this.#variables;
    limits.budget?.spend(cone.length);
    if (solver.variableCount > Math.max(MIN_RESET_VARIABLES, MAX_BALLAST * cone.length)) {
      for (const node of this.#encoded.splice(0)) variables[node] = 0;
      solver.reset();
    }
    const fresh = cone.filter((node) => variables[node] === 0);
    for (const node of fresh) {
      variables[node] = solver.addVariable() + 1;
      this.#encoded.push(node);
    }
    for (const node of fresh) {
      const output = this.#literal(2 * node);
      if (node === 0) solver.addUnit(output ^ 1);
      if (!aig.isAnd(node)) continue;
      encodeAnd(solver, output, this.#literal(aig.fanin0(node)), this.#literal(aig.fanin1(node)));
    }
    return cone.map((node) => variables[node] - 1);
  }

  #reserve(nodes: number): void {
    const variables = new Int32Array(nodes);
    variables.set(this.#variables);
    this.#variables = variables;
    this.#visited = new Int32Array(nodes);
  }
}
