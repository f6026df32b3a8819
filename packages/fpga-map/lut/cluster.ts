import { variableWord, wordCount } from "@logos-stream/aig/unstable";
import { MAX_PARTIAL_VARIABLES, type PartialFunction } from "@logos-stream/mapping/unstable";
import { type Editor, isBox, PIN_BITS, VECTOR_WORDS } from "@logos-stream/netlist/unstable";
import { MAX_BOUND } from "./two_luts.ts";

const MAX_MEMBERS = 4;

/** A LUT with some of the LUTs below it, seen as one function of the nodes that they read. */
export class Cluster {
  /** The rows that a cluster reserves. */
  static readonly SPARE_ROWS = MAX_PARTIAL_VARIABLES + MAX_MEMBERS;
  /** Its fanins are the leaves, of which those that came in last stand first. */
  readonly whole: PartialFunction;
  memberCount = 0;
  readonly #editor: Editor;
  /** The most leaves that two LUTs can take. */
  readonly #maxLeaves: number;
  /** The root first. */
  readonly #members = new Int32Array(MAX_MEMBERS);
  readonly #merged = new Int32Array(2 * MAX_PARTIAL_VARIABLES);
  /** The tables of the variables, and then those of the members. */
  readonly #rows: number;

  constructor(editor: Editor, lutSize: number, whole: PartialFunction) {
    const { signatures } = editor;
    this.whole = whole;
    this.#editor = editor;
    this.#maxLeaves = lutSize - 1 + Math.min(lutSize, MAX_BOUND);
    this.#rows = signatures.reserve(Cluster.SPARE_ROWS);
    for (let k = 0; k < MAX_PARTIAL_VARIABLES; k++) {
      for (let word = 0; word < wordCount(MAX_PARTIAL_VARIABLES); word++) {
        signatures.data[this.#rows + k * signatures.spareWords + word] = variableWord(k, word);
      }
    }
  }

  start(root: number): void {
    const { fanins, faninCounts } = this.#editor.graph;
    this.#members[0] = root;
    this.memberCount = 1;
    this.whole.size = faninCounts[root];
    for (let k = 0; k < faninCounts[root]; k++) this.whole.fanins[k] = fanins[root << PIN_BITS | k];
  }

  /** Takes in a random leaf that fits: one that only the cluster reads, or any LUT if `evenShared`. */
  grow(evenShared: boolean): boolean {
    const { fanins, size } = this.whole;
    const offset = this.#editor.random.below(size);
    for (let k = 0; k < size; k++) {
      const leaf = fanins[k + offset < size ? k + offset : k + offset - size];
      if ((evenShared || this.#owns(leaf)) && this.absorb(leaf)) return true;
    }
    return false;
  }

  /** Takes in a leaf if it is a LUT and fits. */
  absorb(leaf: number): boolean {
    const { graph } = this.#editor;
    const { whole } = this;
    const merged = this.#merged;
    if (leaf < graph.firstGate || isBox(graph, leaf) || this.memberCount === MAX_MEMBERS) return false;
    let size = 0;
    for (let k = 0; k < graph.faninCounts[leaf]; k++) {
      const fanin = graph.fanins[leaf << PIN_BITS | k];
      if (this.#leafPlace(fanin) < 0 && this.#memberPlace(fanin) < 0) merged[size++] = fanin;
    }
    if (whole.size - 1 + size > this.#maxLeaves) return false;
    for (let k = 0; k < whole.size; k++) if (whole.fanins[k] !== leaf) merged[size++] = whole.fanins[k];
    for (let k = 0; k < size; k++) whole.fanins[k] = merged[k];
    whole.size = size;
    this.#members[this.memberCount++] = leaf;
    return true;
  }

  /** Finds the root's function of the leaves. */
  collapse(): void {
    const { data } = this.#editor.signatures;
    const { on, off, size } = this.whole;
    const row = this.#simulate(0, Math.max(VECTOR_WORDS, wordCount(size)));
    for (let word = 0; word < wordCount(size); word++) off[word] = ~(on[word] = data[row + word]);
  }

  #leafPlace(node: number): number {
    let place = this.whole.size - 1;
    while (place >= 0 && this.whole.fanins[place] !== node) place--;
    return place;
  }

  #memberPlace(node: number): number {
    let place = this.memberCount - 1;
    while (place >= 0 && this.#members[place] !== node) place--;
    return place;
  }

  #owns(node: number): boolean {
    const { graph } = this.#editor;
    const fanouts = graph.fanouts[node];
    if (graph.references[node] > this.memberCount || graph.references[node] > fanouts.length) return false;
    for (let k = 0; k < fanouts.length; k++) if (this.#memberPlace(fanouts[k] >> PIN_BITS) < 0) return false;
    return true;
  }

  #simulate(member: number, words: number): number {
    const { graph, signatures } = this.#editor;
    const { simulator, spareWords } = signatures;
    const node = this.#members[member];
    const size = graph.faninCounts[node];
    for (let k = 0; k < size; k++) {
      const inner = this.#memberPlace(graph.fanins[node << PIN_BITS | k]);
      if (inner >= 0) this.#simulate(inner, words);
    }
    for (let k = 0; k < size; k++) {
      const fanin = graph.fanins[node << PIN_BITS | k];
      const leaf = this.#leafPlace(fanin);
      simulator.pins[k] = this.#rows +
        (leaf >= 0 ? leaf : MAX_PARTIAL_VARIABLES + this.#memberPlace(fanin)) * spareWords;
    }
    const row = this.#rows + (MAX_PARTIAL_VARIABLES + member) * spareWords;
    simulator.simulate(node, row, words);
    return row;
  }
}
