import { variableWord } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { FIRST_INPUT, type Graph, PIN_BITS } from "@logos-stream/netlist/unstable";
import { MAX_MATCHED } from "./palette.ts";

/** How much likelier a gate is to be taken in if nothing else reads it. */
const LONE_BIAS = 3;
const MAX_DEPTH = 8;

/** A gate and some of those before it, as a function of the signals that they read. It looks through trees. */
export class Cut {
  readonly leaves: number[] = [];
  /** Per leaf, the root of its tree of buffers and inverters. */
  readonly roots: number[] = [];
  readonly #graph: Graph;
  readonly #inner: number[] = [];
  /** The values of the pins of the gates that are being evaluated. */
  readonly #values = new Int32Array(MAX_DEPTH << PIN_BITS);

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Starts with a gate's own fanins, and returns whether they are few enough. */
  open(node: number): boolean {
    this.leaves.length = this.roots.length = this.#inner.length = 0;
    this.#takeIn(node);
    return this.leaves.length <= MAX_MATCHED;
  }

  /** Takes in the gate behind a leaf that chance chooses, unless there would then be more than `maxLeaves`. */
  grow(maxLeaves: number, random: Random): void {
    const { references, firstGate, fanins, faninCounts } = this.#graph;
    const { leaves, roots } = this;
    let chosen = -1;
    let highest = 0;
    for (let k = 0; k < roots.length && this.#inner.length < MAX_DEPTH; k++) {
      const root = roots[k];
      if (root < firstGate) continue;
      let count = roots.length - 1;
      for (let pin = root << PIN_BITS, end = pin + faninCounts[root]; pin < end; pin++) {
        if (this.#isNew(this.rootOf(fanins[pin]))) count++;
      }
      const isLone = references[root] === 1 && references[leaves[k]] === 1;
      const key = random.fraction() * (isLone ? LONE_BIAS : 1);
      if (count > maxLeaves || key <= highest) continue;
      highest = key;
      chosen = k;
    }
    if (chosen < 0) return;
    const root = roots[chosen];
    leaves[chosen] = leaves[leaves.length - 1];
    roots[chosen] = roots[roots.length - 1];
    leaves.pop();
    roots.pop();
    this.#takeIn(root);
  }

  /** A word of the first gate's table over the leaves. */
  word(word: number): number {
    return this.#evaluate(this.#inner[0], word, 0);
  }

  rootOf(node: number): number {
    const { firstGate, faninCounts, fanins } = this.#graph;
    while (node >= firstGate && faninCounts[node] === 1) node = fanins[node << PIN_BITS];
    return node;
  }

  /** -1 if a node is the complement of its root, else 0. */
  #phaseOf(node: number): number {
    const { firstGate, faninCounts, fanins, tables } = this.#graph;
    let phase = 0;
    for (; node >= firstGate && faninCounts[node] === 1; node = fanins[node << PIN_BITS]) {
      phase ^= -(tables[node << PIN_BITS] & 1);
    }
    return phase;
  }

  #isNew(root: number): boolean {
    return root >= FIRST_INPUT && !this.roots.includes(root) && !this.#inner.includes(root);
  }

  #takeIn(node: number): void {
    const { fanins, faninCounts } = this.#graph;
    this.#inner.push(node);
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      const root = this.rootOf(fanins[pin]);
      if (!this.#isNew(root)) continue;
      this.leaves.push(fanins[pin]);
      this.roots.push(root);
    }
  }

  #evaluate(node: number, word: number, depth: number): number {
    const { fanins, faninCounts } = this.#graph;
    for (let k = 0; k < faninCounts[node]; k++) {
      const fanin = fanins[node << PIN_BITS | k];
      const root = this.rootOf(fanin);
      const leaf = this.roots.indexOf(root);
      const value = leaf >= 0
        ? variableWord(leaf, word) ^ this.#phaseOf(this.leaves[leaf])
        : root < FIRST_INPUT
        ? 0 - root
        : this.#evaluate(root, word, depth + 1);
      this.#values[depth << PIN_BITS | k] = value ^ this.#phaseOf(fanin);
    }
    return this.#select(node << PIN_BITS, depth << PIN_BITS, faninCounts[node], 0);
  }

  /** The part of a table from `minterm` on, over its first `pins` pins. */
  #select(table: number, values: number, pins: number, minterm: number): number {
    if (pins === 0) return 0 - (this.#graph.tables[table + (minterm >> 5)] >> minterm & 1);
    const value = this.#values[values + pins - 1];
    const high = this.#select(table, values, pins - 1, minterm | 1 << pins - 1);
    return value & high | ~value & this.#select(table, values, pins - 1, minterm);
  }
}
