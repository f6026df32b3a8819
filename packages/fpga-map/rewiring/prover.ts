import { NEGATIVE_SHIFT, type PackedCube } from "@logos-stream/aig/unstable";
import { Solver, type SolveStatus } from "@logos-stream/sat";
import type { Graph } from "./graph.ts";
import type { Window } from "./window.ts";

/** A replacement that takes more conflicts to prove is not worth the time. */
const MAX_CONFLICTS = 100;
/** The solver starts afresh when it has this many variables more than the graph has nodes. */
const MAX_STALE_VARIABLES = 300;
/** The work of one step of the solver, of one clause added, and of one node of a cone. */
const STEP_WORK = 16, CLAUSE_WORK = 90, CONE_WORK = 50;

/** A gate's function, as SAT needs it. */
export interface Encodable {
  /** Covers of the OFF-set and the ON-set over the gate's fanins, in that order. */
  readonly covers: readonly (readonly PackedCube[])[];
}

/**
 * Proves by SAT that a replacement for the pivot leaves the circuit's function alone.
 *
 * A variable stands for one function of the inputs for good. A node that is rewired but keeps its function
 * keeps its variable and gains clauses, so all that the solver has learnt stays true.
 */
export class Prover {
  readonly #solver = new Solver();
  readonly #graph: Graph<Encodable>;
  readonly #window: Window;
  /** Per node, its variable or -1. */
  readonly #variables: Int32Array;
  /** Per node, the list of fanins for which its variable has clauses. */
  readonly #encoded: (readonly number[] | undefined)[];
  /** Per place in the window, the node's variable after the replacement. */
  readonly #changed: Int32Array;
  /** Equal to `#stamp` for the nodes in the present question. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  #cone: number[] = [];
  #inputs: number[] = [];
  readonly #operands = new Int32Array(NEGATIVE_SHIFT);
  readonly #clause = new Int32Array(NEGATIVE_SHIFT);
  #work = 0;

  constructor(graph: Graph<Encodable>, window: Window) {
    this.#graph = graph;
    this.#window = window;
    this.#variables = new Int32Array(graph.capacity).fill(-1);
    this.#encoded = graph.fanins.map(() => undefined);
    this.#changed = new Int32Array(window.limit);
    this.#stamps = new Int32Array(graph.capacity);
  }

  get work(): number {
    return this.#work + STEP_WORK * this.#solver.work;
  }

  /** After "sat", the inputs on which the replacement shows, as `addPattern` takes them. */
  get counterexample(): number[] {
    const { firstInput } = this.#graph;
    return this.#inputs.map((node) =>
      2 * (node - firstInput) + (this.#solver.value(this.#variables[node]) ? 0 : 1)
    );
  }

  /** Must be called for a node that takes the place of a removed one. */
  forget(node: number): void {
    this.#variables[node] = -1;
    this.#encoded[node] = undefined;
  }

  /** Looks for inputs on which the replacement differs from the pivot. */
  findDifference(fanins: readonly number[], gateFunction: Encodable): SolveStatus {
    return this.#solve([this.#begin(fanins, gateFunction)]);
  }

  /** Looks for inputs on which the replacement shows outside the window. On "unsat" it must be made. */
  findEffect(fanins: readonly number[], gateFunction: Encodable): SolveStatus {
    const graph = this.#graph, window = this.#window, effects: number[] = [];
    const differs = this.#begin(fanins, gateFunction);
    window.nodes.forEach((node, place) => {
      const before = this.#load(node);
      if (place > 0) {
        this.#changed[place] = this.#define(this.#fresh(), graph.fanins[node], graph.functions[node], true);
      }
      if (window.isExposed(node)) effects.push(this.#differing(before, this.#changed[place]));
      else {
        for (const output of graph.outputsOf[node]) {
          const effect = this.#differing(before, this.#changed[place]), free = graph.dontCares[output];
          this.#solver.addBinary(effect ^ 1, 2 * this.#load(free >> 1) + (~free & 1));
          effects.push(effect);
        }
      }
    });
    const shows = 2 * this.#fresh();
    this.#solver.addClause([shows ^ 1, ...effects]);
    const status = this.#solve([differs, shows]);
    if (status === "unsat") this.#adoptChanges();
    return status;
  }

  /** Starts a question, and returns a literal that makes the replacement differ from the pivot. */
  #begin(fanins: readonly number[], gateFunction: Encodable): number {
    if (this.#solver.variableCount > this.#graph.capacity + MAX_STALE_VARIABLES) {
      this.#solver.reset();
      for (let node = 0; node < this.#graph.capacity; node++) this.forget(node);
    }
    this.#stamp++;
    this.#cone = [];
    this.#inputs = [];
    const pivot = this.#load(this.#window.nodes[0]);
    for (const fanin of fanins) this.#load(fanin);
    this.#changed[0] = this.#define(this.#fresh(), fanins, gateFunction, false);
    return this.#differing(pivot, this.#changed[0]);
  }

  #solve(assumptions: number[]): SolveStatus {
    this.#work += CONE_WORK * this.#cone.length;
    return this.#solver.solve(assumptions, { conflicts: MAX_CONFLICTS, cone: this.#cone.reverse() });
  }

  #adoptChanges(): void {
    this.#window.nodes.forEach((node, place) => {
      if (!this.#window.isExposed(node)) this.#variables[node] = this.#changed[place];
      this.#encoded[node] = undefined;
    });
  }

  #fresh(): number {
    const variable = this.#solver.addVariable();
    this.#cone.push(variable);
    return variable;
  }

  /** A literal that implies that two variables differ. */
  #differing(first: number, second: number): number {
    const differs = 2 * this.#fresh();
    this.#solver.addTernary(differs ^ 1, 2 * first, 2 * second);
    this.#solver.addTernary(differs ^ 1, 2 * first + 1, 2 * second + 1);
    return differs;
  }

  /** Brings a node and all that it depends on into the question, and returns its variable. */
  #load(node: number): number {
    if (this.#stamps[node] === this.#stamp) return this.#variables[node];
    this.#stamps[node] = this.#stamp;
    const graph = this.#graph, fanins = graph.fanins[node];
    for (let k = 0; k < fanins.length; k++) this.#load(fanins[k]);
    if (this.#variables[node] < 0) this.#variables[node] = this.#solver.addVariable();
    const variable = this.#variables[node];
    this.#cone.push(variable);
    if (node >= graph.firstInput && node < graph.firstInput + graph.inputCount) this.#inputs.push(node);
    else if (this.#encoded[node] !== fanins) {
      this.#encoded[node] = fanins;
      this.#define(variable, fanins, graph.functions[node], false);
    }
    return variable;
  }

  /** Makes `variable` a function of loaded nodes, as they are before the replacement or `after` it. */
  #define(variable: number, fanins: readonly number[], gateFunction: Encodable, after: boolean): number {
    const operands = this.#operands, clause = this.#clause;
    for (let k = 0; k < fanins.length; k++) {
      const place = after ? this.#window.placeOf(fanins[k]) : -1;
      operands[k] = 2 * (place < 0 ? this.#variables[fanins[k]] : this.#changed[place]);
    }
    for (let value = 0; value < 2; value++) {
      for (const cube of gateFunction.covers[value]) {
        let size = 0;
        clause[size++] = 2 * variable + 1 - value;
        for (let k = 0; k < fanins.length; k++) {
          if (cube >> k & 1) clause[size++] = operands[k] + 1;
          else if (cube >> NEGATIVE_SHIFT + k & 1) clause[size++] = operands[k];
        }
        this.#solver.addClause(clause, size);
        this.#work += CLAUSE_WORK;
      }
    }
    return variable;
  }
}
