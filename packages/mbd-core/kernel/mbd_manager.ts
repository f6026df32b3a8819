import type { Diagram, Ports } from "../design.ts";
import { not, ONE, X, ZERO } from "../edge.ts";
import { InputError, LimitError } from "../errors.ts";
import { anonymousPorts } from "../ports.ts";
import { checkDiagram, checkIndex, checkOrder } from "./checks.ts";
import { Manager } from "./manager.ts";

/** More variables than this are a mistake, and would exhaust memory before the first node. */
const MOST_VARIABLES = 2 ** 22;

/** The value of a function at one point. */
export type Ternary = 0 | 1 | "X";

const TERMINALS: readonly Ternary[] = [1, 0, "X"];

/** A handle on a function of an {@linkcode MbdManager}. Its nodes stay alive until it is freed. */
export interface Mbd {
  /** The manager that made it, and the only one that accepts it. */
  readonly manager: MbdManager;
}

/** Options for {@linkcode MbdManager}. */
export interface MbdManagerOptions {
  /**
   * The most nodes at once. An operation that needs more throws a {@linkcode LimitError} and changes nothing.
   *
   * @default {4000000}
   */
  maxNodes?: number;
}

/**
 * Functions with the values 0, 1 and X (don't care) in one shared, reduced, ordered decision diagram with
 * complement edges. Operations follow Kleene's logic: 0 and X is 0, 1 and X is X.
 *
 * Every result is a new handle. Garbage is collected as needed, from the handles that were freed. A handle
 * that is freed or foreign, or a variable that does not exist, gets an {@linkcode InputError}.
 *
 * @example
 * ```ts
 * import { MbdManager } from "@logos-stream/mbd-core";
 *
 * const m = new MbdManager(3);
 * const f = m.or(m.and(m.variable(0), m.variable(1)), m.variable(2));
 * console.log(m.countMinterms(f)); // 5n
 * ```
 */
export class MbdManager {
  readonly #kernel: Manager;
  readonly #edges = new WeakMap<Mbd, number>();

  /** Makes the variables 0 to `variableCount - 1`, in that order from the top. */
  constructor(variableCount: number, options: MbdManagerOptions = {}) {
    const { maxNodes } = options;
    if (maxNodes !== undefined && !(maxNodes >= 0)) throw new InputError(`maxNodes cannot be ${maxNodes}`);
    this.#kernel = new Manager(checkIndex("variable count", variableCount, MOST_VARIABLES), { maxNodes });
  }

  /** The variables, top level first. */
  get order(): number[] {
    return this.#kernel.order;
  }

  /** Adds a variable below all others and returns its number. */
  addVariable(): number {
    return this.#kernel.addVariable();
  }

  /** The function that has one value everywhere. */
  constant(value: Ternary): Mbd {
    return this.#hold(this.#terminal(value));
  }

  /** The function that equals a variable. */
  variable(variable: number): Mbd {
    return this.#result((kernel) => kernel.literal(this.#variable(variable)));
  }

  /** The complement. X stays X. */
  not(f: Mbd): Mbd {
    return this.#hold(not(this.#edge(f)));
  }

  /** The product. */
  and(f: Mbd, g: Mbd): Mbd {
    return this.#result((kernel) => kernel.and(this.#edge(f), this.#edge(g)));
  }

  /** The sum. */
  or(f: Mbd, g: Mbd): Mbd {
    return this.#result((kernel) => kernel.or(this.#edge(f), this.#edge(g)));
  }

  /** The exclusive or. */
  xor(f: Mbd, g: Mbd): Mbd {
    return this.#result((kernel) => kernel.xor(this.#edge(f), this.#edge(g)));
  }

  /** `f ? g : h`. Where `f` is X, the result is X unless `g` and `h` agree. */
  ite(f: Mbd, g: Mbd, h: Mbd): Mbd {
    return this.#result((kernel) => kernel.ite(this.#edge(f), this.#edge(g), this.#edge(h)));
  }

  /** `f` with a variable set to a value. */
  cofactor(f: Mbd, variable: number, value: boolean): Mbd {
    return this.#result((kernel) => kernel.cofactor(this.#edge(f), this.#variable(variable), value));
  }

  /** The sum of `f` over all values of `variables`. */
  exists(f: Mbd, variables: readonly number[]): Mbd {
    return this.#result((kernel) => kernel.exists(this.#edge(f), this.#cube(variables)));
  }

  /** The product of `f` over all values of `variables`. */
  forAll(f: Mbd, variables: readonly number[]): Mbd {
    return this.#result((kernel) => kernel.forAll(this.#edge(f), this.#cube(variables)));
  }

  /** `f` with `g` in the place of a variable. */
  compose(f: Mbd, variable: number, g: Mbd): Mbd {
    return this.#result((kernel) => kernel.compose(this.#edge(f), this.#variable(variable), this.#edge(g)));
  }

  /** A function that equals `f` wherever `care` is 1, and is usually smaller (Coudert and Madre, 1990). */
  restrict(f: Mbd, care: Mbd): Mbd {
    return this.#result((kernel) => kernel.restrict(this.#edge(f), kernel.onSet(this.#edge(care))));
  }

  /** The points where `f` is 1 and those where it is X, as functions without X. */
  split(f: Mbd): { on: Mbd; dontCare: Mbd } {
    const edge = this.#edge(f),
      [on, dontCare] = this.#retry((kernel) => [kernel.onSet(edge), kernel.dontCareSet(edge)]);
    return { on: this.#hold(on), dontCare: this.#hold(dontCare) };
  }

  /** The function that is X where `dontCare` is not 0, and `on` elsewhere. */
  join(on: Mbd, dontCare: Mbd): Mbd {
    return this.#result((kernel) => kernel.join(this.#edge(on), this.#edge(dontCare)));
  }

  /** Whether two functions have the same value at every point, X included. This takes constant time. */
  equals(f: Mbd, g: Mbd): boolean {
    return this.#edge(f) === this.#edge(g);
  }

  /** The value at a point, which has one entry per variable. */
  evaluate(f: Mbd, point: readonly boolean[]): Ternary {
    this.#checkWidth("the point", point.length);
    return TERMINALS[this.#kernel.evaluate(this.#edge(f), point)];
  }

  /** The variables that `f` depends on, ascending. */
  support(f: Mbd): number[] {
    return this.#kernel.support(this.#edge(f));
  }

  /** The exact number of points at which `f` has a value. */
  countMinterms(f: Mbd, value: Ternary = 1): bigint {
    return this.#kernel.countMinterms(this.#edge(f), this.#terminal(value));
  }

  /** The nodes that some functions take together, without the terminals. */
  countNodes(functions: readonly Mbd[]): number {
    return this.#kernel.reachable(functions.map((f) => this.#edge(f))).length;
  }

  /** Gives up a handle. Other handles on the same function stay valid. */
  free(f: Mbd): void {
    this.#kernel.release(this.#edge(f));
    this.#edges.delete(f);
  }

  /** Exchanges the variables at `level` and `level + 1` in place. Handles keep their functions. */
  swap(level: number): void {
    const kernel = this.#kernel;
    kernel.swap(checkIndex("level", level, kernel.variableCount - 1));
    if (kernel.size <= kernel.maxNodes) return;
    kernel.swap(level);
    throw new LimitError(`the diagram needs more than ${kernel.maxNodes} nodes`);
  }

  /** Brings the variables into an order by swaps. After a {@linkcode LimitError} it is part of the way there. */
  setOrder(order: readonly number[]): void {
    checkOrder(order, this.#kernel.variableCount);
    order.forEach((variable, level) => {
      for (let from = this.#kernel.levelOf(variable); from > level; from--) this.swap(from - 1);
    });
  }

  /** The outputs of a diagram whose input `k` is variable `k`. It is fastest under the diagram's own order. */
  load(diagram: Diagram): Mbd[] {
    this.#checkWidth("the diagram", diagram.inputs.length);
    checkDiagram(diagram);
    return this.#retry((kernel) => kernel.load(diagram)).map((edge) => this.#hold(edge));
  }

  /** Functions as the outputs of a design. Without `ports`, the names are made up. */
  toDiagram(outputs: readonly Mbd[], ports?: Ports): Diagram {
    ports ??= anonymousPorts(this.#kernel.variableCount, outputs.length);
    this.#checkWidth("the design", ports.inputs.length);
    if (ports.outputs.length !== outputs.length) {
      throw new InputError(
        `the design names ${ports.outputs.length} outputs for ${outputs.length} functions`,
      );
    }
    return this.#kernel.toDiagram(outputs.map((f) => this.#edge(f)), ports);
  }

  #hold(edge: number): Mbd {
    const handle = { manager: this };
    this.#edges.set(handle, this.#kernel.keep(edge));
    return handle;
  }

  #result(operation: (kernel: Manager) => number): Mbd {
    return this.#hold(this.#retry(operation));
  }

  /** Garbage counts towards the kernel's limit, so an operation gets a second chance without any. */
  #retry<T>(operation: (kernel: Manager) => T): T {
    this.#kernel.tidy();
    try {
      return operation(this.#kernel);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.#kernel.collect();
      return operation(this.#kernel);
    }
  }

  #edge(f: Mbd): number {
    const edge = this.#edges.get(f);
    if (edge !== undefined) return edge;
    if (f?.manager === this) throw new InputError("the function was freed");
    if (f?.manager instanceof MbdManager) throw new InputError("the function belongs to another manager");
    throw new InputError(`expected a function of this manager, found ${typeof f}`);
  }

  #variable(variable: number): number {
    return checkIndex("variable", variable, this.#kernel.variableCount);
  }

  #cube(variables: readonly number[]): number {
    return this.#kernel.cube([...new Set(variables)].map((variable) => this.#variable(variable)));
  }

  #terminal(value: Ternary): number {
    if (!TERMINALS.includes(value)) throw new InputError(`a value must be 0, 1 or "X", not ${value}`);
    return value === "X" ? X : value ? ONE : ZERO;
  }

  #checkWidth(what: string, width: number): void {
    const count = this.#kernel.variableCount;
    if (width !== count) {
      throw new InputError(`${what} has ${width} inputs, but the manager has ${count} variables`);
    }
  }
}
