import { type Aig, simulateAnd, Simulation, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Graph } from "../graph/graph.ts";
import type { Signatures } from "../moves/point_set.ts";

/** With up to this many inputs, simulating every pattern is quicker than proving a sample right. */
const MAX_EXHAUSTIVE_INPUTS = 12;
/** The same where outputs have don't cares, which make proofs harder. */
const MAX_DONT_CARE_INPUTS = 16;
/** The size of a sample. */
const SAMPLE_WORDS = 12;
/** The words of a sample that counterexamples never overwrite. */
const RANDOM_WORDS = 2;

/** The values of every node of a changing graph, on all input patterns or on a sample that learns. */
export class Patterns implements Signatures {
  readonly values: Int32Array;
  readonly stride: number;
  readonly words: number;
  /** Whether what holds on these patterns holds everywhere that matters. */
  readonly exhaustive: boolean;
  /** Per output, the patterns on which its value matters. Missing if all do. */
  readonly outputCare: Int32Array[] | undefined;
  readonly #graph: Graph;
  readonly #random: Random;
  readonly #dontCares: Simulation | undefined;
  /** Per input, its values in the counterexamples that are not yet simulated. */
  readonly #pending: Int32Array;
  #pendingCount = 0;
  #nextSlot = 32 * RANDOM_WORDS;

  /** Makes room for `rows` nodes. `dontCares` has an output for each of the graph's. */
  constructor(graph: Graph, rows: number, random: Random, dontCares?: Aig) {
    const { inputCount } = graph;
    this.#graph = graph;
    this.#random = random;
    this.exhaustive = inputCount <= (dontCares ? MAX_DONT_CARE_INPUTS : MAX_EXHAUSTIVE_INPUTS);
    const words = this.stride = this.words = this.exhaustive ? wordCount(inputCount) : SAMPLE_WORDS;
    this.values = new Int32Array(rows * words);
    this.#pending = new Int32Array(inputCount);
    if (this.exhaustive) this.#enumerate();
    else for (let at = words; at < (inputCount + 1) * words; at++) this.values[at] = random.word();
    this.#dontCares = dontCares && new Simulation(dontCares, words);
    this.outputCare = dontCares?.outputs.map(() => new Int32Array(words));
    this.#simulate(0, words);
  }

  /** Takes in a counterexample, given the value of each input's literals: 1, -1, or 0 where it is free. */
  learn(assignment: Int8Array): void {
    const pending = this.#pending, bit = 1 << (this.#nextSlot + this.#pendingCount++);
    for (let input = 0; input < pending.length; input++) {
      const value = assignment[2 * input + 2] || this.#random.word();
      pending[input] = value > 0 ? pending[input] | bit : pending[input] & ~bit;
    }
    if (bit < 0) this.flush();
  }

  /** Simulates the counterexamples, in place of the oldest ones. */
  flush(): void {
    if (this.#pendingCount === 0) return;
    const { values, words } = this, word = this.#nextSlot >> 5;
    const mask = -1 >>> 32 - this.#pendingCount << this.#nextSlot;
    for (let input = 0, at = words + word; input < this.#pending.length; input++, at += words) {
      values[at] = values[at] & ~mask | this.#pending[input] & mask;
    }
    this.#simulate(word, word + 1);
    this.#nextSlot += this.#pendingCount;
    this.#pendingCount = 0;
    if (this.#nextSlot === 32 * words) this.#nextSlot = 32 * RANDOM_WORDS;
  }

  /** In counting order most inputs are constant within a word. Shuffled, the first words tell most. */
  #enumerate(): void {
    const { values, words } = this, { inputCount } = this.#graph;
    const points = this.#random.shuffle(new Int32Array(32 * words).map((_, point) => point));
    for (let input = 0; input < inputCount; input++) {
      for (let slot = 0; slot < points.length; slot++) {
        values[(input + 1) * words + (slot >> 5)] |= (points[slot] >> input & 1) << slot;
      }
    }
  }

  #simulate(from: number, to: number): void {
    const { fanins } = this.#graph;
    for (const node of this.#graph.topologicalOrder()) {
      simulateAnd(this.values, this.words, node, fanins[2 * node], fanins[2 * node + 1], from, to);
    }
    const free = this.#dontCares;
    if (!free) return;
    free.values.set(this.values.subarray(0, free.aig.firstAnd * this.words));
    free.run(from, to);
    this.outputCare!.forEach((care, output) => {
      for (let word = from; word < to; word++) care[word] = ~free.word(free.aig.outputs[output], word);
    });
  }
}
