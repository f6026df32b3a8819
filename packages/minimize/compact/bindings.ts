import { type Diagram, X, ZERO } from "@logos-stream/mbd-core";
import { type Budget, isTerminal, Manager } from "@logos-stream/mbd-core/unstable";

const UNBOUND = -1;
/** The work of reducing the diagram, per node and per level. */
const NODE_WORK = 16, LEVEL_WORK = 200;

/**
 * A diagram in which each edge to X is an unknown of its own, which unification binds to a subgraph.
 *
 * A term is an edge of the diagram, or an unknown in either phase. The unknown below node `n` has the number
 * `n + nodeCount`.
 */
export class Bindings {
  readonly #diagram: Diagram;
  readonly #budget: Budget;
  readonly #nodeCount: number;
  /** Per node and per unknown, the term that it was made equal to. */
  readonly #values: Int32Array;
  readonly #trail: number[] = [];

  constructor(diagram: Diagram, budget: Budget) {
    this.#diagram = diagram;
    this.#budget = budget;
    this.#nodeCount = 2 + diagram.nodes.length / 3;
    this.#values = new Int32Array(2 * this.#nodeCount).fill(UNBOUND);
  }

  /** The state to which {@linkcode undo} can return. */
  get mark(): number {
    return this.#trail.length;
  }

  undo(mark: number): void {
    while (this.#trail.length > mark) this.#values[this.#trail.pop()!] = UNBOUND;
  }

  /** The input that an edge's node tests. */
  variable(edge: number): number {
    return this.#diagram.nodes[(edge >> 1) * 3 - 6];
  }

  /** The low (0) or high (1) son of an edge, as a term. */
  son(edge: number, side: number): number {
    const son = this.#diagram.nodes[(edge >> 1) * 3 - 5 + side];
    return son === X ? edge + 2 * this.#nodeCount : son ^ (edge & 1);
  }

  /** Whether a term is an unknown that has no value yet. */
  isOpen(term: number): boolean {
    return this.#resolve(term) >= 2 * this.#nodeCount;
  }

  /** Binds unknowns so that two terms become isomorphic. If they cannot, nothing changes. */
  unify(first: number, second: number): boolean {
    const { mark } = this, pending = [first, second];
    while (pending.length > 0) {
      const one = this.#resolve(pending.pop()!), other = this.#resolve(pending.pop()!);
      const a = Math.max(one, other), b = Math.min(one, other);
      this.#budget.spent++;
      if (a === b) continue;
      const isUnknown = a >= 2 * this.#nodeCount;
      if (a >> 1 === b >> 1 || (!isUnknown && (isTerminal(b) || this.variable(a) !== this.variable(b)))) {
        this.undo(mark);
        return false;
      }
      this.#values[a >> 1] = b ^ (a & 1);
      this.#trail.push(a >> 1);
      if (!isUnknown) pending.push(this.son(a, 0), this.son(b, 0), this.son(a, 1), this.son(b, 1));
    }
    return true;
  }

  /** The reduced diagram, with 0 for the unknowns left open. `nodes` lists all edges, lowest level first. */
  reduce(nodes: readonly number[]): Diagram {
    const manager = new Manager(this.#diagram.order, { maxNodes: Infinity });
    const edges = new Int32Array(this.#nodeCount);
    const edgeOf = (term: number): number => {
      if (term >= 2 * this.#nodeCount) term = this.#resolve(term);
      return term >= 2 * this.#nodeCount ? ZERO ^ (term & 1) : edges[term >> 1] ^ (term & 1);
    };
    for (const node of nodes) {
      edges[node >> 1] = manager.make(
        this.variable(node),
        edgeOf(this.son(node, 0)),
        edgeOf(this.son(node, 1)),
      );
    }
    this.#budget.spent += NODE_WORK * nodes.length + LEVEL_WORK * manager.variableCount;
    return manager.toDiagram(
      this.#diagram.roots.map((root) => root === X ? ZERO : edgeOf(root)),
      this.#diagram,
    );
  }

  #resolve(term: number): number {
    while (this.#values[term >> 1] !== UNBOUND) term = this.#values[term >> 1] ^ (term & 1);
    return term;
  }
}
