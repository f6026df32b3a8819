import type { Diagram, Ports } from "../design.ts";
import { not, ONE, X, ZERO } from "../edge.ts";
import { Evaluator } from "./evaluator.ts";
import { NodeStore } from "./node_store.ts";
import { PairMap } from "./pair_map.ts";
import { COFACTOR, EXISTS, ITE, RESTRICT, SELECT } from "./rules.ts";
import { swapLevels } from "./swap.ts";
import { exportDiagram, loadDiagram } from "./transfer.ts";
import { countMinterms, evaluate, findMinterm, reachableNodes, supportOf } from "./traverse.ts";

/**
 * The kernel on raw edges, which checks no argument. Operations follow Kleene's three-valued logic.
 *
 * No operation frees a node, so a short job needs no bookkeeping at all; {@linkcode NodeStore} has the rule
 * for long ones. An operation that runs into `maxNodes` or `budget` throws a `LimitError` and leaves only
 * garbage behind.
 */
export class Manager extends NodeStore {
  readonly #evaluator: Evaluator = new Evaluator(this);
  readonly #swapScratch: PairMap = new PairMap();

  /** The function that is a variable, or its complement. */
  literal(variable: number, positive = true): number {
    return this.make(variable, ZERO, ONE) ^ (positive ? 0 : 1);
  }

  /** The product of distinct variables, each in the phase that `isPositive` gives it. */
  cube(variables: readonly number[], isPositive: (variable: number) => boolean = () => true): number {
    let cube = ONE;
    for (const variable of variables.toSorted((a, b) => this.levelOf(b) - this.levelOf(a))) {
      cube = isPositive(variable) ? this.make(variable, ZERO, cube) : this.make(variable, cube, ZERO);
    }
    return cube;
  }

  /** `f ? g : h`. Where `f` is X, the result is X unless `g` and `h` agree. */
  ite(f: number, g: number, h: number): number {
    return this.#evaluator.apply(ITE, f, g, h);
  }

  /** The product. */
  and(f: number, g: number): number {
    return this.ite(f, g, ZERO);
  }

  /** The sum. */
  or(f: number, g: number): number {
    return this.ite(f, ONE, g);
  }

  /** The exclusive or. */
  xor(f: number, g: number): number {
    return f < g ? this.ite(f, not(g), g) : this.ite(g, not(f), f);
  }

  /** `f` with a variable set to a value. */
  cofactor(f: number, variable: number, value: boolean): number {
    return this.cofactorCube(f, this.literal(variable, value));
  }

  /** `f` with every literal of a cube set true. */
  cofactorCube(f: number, cube: number): number {
    return this.#evaluator.apply(COFACTOR, f, cube, ONE);
  }

  /** The sum of `f` over the variables of a positive cube. */
  exists(f: number, cube: number): number {
    return this.#evaluator.apply(EXISTS, f, cube, ONE);
  }

  /** The product of `f` over the variables of a positive cube. */
  forAll(f: number, cube: number): number {
    return not(this.exists(not(f), cube));
  }

  /** `f` with `g` in the place of a variable. */
  compose(f: number, variable: number, g: number): number {
    return this.ite(g, this.cofactor(f, variable, true), this.cofactor(f, variable, false));
  }

  /** A function that equals `f` where `care`, which must not reach X, is 1. It is usually smaller. */
  restrict(f: number, care: number): number {
    return this.#evaluator.apply(RESTRICT, f, care, ONE);
  }

  /** The points where `f` is 1. */
  onSet(f: number): number {
    return this.#evaluator.apply(SELECT, f, ONE, ONE);
  }

  /** The points where `f` is 0. */
  offSet(f: number): number {
    return this.onSet(not(f));
  }

  /** The points where `f` is X. */
  dontCareSet(f: number): number {
    return this.#evaluator.apply(SELECT, f, X, ONE);
  }

  /** The function that is X on `dontCare` and `on` elsewhere. */
  join(on: number, dontCare: number): number {
    return this.ite(dontCare, X, on);
  }

  /** The nodes that `roots` reach, as regular edges, children first and without the terminals. */
  reachable(roots: readonly number[]): number[] {
    return reachableNodes(this, roots);
  }

  /** The variables that `f` depends on, ascending. */
  support(f: number): number[] {
    return supportOf(this, [f]);
  }

  /** The number of assignments to all variables at which `f` has the value of `terminal`. */
  countMinterms(f: number, terminal: number = ONE): bigint {
    return countMinterms(this, f, terminal);
  }

  /** An assignment at which `f` is 1, if there is one. */
  findMinterm(f: number): boolean[] | undefined {
    return findMinterm(this, this.onSet(f));
  }

  /** The terminal that `f` reaches under an assignment, which has one entry per variable. */
  evaluate(f: number, assignment: ArrayLike<boolean | number>): number {
    return evaluate(this, f, assignment);
  }

  /** Collects, then exchanges the variables at `level` and `level + 1`. It may pass `maxNodes`. */
  swap(level: number): void {
    this.collect();
    swapLevels(this, level, this.#swapScratch);
  }

  /** Moves the variable at one level to another by swaps. */
  move(from: number, to: number): void {
    for (; from < to; from++) this.swap(from);
    for (; from > to; from--) this.swap(from - 1);
  }

  /** The edges of a diagram's outputs, not yet kept. This takes linear time if the orders agree. */
  load(diagram: Diagram): number[] {
    return loadDiagram(diagram, (variable, low, high) => {
      const isAbove = this.levelOf(variable) < Math.min(this.level(low), this.level(high));
      return isAbove ? this.make(variable, low, high) : this.ite(this.literal(variable), high, low);
    });
  }

  /** The functions `roots` as a design with one input per variable. */
  toDiagram(roots: readonly number[], ports: Ports): Diagram {
    return exportDiagram(this, roots, ports);
  }
}
