import { simulateAnd, variableWord, wordCount } from "@logos-stream/aig/unstable";
import { type Graph, NIL } from "./graph.ts";
import { NodeSet } from "./node_set.ts";

/** The most nodes between a window's leaves and its root. */
const MAX_CONE = 60;
/** Fanouts of one node that are tried as divisors; an input may have thousands. */
const MAX_FANOUTS = 16;

/** The logic between a node and a cut below it, with every node's truth table over the cut. */
export class Window {
  readonly leaves: Int32Array;
  leafCount = 0;
  /** The leaves, then nodes that depend on them alone. The root is not among them. */
  readonly divisors = new NodeSet();
  /** The words of a table that are in use, out of `stride`. */
  words = 1;
  readonly stride: number;
  /** Node `n` has its table from `n * stride`. */
  values: Int32Array = new Int32Array(0);
  readonly #graph: Graph;
  readonly #seen = new NodeSet();
  readonly #pending: number[] = [];

  constructor(graph: Graph, maxLeaves: number) {
    this.#graph = graph;
    this.leaves = new Int32Array(maxLeaves);
    this.stride = wordCount(maxLeaves);
  }

  /**
   * Grows a cut from `root`, always through the leaf that adds fewest new ones, which captures reconvergent
   * paths (Mishchenko and Brayton, 2006). With `within`, a leaf outside that set is passed only for free.
   */
  cut(root: number, within?: NodeSet): void {
    const { fanins, firstAnd, levels } = this.#graph, { leaves } = this, seen = this.#seen;
    seen.clear();
    seen.add(leaves[0] = root);
    this.leafCount = 1;
    while (seen.size < MAX_CONE) {
      let best = -1, bestAdded = 3;
      for (let k = 0; k < this.leafCount && bestAdded > 0; k++) {
        const leaf = leaves[k];
        if (leaf < firstAnd) continue;
        const added = (seen.has(fanins[2 * leaf] >> 1) ? 0 : 1) +
          (seen.has(fanins[2 * leaf + 1] >> 1) ? 0 : 1);
        if (added > 0 && within !== undefined && !within.has(leaf)) continue;
        if (added < bestAdded || (added === bestAdded && levels[leaf] > levels[leaves[best]])) {
          best = k;
          bestAdded = added;
        }
      }
      if (best < 0 || this.leafCount - 1 + bestAdded > leaves.length) return;
      const inner = leaves[best];
      leaves[best] = leaves[--this.leafCount];
      for (let edge = 2 * inner; edge <= 2 * inner + 1; edge++) {
        if (!seen.has(fanins[edge] >> 1)) seen.add(leaves[this.leafCount++] = fanins[edge] >> 1);
      }
    }
  }

  /** Computes the tables from the cut up to `root`. */
  simulate(root: number): void {
    const { fanins, references } = this.#graph, { divisors, stride } = this, pending = this.#pending;
    if (this.values.length < references.length * stride) {
      this.values = new Int32Array(references.length * stride);
    }
    const { values } = this, words = this.words = wordCount(this.leafCount);
    divisors.clear();
    for (let k = 0; k < this.leafCount; k++) {
      divisors.add(this.leaves[k]);
      for (let word = 0; word < words; word++) values[this.leaves[k] * stride + word] = variableWord(k, word);
    }
    for (pending.push(root); pending.length > 0;) {
      const node = pending[pending.length - 1], a = fanins[2 * node], b = fanins[2 * node + 1];
      if (!divisors.has(a >> 1)) pending.push(a >> 1);
      else if (!divisors.has(b >> 1)) pending.push(b >> 1);
      else {
        simulateAnd(values, stride, pending.pop()!, a, b, 0, words);
        if (node !== root) divisors.add(node);
      }
    }
  }

  /** Adds the nodes beside the cone whose fanins are both divisors, until there are `limit`. */
  addSiblings(root: number, limit: number): void {
    const { fanins, firstFanout, nextFanout, firstAnd } = this.#graph, { divisors } = this;
    for (let k = 0; k < divisors.size && divisors.size < limit; k++) {
      let edge = firstFanout[divisors.nodes[k]];
      for (let tries = 0; edge !== NIL && tries < MAX_FANOUTS; edge = nextFanout[edge], tries++) {
        const node = edge >> 1;
        if (!divisors.has(fanins[edge ^ 1] >> 1) || node < firstAnd || node === root || divisors.has(node)) {
          continue;
        }
        simulateAnd(this.values, this.stride, node, fanins[edge], fanins[edge ^ 1], 0, this.words);
        divisors.add(node);
      }
    }
  }
}
