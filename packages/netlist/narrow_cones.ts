import { FIRST_INPUT, firstGate, isBox, type Netlist, nodeCount, PIN_BITS, readersOf } from "./netlist.ts";

/** A search for a cut gives up when it has met this many nodes. */
const MAX_VISITS = 3000;
/** The readers of a signal with more are reached through their other fanins, which keeps the time linear. */
const MAX_FANOUT = 1000;
/** Stands for the gates around the root, where every path begins. */
const ROOT = -2;
const NONE = -1;

/**
 * Finds the smallest set of nodes that all paths from a gate to the inputs pass, as a maximum flow (Cong and Ding,
 * 1994). A state is twice a node for its output side, or that plus 1 for its fanin side; one path may go between them.
 */
class CutFinder {
  readonly #netlist: Netlist;
  /** Per node, the reader through which a path reaches it. */
  readonly #enteredFrom: Int32Array;
  readonly #used: number[] = [];
  readonly #stamps: Int32Array;
  readonly #parents: Int32Array;
  #stamp = 0;
  readonly #reached: number[] = [];

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#enteredFrom = new Int32Array(nodeCount(netlist)).fill(NONE);
    this.#stamps = new Int32Array(2 * nodeCount(netlist));
    this.#parents = new Int32Array(2 * nodeCount(netlist));
  }

  /** The leaves of a cut behind a wider one near the root, if it has at most `maxLeaves`. */
  find(root: number, maxLeaves: number): number[] | undefined {
    const frontier = this.#widen(root, maxLeaves);
    if (frontier.length <= maxLeaves) return undefined;
    for (const node of this.#used.splice(0)) this.#enteredFrom[node] = NONE;
    for (let paths = 0; paths <= maxLeaves; paths++) {
      if (this.#addPath(frontier)) continue;
      if (this.#reached.length >= MAX_VISITS) return undefined;
      const isLeaf = (state: number): boolean => (state & 1) === 0 && this.#stamps[state + 1] !== this.#stamp;
      return this.#reached.filter(isLeaf).map((state) => state >> 1);
    }
    return undefined;
  }

  #isEnd(node: number): boolean {
    return node < firstGate(this.#netlist) || isBox(this.#netlist, node);
  }

  /** Takes in the gates nearest to the root, until they read more than `maxLeaves` nodes or only inputs. */
  #widen(root: number, maxLeaves: number): number[] {
    const { fanins, faninCounts } = this.#netlist;
    const frontier = [root];
    for (let steps = 0; frontier.length <= maxLeaves && steps < 2 * maxLeaves; steps++) {
      const node = frontier.reduce((last, other) => other > last && !this.#isEnd(other) ? other : last, 0);
      if (node === 0) break;
      frontier.splice(frontier.indexOf(node), 1);
      for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
        if (fanins[pin] >= FIRST_INPUT && !frontier.includes(fanins[pin])) frontier.push(fanins[pin]);
      }
    }
    return frontier;
  }

  #addPath(frontier: readonly number[]): boolean {
    const { fanins, faninCounts } = this.#netlist;
    const enteredFrom = this.#enteredFrom;
    const pending: number[] = [];
    const stamp = ++this.#stamp;
    const visit = (state: number, parent: number): void => {
      if (this.#stamps[state] === stamp || state < 2 * FIRST_INPUT) return;
      this.#stamps[state] = stamp;
      this.#parents[state] = parent;
      this.#reached.push(state);
      pending.push(state);
    };
    this.#reached.length = 0;
    for (const node of frontier) visit(2 * node, ROOT);
    while (pending.length > 0 && this.#reached.length < MAX_VISITS) {
      const state = pending.pop()!;
      const node = state >> 1;
      if ((state & 1) === 0) visit(enteredFrom[node] === NONE ? state + 1 : 2 * enteredFrom[node] + 1, state);
      else if (this.#isEnd(node)) return this.#follow(state);
      else {
        visit(state - 1, state);
        for (let k = 0; k < faninCounts[node]; k++) visit(2 * fanins[node << PIN_BITS | k], state);
      }
    }
    return false;
  }

  /** Lets a path run from the root to `state`. */
  #follow(state: number): boolean {
    for (; state !== ROOT; state = this.#parents[state]) {
      if (state & 1) continue;
      const parent = this.#parents[state];
      this.#enteredFrom[state >> 1] = parent === ROOT ? ROOT : parent === state + 1 ? NONE : parent >> 1;
      this.#used.push(state >> 1);
    }
    return true;
  }
}

/**
 * Groups of gates that compute much from few signals, as a table or a decoder does: each has all the gates that depend
 * on no more than some `maxLeaves` nodes, and at least `gatesPerLeaf` for each of those.
 */
export function narrowCones(netlist: Netlist, maxLeaves: number, gatesPerLeaf: number): number[][] {
  const { starts, readers } = readersOf(netlist);
  const finder = new CutFinder(netlist);
  const isTaken = new Uint8Array(nodeCount(netlist));
  const isTried = new Uint8Array(nodeCount(netlist));
  const groups: number[][] = [];
  for (let root = isTaken.length - 1; root >= firstGate(netlist); root--) {
    const leaves = isTried[root] || isBox(netlist, root) ? undefined : finder.find(root, maxLeaves);
    if (!leaves) continue;
    const members = new Set(leaves);
    for (const node of members) {
      if (starts[node + 1] - starts[node] > MAX_FANOUT) continue;
      for (const reader of readers.subarray(starts[node], starts[node + 1])) {
        const fanins = netlist.fanins.subarray(
          reader << PIN_BITS,
          (reader << PIN_BITS) + netlist.faninCounts[reader],
        );
        const isInside = fanins.every((fanin) => members.has(fanin));
        if (isInside && !isTaken[reader] && !isBox(netlist, reader)) members.add(reader);
      }
    }
    const group = [...members].slice(leaves.length);
    for (const node of group) isTried[node] = 1;
    if (group.length < gatesPerLeaf * leaves.length || group.length < 2) continue;
    for (const node of group) isTaken[node] = 1;
    groups.push(group);
  }
  return groups;
}
