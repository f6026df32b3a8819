import { lowestBit } from "@logos-stream/mbd-core/unstable";
import { LimitError } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import { symmetricBlocks } from "./symmetry.ts";
import type { Workspace } from "./workspace.ts";

/** A set of variables is a bit mask in a small integer. */
const MOST_VARIABLES = 30;
/** Bound the memory of one layer of the search, at some 100 MB each. */
const MOST_PREFIXES = 1 << 20;
const MOST_CUT_NODES = 1 << 24;

/** The cheapest known way to put a set of variables on top. */
interface Prefix {
  /** The nodes at its levels. */
  cost: number;
  /** The same without the lowest variable. */
  parent: Prefix | undefined;
  /** The lowest variable, by its level in the manager. */
  last: number;
  /** Of all the prefixes that it extends, the one whose cut is cheapest to split, and by which variable. */
  source: Prefix | undefined;
  splitBy: number;
  /** Where its cut lies in the layer's list. */
  start: number;
  end: number;
}

function extend(parent: Prefix | undefined, last: number, cost: number): Prefix {
  return { cost, parent, last, source: parent, splitBy: last, start: 0, end: 0 };
}

/** Records another way to reach a prefix's set. The higher a variable, the less a cofactor has to rebuild. */
function challenge(prefix: Prefix, parent: Prefix, last: number, cost: number): void {
  if (last < prefix.splitBy) {
    prefix.source = parent;
    prefix.splitBy = last;
  }
  if (cost >= prefix.cost) return;
  prefix.cost = cost;
  prefix.parent = parent;
  prefix.last = last;
}

/** The prefixes of one length, by their sets. */
interface Layer {
  prefixes: Map<number, Prefix>;
  /** Their cuts: the distinct subfunctions that are left when the prefix's variables have values. */
  cuts: number[];
}

/**
 * Branch and bound over sets of variables (Friedman and Supowit, 1987; Drechsler, Drechsler and Günther, 1998).
 * The size of a level depends only on the set of variables above it: it is the number of functions in that
 * set's cut that depend on the level's variable. So the order never changes during the search.
 */
class ExactSearch {
  readonly #manager: Manager;
  readonly #depth: number;
  readonly #literals: number[];
  /** The levels whose variable is symmetric to the one above it, and so may as well come after it. */
  readonly #followers: number = 0;
  /** The cost to beat. */
  readonly #bound: number;
  /** Two words a node: its support as a set of levels (0 if not known yet), and the last cut that took it. */
  #marks = new Int32Array(0);
  #cutNumber = 0;

  constructor({ manager, depth }: Workspace) {
    this.#manager = manager;
    this.#depth = depth;
    this.#bound = manager.size - manager.tableAt(depth).count;
    for (const { top, length } of symmetricBlocks(manager, depth)) {
      this.#followers |= (2 ** length - 2) << top;
    }
    this.#literals = manager.order.slice(0, depth).map((variable) => manager.literal(variable));
  }

  /** An order that is optimal and better than the present one, if there is any. */
  run(roots: readonly number[]): number[] | undefined {
    const cuts: number[] = [];
    this.#cutNumber++;
    for (const root of roots) this.#take(root, cuts);
    const empty = { ...extend(undefined, 0, 0), end: cuts.length };
    let layer: Layer = { prefixes: new Map([[0, empty]]), cuts };
    for (let left = this.#depth - 1; left >= 0; left--) {
      layer = this.#cut(this.#branch(layer, left), layer.cuts, left);
    }
    const [best] = layer.prefixes.values(), order: number[] = [];
    for (let prefix = best; prefix?.parent; prefix = prefix.parent) {
      order.push(this.#manager.variableAt(prefix.last));
    }
    return best && order.reverse();
  }

  /** Extends each prefix by each variable, after which `left` variables remain. */
  #branch({ prefixes, cuts }: Layer, left: number): Map<number, Prefix> {
    const longer = new Map<number, Prefix>(), widths = new Int32Array(this.#depth);
    for (const [set, parent] of prefixes) {
      this.#countDependents(cuts, parent, widths);
      const barred = set | (this.#followers & ~(set << 1));
      for (let last = 0; last < this.#depth; last++) {
        const cost = parent.cost + widths[last], untouched = parent.end - parent.start - widths[last];
        if (barred >> last & 1 || cost + Math.max(left, untouched) >= this.#bound) continue;
        const rival = longer.get(set | 1 << last);
        if (rival === undefined) longer.set(set | 1 << last, extend(parent, last, cost));
        else challenge(rival, parent, last, cost);
      }
      this.#spend(2 * this.#depth + parent.end - parent.start, longer.size <= MOST_PREFIXES);
    }
    return longer;
  }

  #countDependents(cuts: number[], { start, end }: Prefix, widths: Int32Array): void {
    widths.fill(0);
    for (let at = start; at < end; at++) {
      for (let rest = this.#marks[cuts[at]]; rest !== 0; rest &= rest - 1) {
        widths[lowestBit(rest)]++;
      }
    }
  }

  /** Finds each prefix's cut, and drops those that cannot win: every function of a cut will take a node. */
  #cut(prefixes: Map<number, Prefix>, parentCuts: number[], left: number): Layer {
    const manager = this.#manager, cuts: number[] = [];
    for (const [set, prefix] of prefixes) {
      const { start, end } = prefix.source!, literal = this.#literals[prefix.splitBy];
      prefix.start = cuts.length;
      this.#cutNumber++;
      for (let at = start; at < end; at++) {
        const f = parentCuts[at];
        if (this.#marks[f] >> prefix.splitBy & 1) {
          this.#take(manager.cofactorCube(f, literal), cuts);
          this.#take(manager.cofactorCube(f, literal ^ 1), cuts);
        } else this.#take(f, cuts);
      }
      prefix.end = cuts.length;
      if (prefix.cost + Math.max(left, prefix.end - prefix.start) >= this.#bound) {
        prefixes.delete(set);
        cuts.length = prefix.start;
      }
      this.#spend(end - start, cuts.length <= MOST_CUT_NODES);
    }
    return { prefixes, cuts };
  }

  /** Adds a function to the cut being made, unless it is there already or needs no node. */
  #take(edge: number, cuts: number[]): void {
    const node = edge & ~1;
    if (this.#marks.length < this.#manager.edgeBound) {
      const grown = new Int32Array(this.#manager.edgeBound * 2);
      grown.set(this.#marks);
      this.#marks = grown;
    }
    if (this.#marks[node + 1] === this.#cutNumber || this.#support(node) === 0) return;
    this.#marks[node + 1] = this.#cutNumber;
    cuts.push(node);
  }

  #support(edge: number): number {
    const manager = this.#manager, level = manager.level(edge);
    if (level >= this.#depth) return 0;
    return this.#marks[edge & ~1] ||= 1 << level | this.#support(manager.low(edge)) |
      this.#support(manager.high(edge));
  }

  #spend(work: number, fits: boolean): void {
    if (!this.#manager.budget.spend(work) || !fits) throw new LimitError("the exact search is too large");
  }
}

/** Whether no order can do better: each variable has one node, or all variables are symmetric. */
export function isPlainlyMinimal({ manager, depth }: Workspace): boolean {
  return manager.size - manager.tableAt(depth).count === depth ||
    symmetricBlocks(manager, depth).length === 1;
}

/**
 * Brings the variables into an order of the least cost, and returns true; or returns false and changes nothing
 * if the budget or `maxNodes` is reached first. The better the present order, the shorter the search.
 */
export function orderExactly(space: Workspace): boolean {
  const { manager } = space;
  if (isPlainlyMinimal(space)) return true;
  if (space.depth > MOST_VARIABLES) return false;
  let order: number[] | undefined;
  try {
    manager.maxNodes = space.maxNodes;
    order = new ExactSearch(space).run(space.roots);
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  } finally {
    manager.maxNodes = Infinity;
    manager.collect();
  }
  order?.forEach((variable, level) => manager.move(manager.levelOf(variable), level));
  return true;
}
