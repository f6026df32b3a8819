import { lowestBit, variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Graph } from "../graph.ts";
import { FIRST_INPUT, PIN_BITS } from "../netlist.ts";
import type { Window } from "../window.ts";
import { nodeSetWords, PatternIndex } from "./pattern_index.ts";
import { addDifferences, claimRows, keepDifferences, selectRows, VECTOR_WORDS } from "./rows.ts";
import { MAX_SAMPLE_WORDS, Sample } from "./sample.ts";
import { maxSteps, Simulator } from "./simulator.ts";

/** A spare row holds at least a table of 12 variables. */
const MIN_SPARE_WORDS = 128;
/** Counterexamples wait to be simulated until there is one for so many gates. */
const GATES_PER_COUNTEREXAMPLE = 40;
/** The work of one operation on a row besides its words, and of putting one gate in order. */
const ROW_WORK = 12;
const ORDER_WORK = 40;

/** Options for {@linkcode Signatures}. */
export interface SignatureOptions {
  /** Whether to simulate every pattern, rather than a sample that counterexamples join. */
  exhaustive: boolean;
  /** The most fanins of a gate that will be added. */
  maxFanins: number;
  /** How many rows `reserve` can give. */
  spareRows: number;
  random: Random;
}

/** Every node's values on some input patterns. A thread has one set of signatures at a time. */
export class Signatures {
  readonly data: Int32Array;
  /** The words in use in each row. */
  words: number;
  /** The words that a row from `reserve` has room for. */
  readonly spareWords: number;
  /** The row of the patterns on which the pivot's value matters. */
  readonly care: number;
  /** The words in a row with one bit for each input and gate. */
  readonly setWords: number;
  readonly simulator: Simulator;
  readonly #graph: Graph;
  readonly #window: Window;
  readonly #random: Random;
  readonly #stride: number;
  readonly #free: number[] = [];
  readonly #sample: Sample | undefined;
  readonly #index: PatternIndex | undefined;
  /** Per free node, its input of the sample. */
  readonly #positions: Int32Array;
  /** How many counterexamples the rows do not have yet. */
  #waiting = 0;
  #nextSpare: number;
  readonly #proposal: number;
  readonly #changes: number;
  /** The first of the window's rows with the pivot complemented. */
  readonly #flipped: number;
  #work = 0;

  constructor(graph: Graph, window: Window, { exhaustive, maxFanins, spareRows, random }: SignatureOptions) {
    this.#graph = graph;
    this.#window = window;
    this.#random = random;
    this.#positions = new Int32Array(graph.firstScratch);
    graph.isFree.forEach((isFree, node) => isFree && (this.#positions[node] = this.#free.push(node) - 1));
    this.#sample = exhaustive ? undefined : new Sample(this.#free.length, random);
    this.words = this.#sample?.words ?? Math.max(VECTOR_WORDS, wordCount(this.#free.length));
    this.setWords = nodeSetWords(graph.gateLimit);
    // The padding keeps rows from falling on the same cache lines.
    this.#stride = (exhaustive ? this.words : MAX_SAMPLE_WORDS) + VECTOR_WORDS;
    this.spareWords = Math.max(this.#stride, MIN_SPARE_WORDS + VECTOR_WORDS, this.setWords);
    const steps = maxSteps(graph.faninCounts.reduce((most, count) => Math.max(most, count), maxFanins));
    this.#nextSpare = graph.firstScratch * this.#stride;
    const indexStart = this.#nextSpare + (4 + steps + window.nodes.length + spareRows) * this.spareWords;
    this.data = claimRows(indexStart + (exhaustive ? 0 : 32 * MAX_SAMPLE_WORDS * this.setWords));
    this.data.fill(-1, this.row(1), this.row(FIRST_INPUT));
    this.care = this.reserve(1);
    this.#proposal = this.reserve(1);
    this.#changes = this.reserve(1);
    this.#flipped = this.reserve(window.nodes.length);
    this.simulator = new Simulator(
      graph,
      this.reserve(1),
      Array.from({ length: steps }, () => this.reserve(1)),
    );
    this.#index = exhaustive ? undefined : new PatternIndex(this.data, indexStart, graph.gateLimit);
    this.#refresh();
  }

  get work(): number {
    return this.#work + this.simulator.work + (this.#index?.work ?? 0) + (this.#sample?.work ?? 0);
  }

  /** The work of one operation along the rows. */
  get rowWork(): number {
    return ROW_WORK + (this.words >> 2);
  }

  row(node: number): number {
    return node * this.#stride;
  }

  /** A random pattern of the row `set` on which the row `values` differs from `flip`. There must be one. */
  drawPattern(set: number, values: number, flip: number): number {
    const { data, words } = this;
    const chance = this.#random.word();
    let word = (chance >>> 16) * words >>> 16;
    let patterns = 0;
    let steps = 0;
    for (; patterns === 0; steps++) {
      word = word === 0 ? words - 1 : word - 1;
      patterns = data[set + word] & (data[values + word] ^ flip);
    }
    this.#work += 15 + 2 * steps;
    return 32 * word + lowestBit(patterns & -1 << chance || patterns);
  }

  /** The first of `count` rows, `spareWords` apart, that are the caller's to use. */
  reserve(count: number): number {
    const first = this.#nextSpare;
    this.#nextSpare += count * this.spareWords;
    return first;
  }

  /** Writes the function of a node, which may be a scratch node, into the row `target`. */
  simulate(node: number, target: number): void {
    const { fanins, faninCounts } = this.#graph;
    const { pins } = this.simulator;
    for (let k = 0; k < faninCounts[node]; k++) pins[k] = this.row(fanins[node << PIN_BITS | k]);
    this.simulator.simulate(node, target, this.words);
  }

  /** Gives a new gate its row. */
  admit(node: number): void {
    this.simulate(node, this.#proposal);
    this.#store(node, this.#proposal);
  }

  /** Finds the care set of the window's pivot, by complementing it and watching what changes. */
  findCareSet(): void {
    const { care, words } = this;
    const graph = this.#graph;
    const window = this.#window;
    const isExposed = window.isExposed(window.pivot);
    selectRows(care, 0, 0, 0, isExposed ? -1 : 0, 0, words);
    this.#work += this.rowWork * (1 + window.size);
    if (isExposed) return;
    selectRows(this.#flipped, 0, this.row(window.pivot), 0, -1, 0, words);
    for (let place = 0; place < window.size; place++) {
      const node = window.nodes[place];
      const flipped = this.#flipped + place * this.spareWords;
      if (place > 0) this.#simulateFlipped(node, flipped);
      const outputs = graph.outputsOf[node];
      if (window.isExposed(node)) addDifferences(care, this.row(node), flipped, 0, words);
      else {
        for (let k = 0; k < outputs.length; k++) {
          addDifferences(care, this.row(node), flipped, this.row(graph.dontCares[outputs[k]]), words);
        }
      }
    }
  }

  /** Simulates a scratch node in the pivot's place, and returns whether it agrees on all the care patterns. */
  propose(node: number): boolean {
    this.simulate(node, this.#proposal);
    this.#work += this.rowWork;
    return keepDifferences(
      this.#changes,
      this.care,
      this.#proposal,
      this.row(this.#window.pivot),
      this.words,
    ) === 0;
  }

  /** Updates the window for the last proposal: where the pivot changes, its nodes take their other values. */
  adoptProposal(): void {
    const { words } = this;
    const window = this.#window;
    if (keepDifferences(this.#changes, this.row(1), this.#proposal, this.row(window.pivot), words) === 0) {
      return;
    }
    for (let place = 0; place < window.size; place++) {
      const node = window.nodes[place];
      if (window.isExposed(node)) continue;
      selectRows(
        this.#proposal,
        this.#changes,
        this.row(node),
        this.#flipped + place * this.spareWords,
        0,
        0,
        words,
      );
      this.#store(node, this.#proposal);
    }
  }

  /** Of the set of nodes in the row `source`, puts into `target` those that tell two patterns apart, if any. */
  keepDistinguishing(target: number, source: number, first: number, second: number): boolean {
    const { data, setWords } = this;
    const index = this.#index;
    this.#work += 2 * ROW_WORK + (setWords >> 1);
    if (index) return keepDifferences(target, source, index.row(first), index.row(second), setWords) === 1;
    let any = 0;
    for (let word = 0; word < setWords; word++) {
      let kept = 0;
      for (let rest = data[source + word]; rest !== 0; rest &= rest - 1) {
        const row = this.row(32 * word + lowestBit(rest));
        kept |= rest & -rest &
          0 - ((data[row + (first >> 5)] >> first ^ data[row + (second >> 5)] >> second) & 1);
        this.#work += 4;
      }
      any |= data[target + word] = kept;
    }
    return any !== 0;
  }

  /** Takes in values of free nodes, each as twice the node plus its value. The window's care set is stale afterwards. */
  addCounterexample(literals: readonly number[]): void {
    this.#sample!.add(literals.map((literal) => 2 * this.#positions[literal >> 1] + (literal & 1)));
    if (++this.#waiting * GATES_PER_COUNTEREXAMPLE >= this.#graph.firstScratch) this.#refresh();
  }

  #refresh(): void {
    const { data } = this;
    const graph = this.#graph;
    const sample = this.#sample;
    const proposal = this.#proposal;
    this.#waiting = 0;
    this.words = sample?.words ?? this.words;
    for (let position = 0; position < this.#free.length; position++) {
      for (let word = 0; word < this.words; word++) {
        data[proposal + word] = sample
          ? sample.values[position * MAX_SAMPLE_WORDS + word]
          : variableWord(position, word);
      }
      if (graph.isFree[this.#free[position]]) this.#store(this.#free[position], proposal);
    }
    for (const node of graph.fixedGates) this.admit(node);
    for (const node of graph.topologicalOrder()) if (graph.isFree[node] === 0) this.admit(node);
    this.#work += ORDER_WORK * graph.firstScratch + this.words * this.#free.length;
  }

  #store(node: number, source: number): void {
    if (node < this.#graph.gateLimit) this.#index?.change(node, this.row(node), source, this.words);
    selectRows(this.row(node), 0, source, 0, 0, 0, this.words);
    this.#work += 2 * this.rowWork;
  }

  #simulateFlipped(node: number, target: number): void {
    const { fanins, faninCounts } = this.#graph;
    const { pins } = this.simulator;
    for (let k = 0; k < faninCounts[node]; k++) {
      const fanin = fanins[node << PIN_BITS | k];
      const place = this.#window.placeOf(fanin);
      pins[k] = place < 0 ? this.row(fanin) : this.#flipped + place * this.spareWords;
    }
    this.simulator.simulate(node, target, this.words);
  }
}
