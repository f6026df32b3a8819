import type { Diagram } from "@logos-stream/mbd-core";
import { Budget, Manager } from "@logos-stream/mbd-core/unstable";
import { Sifter } from "./sift.ts";
import type { Cost } from "./size.ts";

/**
 * A diagram laid out for a search. The manager's size differs from the cost by a constant, and the variables
 * that matter take the top `depth` levels.
 *
 * For the plain cost, the terminal 0 is replaced by an extra variable that stays below those levels. No
 * function is then the complement of another, so the same kernel counts nodes as if it had no complement edges.
 */
export class Workspace extends Sifter {
  readonly #source: Diagram;
  /** The kept edge of each output. */
  readonly roots: number[];
  /** No search should take the manager much beyond this many nodes. */
  readonly maxNodes: number;
  /** Methods call this when they hold the best order so far. */
  onProgress: () => void = () => {};
  #saved: Manager | undefined;

  constructor(source: Diagram, cost: Cost, budget: Budget, maxNodes = Infinity) {
    const extra = source.inputs.length, isUsed = new Uint8Array(extra);
    for (let at = 0; at < source.nodes.length; at += 3) isUsed[source.nodes[at]] = 1;
    const used = source.order.filter((input) => isUsed[input]);
    const unused = source.order.filter((input) => !isUsed[input]);
    const manager = new Manager([...used, extra, ...unused], { maxNodes: Infinity });
    super(manager, used.length);
    this.#source = source;
    this.maxNodes = maxNodes;
    this.roots = manager.load(source).map((root) =>
      manager.keep(cost === "plain" ? manager.ite(manager.offSet(root), manager.literal(extra), root) : root)
    );
    manager.collect();
    manager.budget = budget;
    budget.spend(4 * manager.size + extra);
  }

  /** The cost, but for a constant. */
  get size(): number {
    return this.manager.size;
  }

  /** What the search may still spend. */
  get budget(): Budget {
    return this.manager.budget;
  }

  /** The variables that may move, from level `start` up to but not including `end`. */
  variablesAt(start: number, end: number): number[] {
    const variables: number[] = [];
    for (let level = Math.max(0, start); level < Math.min(end, this.depth); level++) {
      variables.push(this.manager.variableAt(level));
    }
    return variables;
  }

  /** Remembers the present state, in place of the one before. */
  save(): void {
    this.#saved ??= new Manager(this.manager.variableCount, { budget: this.budget });
    this.#saved.copyFrom(this.manager);
  }

  /** Goes back to the state last saved. Copying it is cheaper than undoing more than a swap or two. */
  restore(): void {
    this.manager.copyFrom(this.#saved!);
  }

  /** Swaps the levels from `top` on towards an order, until the size passes `ceiling` or the budget ends. */
  arrange(top: number, variables: readonly number[], ceiling: number): void {
    const { manager } = this;
    variables.forEach((variable, k) => {
      for (let level = manager.levelOf(variable); level > top + k; level--) {
        if (manager.size > ceiling || !manager.budget.spend()) return;
        manager.swap(level - 1);
      }
    });
  }

  /** The diagram under the present order. */
  toDiagram(): Diagram {
    const { manager } = this, { budget } = manager, extra = manager.variableCount - 1;
    let roots = this.roots;
    if (manager.tableAt(this.depth).count > 0) {
      manager.budget = new Budget(Infinity);
      roots = roots.map((root) => manager.cofactor(root, extra, false));
      manager.budget = budget;
    }
    const diagram = manager.toDiagram(roots, this.#source);
    manager.collect();
    budget.spend(2 * manager.size);
    return { ...diagram, order: diagram.order.filter((variable) => variable !== extra) };
  }
}
