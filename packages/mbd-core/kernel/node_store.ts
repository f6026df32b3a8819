import { Budget } from "../budget.ts";
import { X } from "../edge.ts";
import { LimitError } from "../errors.ts";
import { DEFAULT_MAX_NODES } from "../run.ts";
import { hashPair } from "../bits.ts";
import { UniqueTable } from "./unique_table.ts";

/** The operation cache packs an edge and an operation into 31 bits. */
const MOST_NODES = 2 ** 26;
/** Below this many nodes, garbage costs less than collecting it. */
const COLLECTION_FLOOR = 1 << 14;
/** The node array doubles up to this many words, and then grows by a quarter to waste less. */
const DOUBLING_WORDS = 1 << 19;

/** Whether an edge leads to one of the terminals. */
export function isTerminal(edge: number): boolean {
  return edge <= X;
}

/** An edge, complemented if `flip` is 1. */
export function flipped(edge: number, flip: number): number {
  return edge === X ? X : edge ^ flip;
}

/** 1 if a node with these children is filed under their complements, else 0. */
export function phaseOf(low: number, high: number): number {
  return (high === X ? low : high) & 1;
}

/** Limits on a manager. Both may be changed later. */
export interface ManagerLimits {
  /** The most nodes at once, garbage included. */
  maxNodes?: number;
  /** Pays for operations, which throw when it is exhausted, and for swaps and collections, which do not. */
  budget?: Budget;
}

/**
 * The nodes of a shared diagram and the order of its variables. Equal functions have equal edges.
 *
 * Nodes are freed only by `collect`, `tidy` and changes of the order, never by an operation. An edge survives
 * these, with its number and its function, if it is kept or lies below a kept edge.
 */
export class NodeStore {
  /**
   * Four words a node: low edge, high edge, variable (or the next free node) and number of references.
   *
   * The two edges are stored in the phase that {@linkcode phaseOf} asks for, which frees the high edge's last
   * bit. That bit says that the node stands for the complement of what is stored: beside X the right phase
   * depends on the order, and a swap cannot visit a node's parents to tell them that it has changed.
   */
  #words: Int32Array = new Int32Array(16);
  #end = 4;
  #firstFree = 0;
  #hasGarbage = false;
  #sizeAfterCollection = 0;
  #levels: number[] = [0];
  #order: number[] = [];
  readonly #tables: UniqueTable[] = [];

  /** The number of nodes, with garbage and without the terminals. */
  size = 0;
  /** Changes whenever node numbers may have been reused. */
  epoch = 0;
  /** False as long as no node has had X as a child. */
  mayHoldX = false;
  /** See {@linkcode ManagerLimits.maxNodes}. */
  maxNodes: number;
  /** See {@linkcode ManagerLimits.budget}. */
  budget: Budget;

  /** Takes the number of variables, or their order from the top. */
  constructor(variables: number | readonly number[], limits: ManagerLimits = {}) {
    this.maxNodes = limits.maxNodes ?? DEFAULT_MAX_NODES;
    this.budget = limits.budget ?? new Budget(Infinity);
    const count = typeof variables === "number" ? variables : variables.length;
    for (let k = 0; k < count; k++) this.addVariable();
    if (typeof variables === "number") return;
    variables.forEach((variable, level) => this.#place(variable, level));
  }

  /** The number of variables, which is also the level and the variable of the terminals. */
  get variableCount(): number {
    return this.#order.length;
  }

  /** A copy of the order, top level first. */
  get order(): number[] {
    return this.#order.slice();
  }

  /** A bound on all edges so far, for sizing arrays that edges index. */
  get edgeBound(): number {
    return this.#end;
  }

  /** Adds a variable below all others and returns it. */
  addVariable(): number {
    const variable = this.#order.length;
    this.#order.push(variable);
    this.#tables.push(new UniqueTable());
    this.#levels.push(this.#words[2] = this.#words[6] = variable + 1);
    return variable;
  }

  /** Where a variable stands in the order. */
  levelOf(variable: number): number {
    return this.#levels[variable];
  }

  /** The variable that stands at a level. */
  variableAt(level: number): number {
    return this.#order[level];
  }

  /** The nodes at a level. */
  tableAt(level: number): UniqueTable {
    return this.#tables[this.#order[level]];
  }

  /** The variable that an edge's node tests. */
  variable(edge: number): number {
    return this.#words[edge >> 1 << 2 | 2];
  }

  /** The level of an edge's node. */
  level(edge: number): number {
    return this.#levels[this.variable(edge)];
  }

  /** The function of `edge`, which is no terminal, where its top variable is 0. */
  low(edge: number): number {
    const at = edge >> 1 << 2;
    return flipped(this.#words[at], (edge ^ this.#words[at | 1]) & 1);
  }

  /** The function of `edge`, which is no terminal, where its top variable is 1. */
  high(edge: number): number {
    const high = this.#words[edge >> 1 << 2 | 1];
    return high >> 1 === 1 ? X : high ^ (edge & 1);
  }

  /** How many edges from other nodes, and calls of `keep`, hold an edge's node. */
  references(edge: number): number {
    return this.#words[edge >> 1 << 2 | 3];
  }

  /** Protects an edge from collection until a matching `release`, and returns it. */
  keep(edge: number): number {
    this.#words[edge >> 1 << 2 | 3]++;
    return edge;
  }

  /** Undoes one `keep`. The edge stays valid until the next collection. */
  release(edge: number): void {
    this.#words[edge >> 1 << 2 | 3]--;
    this.#hasGarbage = true;
  }

  /** The function `variable ? high : low`. Both edges must lie below the variable. */
  make(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const flip = phaseOf(low, high), table = this.#tables[variable];
    low = flipped(low, flip);
    high = flipped(high, flip);
    if (table.count >= table.room) table.index(this);
    const words = this.#words, { slots } = table, mask = slots.length - 1;
    let slot = hashPair(low, high) & mask;
    for (let node = slots[slot]; node !== 0; node = slots[slot = (slot + 1) & mask]) {
      const difference = words[node << 1 | 1] ^ high;
      if (difference <= 1 && words[node << 1] === low) return node | (flip ^ difference);
    }
    if (this.size >= this.maxNodes || this.size >= MOST_NODES) {
      throw new LimitError(`the diagram needs more than ${Math.min(this.maxNodes, MOST_NODES)} nodes`);
    }
    if (low === X || high === X) this.mayHoldX = true;
    this.#hasGarbage = true;
    table.count++;
    return (slots[slot] = this.allocate(variable, low, high)) | flip;
  }

  /** Frees every node that no kept edge reaches. */
  collect(): void {
    if (!this.#hasGarbage) return;
    this.budget.spend(this.size + this.variableCount >> 1);
    for (let level = 0; level < this.variableCount; level++) this.sweep(this.tableAt(level));
    this.#hasGarbage = false;
    this.#sizeAfterCollection = this.size;
  }

  /** Collects if enough nodes were made to pay for it. Call it wherever all edges in use are kept. */
  tidy(): void {
    const last = this.#sizeAfterCollection;
    if (this.size > Math.min(2 * last + COLLECTION_FLOOR, (last + this.maxNodes) / 2)) this.collect();
  }

  /** Takes over the nodes, kept edges and order of a store with as many variables. */
  copyFrom(other: NodeStore): void {
    if (this.#words.length < other.#end * 2) this.#words = new Int32Array(other.#words.length);
    this.#words.set(other.#words.subarray(0, other.#end * 2));
    this.#tables.forEach((table, variable) => table.copyFrom(other.#tables[variable]));
    this.#levels = other.#levels.slice();
    this.#order = other.order;
    this.#end = other.#end;
    this.#firstFree = other.#firstFree;
    this.#hasGarbage = other.#hasGarbage;
    this.size = other.size;
    this.mayHoldX = other.mayHoldX;
    this.epoch++;
    this.budget.spend((this.size >> 3) + this.variableCount);
  }

  /** For the kernel: where a node's unique table files it. */
  hashOf(node: number): number {
    return hashPair(this.#words[node << 1], this.#words[node << 1 | 1] & ~1);
  }

  /** For the kernel: the number that the next call of `allocate` returns. */
  get nextNode(): number {
    return this.#firstFree || this.#end;
  }

  /** For the kernel: a node in no table yet, whose children are in phase. */
  allocate(variable: number, low: number, high: number): number {
    const node = this.nextNode;
    if (node === this.#firstFree) this.#firstFree = this.variable(node);
    else this.#end += 2;
    if (node << 1 === this.#words.length) this.#grow();
    const words = this.#words, at = node << 1;
    words[at] = this.keep(low);
    words[at | 1] = this.keep(high);
    words[at | 2] = variable;
    words[at | 3] = 0;
    this.size++;
    return node;
  }

  /** For the kernel: gives a node another variable and other children that make the same function. */
  rewrite(node: number, variable: number, low: number, high: number): void {
    const words = this.#words, at = node << 1, flip = phaseOf(low, high);
    this.#dropChildren(node);
    words[at] = this.keep(flipped(low, flip));
    words[at | 1] = this.keep(high) & ~1 | flip;
    words[at | 2] = variable;
  }

  /** For the kernel: frees the nodes of a table that nothing refers to. */
  sweep(table: UniqueTable): void {
    const nodes = table.list(), { count } = table;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const node = nodes[k];
      if (this.references(node) !== 0) nodes[kept++] = node;
      else {
        this.#dropChildren(node);
        this.#words[node << 1 | 2] = this.#firstFree;
        this.#firstFree = node;
      }
    }
    table.count = kept;
    this.size -= count - kept;
    this.epoch++;
  }

  /** For the kernel: exchanges two adjacent variables in the order, leaving the nodes to the caller. */
  exchangeLevels(level: number): void {
    const upper = this.#order[level];
    this.#place(this.#order[level + 1], level);
    this.#place(upper, level + 1);
  }

  #place(variable: number, level: number): void {
    this.#order[level] = variable;
    this.#levels[variable] = level;
  }

  #dropChildren(node: number): void {
    const words = this.#words;
    words[words[node << 1] >> 1 << 2 | 3]--;
    words[words[node << 1 | 1] >> 1 << 2 | 3]--;
  }

  #grow(): void {
    const { length } = this.#words;
    const words = new Int32Array(
      length + (length < DOUBLING_WORDS ? Math.max(length, 240) : length >> 4 << 2),
    );
    words.set(this.#words);
    this.#words = words;
  }
}
