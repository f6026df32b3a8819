import { LimitError, not, ONE, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import { type CubeGraph, type Interval, Isop } from "@logos-stream/minimize/unstable";
import type { Form, Gate } from "./algebra/form.ts";
import { distinctProducts, type Product, type Sum } from "./algebra/sum.ts";

/** Factoring takes quadratic time in the products, so a function with more is not worth writing out. */
const MAX_PRODUCTS = 5000;

/** A function as a sum of products and as an edge. */
export interface Covered {
  sum: Sum;
  edge: number;
}

/** The interval that holds one function alone. */
export function exactly(edge: number): Interval {
  return { lower: edge, upper: edge };
}

/** The complements of an interval's functions. */
export function complemented({ lower, upper }: Interval): Interval {
  return { lower: not(upper), upper: not(lower) };
}

function productsOf(graph: CubeGraph): Sum {
  const products: Product[] = [], pending: [CubeGraph, Product][] = [[graph, []]];
  while (pending.length > 0) {
    const [{ branches, variable, count }, literals] = pending.pop()!;
    if (count === 0) continue;
    if (branches.length === 0) products.push(literals.toSorted((a, b) => a - b));
    else {
      pending.push([branches[0], [...literals, 2 * variable + 1]]);
      pending.push([branches[1], [...literals, 2 * variable]], [branches[2], literals]);
    }
  }
  return distinctProducts(products);
}

/** Converts between a manager's functions and expressions over its variables. The manager must not collect. */
export class Covers {
  readonly manager: Manager;
  readonly #isop: Isop;
  readonly #edges = new WeakMap<Gate, number>();

  constructor(manager: Manager) {
    this.manager = manager;
    this.#isop = new Isop(manager);
  }

  /** A prime and irredundant cover of a function in the interval, unless it exceeds `maxProducts`. */
  within({ lower, upper }: Interval, maxProducts: number): Covered | undefined {
    const graph = this.#isop.cover(lower, upper, maxProducts);
    if (!graph) return undefined;
    this.manager.budget.spend(1 + 8 * graph.count);
    return { sum: productsOf(graph), edge: graph.edge };
  }

  /** The same, but throws a `LimitError` if the cover is too large to factor or the work has run out. */
  cover(interval: Interval): Covered {
    const covered = this.manager.budget.spend(20) ? this.within(interval, MAX_PRODUCTS) : undefined;
    if (!covered) throw new LimitError("the function is too large to factor");
    return covered;
  }

  /** The function of a form. */
  edgeOf(form: Form): number {
    const { manager } = this;
    if (typeof form === "number") return manager.literal(form >> 1, (form & 1) === 0);
    let edge = this.#edges.get(form);
    if (edge !== undefined) return edge;
    edge = form.operator === "and" ? ONE : ZERO;
    for (const operand of form.operands) edge = manager[form.operator](edge, this.edgeOf(operand));
    this.#edges.set(form, edge);
    return edge;
  }
}

/** What `search` finds, or nothing if it runs into a limit. */
export function unlessLimited<T>(search: () => T): T | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
