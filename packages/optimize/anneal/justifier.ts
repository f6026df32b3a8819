import { FALSE, TRUE } from "@logos-stream/aig/unstable";
import type { Graph } from "../graph/graph.ts";

/** In place of a conflict: a pattern exists, or the search has given up. */
const FOUND = -1, GAVE_UP = -2, NO_CONFLICT = -3;
/** Decisions beyond this many share one bit of a dependency mask, and are undone in order. */
const LAST_BIT = 30;
/** Room for the nodes that wait for a justification, at all depths together. */
const FRONTIER_SIZE = 1 << 14;

/**
 * Looks for an input pattern that sets some literals, as test generators do: it works backward from them
 * and decides only where an AND must be 0. It reads the graph as it stands, so unlike a clause-based solver
 * it costs nothing to set up after an edit, which suits very many easy questions.
 */
export class Justifier {
  /** Per literal: 1, -1, or 0 if it is unassigned. After "sat" it holds the pattern. */
  readonly values: Int8Array;
  /** Assignments and looks at waiting nodes so far. */
  work = 0;
  readonly #graph: Graph;
  /** Per assigned node, a bit for each decision on which its value rests. */
  readonly #dependencies: Int32Array;
  readonly #trail: Int32Array;
  #assigned = 0;
  /** The ANDs that are 0 while neither fanin is: a segment for each open decision. */
  readonly #frontier = new Int32Array(FRONTIER_SIZE);
  #frontierEnd = 0;
  #workLimit = 0;

  /** The graph's arrays must not grow afterwards. */
  constructor(graph: Graph) {
    const capacity = graph.references.length;
    this.#graph = graph;
    this.values = new Int8Array(2 * capacity);
    this.values[TRUE] = 1;
    this.values[FALSE] = -1;
    this.#dependencies = new Int32Array(capacity);
    this.#trail = new Int32Array(capacity);
  }

  /** Whether three literals can be 1 together, within `work` steps. */
  solve(a: number, b: number, c: number, work: number): "sat" | "unsat" | "unknown" {
    this.#undo(0);
    this.#workLimit = this.work + work;
    if (!this.#assign(a, 0) || !this.#assign(b, 0) || !this.#assign(c, 0)) return "unsat";
    const outcome = this.#search(0, 0, 0, 0);
    return outcome === FOUND ? "sat" : outcome === GAVE_UP ? "unknown" : "unsat";
  }

  /** Returns false if the literal is already 0. */
  #assign(literal: number, dependencies: number): boolean {
    const { values } = this;
    if (values[literal] !== 0) return values[literal] > 0;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    this.#dependencies[literal >> 1] = dependencies;
    this.#trail[this.#assigned++] = literal;
    return true;
  }

  #undo(assigned: number): void {
    while (this.#assigned > assigned) {
      const literal = this.#trail[--this.#assigned];
      this.values[literal] = this.values[literal ^ 1] = 0;
    }
  }

  /**
   * Draws the consequences of the trail from `head` on, for the waiting nodes from `start` to `end`. Those
   * that still wait are left after `end`. Returns a conflict's dependencies, if there is one.
   */
  #propagate(head: number, start: number, end: number): number {
    const { fanins, firstAnd } = this.#graph, { values } = this;
    const frontier = this.#frontier, dependencies = this.#dependencies;
    if (2 * end - start > FRONTIER_SIZE) return GAVE_UP;
    let top = end;
    for (let k = start; k < end; k++) frontier[top++] = frontier[k];
    do {
      for (; head < this.#assigned; head++) {
        const literal = this.#trail[head], node = literal >> 1;
        if (node < firstAnd) continue;
        this.work += 2;
        if (top === FRONTIER_SIZE) return GAVE_UP;
        if (literal & 1) frontier[top++] = node;
        else {
          const a = fanins[literal], b = fanins[literal + 1], reason = dependencies[node];
          if (!this.#assign(a, reason)) return reason | dependencies[a >> 1];
          if (!this.#assign(b, reason)) return reason | dependencies[b >> 1];
        }
      }
      let kept = end;
      this.work += top - end;
      for (let k = end; k < top; k++) {
        const node = frontier[k], a = fanins[2 * node], b = fanins[2 * node + 1];
        if (values[a] < 0 || values[b] < 0) continue;
        if (values[a] === values[b] && values[a] === 0) frontier[kept++] = node;
        else {
          const high = values[a] > 0 ? a : b, other = a ^ b ^ high;
          const reason = dependencies[node] | dependencies[high >> 1];
          if (!this.#assign(other ^ 1, reason)) return reason | dependencies[other >> 1];
        }
      }
      top = kept;
    } while (head < this.#assigned);
    this.#frontierEnd = top;
    return NO_CONFLICT;
  }

  /** Each level of recursion takes room in the frontier, which so bounds the depth. */
  #search(depth: number, head: number, start: number, end: number): number {
    const { fanins, levels } = this.#graph, frontier = this.#frontier;
    const conflict = this.#propagate(head, start, end), top = this.#frontierEnd, assigned = this.#assigned;
    if (conflict !== NO_CONFLICT) return conflict;
    if (top === end) return FOUND;
    if (this.work > this.#workLimit || depth > 1000) return GAVE_UP;
    let node = frontier[end];
    for (let k = end + 1; k < top; k++) if (levels[frontier[k]] > levels[node]) node = frontier[k];
    const a = fanins[2 * node], b = fanins[2 * node + 1], { references } = this.#graph;
    const fanin = references[a >> 1] > references[b >> 1] ? a : b, bit = 1 << Math.min(depth, LAST_BIT);
    this.#assign(fanin ^ 1, bit);
    const outcome = this.#search(depth + 1, assigned, end, top);
    if (outcome < 0 || (outcome & bit) === 0) return outcome;
    this.#undo(assigned);
    this.#assign(fanin, depth <= LAST_BIT ? outcome & ~bit : outcome);
    return this.#search(depth + 1, assigned, end, top);
  }
}
