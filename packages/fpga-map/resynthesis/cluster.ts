import { notTable, variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { LutGraph } from "./lut_graph.ts";
import { LutRows } from "./lut_rows.ts";
import type { PartialFunction } from "./partial_function.ts";
import { MAX_BOUND } from "./two_luts.ts";

const MAX_MEMBERS = 4;

/** The most leaves that two LUTs can take. */
export function maxClusterLeaves(lutSize: number): number {
  return lutSize - 1 + Math.min(lutSize, MAX_BOUND);
}

/** A LUT with some of the LUTs below it, seen as one function of the nodes that they read. */
export class Cluster {
  readonly maxLeaves: number;
  readonly #graph: LutGraph;
  readonly #rows: LutRows;
  /** The root first. */
  members: number[] = [];
  /** Those that came in last stand first. */
  leaves: number[] = [];

  constructor(graph: LutGraph, lutSize: number) {
    this.#graph = graph;
    this.maxLeaves = maxClusterLeaves(lutSize);
    const words = wordCount(this.maxLeaves);
    this.#rows = new LutRows(1 + this.maxLeaves + MAX_MEMBERS, words, lutSize);
    for (let k = 0; k < this.maxLeaves; k++) {
      for (let word = 0; word < words; word++) {
        this.#rows.data[(k + 1) * words + word] = variableWord(k, word);
      }
    }
  }

  get work(): number {
    return this.#rows.work;
  }

  start(root: number): void {
    this.members = [root];
    this.leaves = [...this.#graph.fanins[root]];
  }

  /** Takes in a random leaf that fits: one that only the cluster uses, or any LUT if `evenShared`. */
  grow(evenShared: boolean, random: Random): boolean {
    const { leaves } = this, offset = random.below(leaves.length);
    for (let k = 0; k < leaves.length; k++) {
      const leaf = leaves[(k + offset) % leaves.length];
      if (this.#graph.isGate(leaf) && (evenShared || this.#owns(leaf)) && this.absorb(leaf)) return true;
    }
    return false;
  }

  /** Takes in a leaf if it is a LUT and fits. */
  absorb(leaf: number): boolean {
    const graph = this.#graph, { leaves, members } = this;
    if (!graph.isGate(leaf) || members.length === MAX_MEMBERS) return false;
    const added = graph.fanins[leaf].filter((fanin) => !leaves.includes(fanin) && !members.includes(fanin));
    if (leaves.length - 1 + added.length > this.maxLeaves) return false;
    this.leaves = added.concat(leaves.filter((other) => other !== leaf));
    members.push(leaf);
    return true;
  }

  /** The root's function of the leaves. */
  collapse(): PartialFunction {
    const words = wordCount(this.leaves.length), row = this.#simulate(this.members[0], words);
    const on = this.#rows.data.slice(row, row + words);
    return { fanins: this.leaves, on, off: notTable(on) };
  }

  #owns(node: number): boolean {
    const graph = this.#graph;
    if (graph.references[node] > this.members.length || graph.outputsOf[node].length > 0) return false;
    return graph.fanouts[node].every((fanout) => this.members.includes(fanout));
  }

  #simulate(node: number, words: number): number {
    const rows = this.#rows, member = this.members.indexOf(node);
    if (member < 0) return (1 + this.leaves.indexOf(node)) * rows.stride;
    const row = (1 + this.maxLeaves + member) * rows.stride;
    this.#graph.fanins[node].map((fanin) => this.#simulate(fanin, words))
      .forEach((source, k) => rows.connect(k, source));
    rows.simulate(this.#graph.functions[node], row, 0, words);
    return row;
  }
}
