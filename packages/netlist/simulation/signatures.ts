import { lowestBit, variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Graph } from "../graph.ts";
import { FIRST_INPUT, nodeCount, PIN_BITS } from "../netlist.ts";
import type { Window } from "../window.ts";
import { nodeSetWords, PatternIndex } from "./pattern_index.ts";
import { addDifferences, claimRows, keepDifferences, selectRows, VECTOR_WORDS } from "./rows.ts";
import { Sample } from "./sample.ts";
import { maxSteps, Simulator } from "./simulator.ts";

/** A sample starts with this many words, of which counterexamples never replace any, and grows to at most that many. */
const FIRST_WORDS = 12;
const MAX_WORDS = 96;
/** A spare row holds at least a table of 12 variables. */
const MIN_SPARE_WORDS = 128;
/** Counterexamples wait to be simulated until there is one for so many gates. */
const GATES_PER_COUNTEREXAMPLE = 100;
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
  readonly #stride: number;
  readonly #free: number[] = [];
  readonly #sample: Sample | undefined;
  readonly #index: PatternIndex | undefined;
  /** Where the sample's vector goes in each row, and how many of its counterexamples are not there yet. */
  #sampleWord = 0;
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
    graph.isFree.forEach((isFree, node) => isFree && this.#free.push(node));
    this.words = exhaustive ? Math.max(VECTOR_WORDS, wordCount(this.#free.length)) : FIRST_WORDS;
    this.setWords = nodeSetWords(graph.gateLimit);
    // The padding keeps rows from falling on the same cache lines.
    this.#stride = (exhaustive ? this.words : MAX_WORDS) + VECTOR_WORDS;
    this.spareWords = Math.max(this.#stride, MIN_SPARE_WORDS + VECTOR_WORDS, this.setWords);
    const steps = maxSteps(graph.faninCounts.reduce((most, count) => Math.max(most, count), maxFanins));
    this.#nextSpare = graph.firstScratch * this.#stride;
    const indexStart = this.#nextSpare + (3 + steps + window.nodes.length + spareRows) * this.spareWords;
    this.data = claimRows(indexStart + (exhaustive ? 0 : 32 * MAX_WORDS * this.setWords));
    this.data.fill(-1, this.row(1), this.row(FIRST_INPUT));
    this.care = this.reserve(1);
    this.#proposal = this.reserve(1);
    this.#changes = this.reserve(1);
    this.#flipped = this.reserve(window.nodes.length);
    this.simulator = new Simulator(graph, Array.from({ length: steps }, () => this.reserve(1)));
    this.#sample = exhaustive ? undefined : new Sample(this.#free, nodeCount(graph), random);
    this.#index = exhaustive ? undefined : new PatternIndex(this.data, indexStart, graph.gateLimit);
    for (let word = 0; word < this.words; word += VECTOR_WORDS) {
      this.#sample?.draw();
      this.#loadInputs(word);
    }
    this.#refresh(0, this.words);
    this.#sampleWord = this.words;
    this.#sample?.draw();
  }

  get work(): number {
    return this.#work + this.simulator.work + (this.#index?.work ?? 0);
  }

  /** The work of one operation along the rows. */
  get rowWork(): number {
    return ROW_WORK + (this.words >> 2);
  }

  row(node: number): number {
    return node * this.#stride;
  }

  /** The first of `count` rows, `spareWords` apart, that are the caller's to use. */
  reserve(count: number): number {
    const first = this.#nextSpare;
    this.#nextSpare += count * this.spareWords;
    return first;
  }

  /** Writes the function of a node, which may be a scratch node, into the row `target`. */
  simulate(node: number, target: number, from = 0, words = this.words): void {
    const { fanins, faninCounts } = this.#graph;
    const { pins } = this.simulator;
    for (let k = 0; k < faninCounts[node]; k++) pins[k] = this.row(fanins[node << PIN_BITS | k]) + from;
    this.simulator.simulate(node, target + from, words);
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

  /** Takes in a counterexample, as `Sample.add` does. The window's care set is stale afterwards. */
  addCounterexample(literals: readonly number[]): void {
    const sample = this.#sample!;
    if (!sample.add(literals)) {
      if (this.#waiting > 0) this.#flush();
      this.#sampleWord = this.#sampleWord + VECTOR_WORDS < MAX_WORDS
        ? this.#sampleWord + VECTOR_WORDS
        : FIRST_WORDS;
      sample.draw();
      sample.add(literals);
      this.#work += 30 * this.#free.length;
    }
    this.#waiting++;
    if (this.#waiting * GATES_PER_COUNTEREXAMPLE >= this.#graph.firstScratch) this.#flush();
  }

  #flush(): void {
    this.#waiting = 0;
    this.words = Math.max(this.words, this.#sampleWord + VECTOR_WORDS);
    this.#loadInputs(this.#sampleWord);
    this.#refresh(this.#sampleWord, VECTOR_WORDS);
  }

  #loadInputs(from: number): void {
    const values = this.#sample?.values;
    this.#free.forEach((node, position) => {
      for (let k = 0; k < VECTOR_WORDS; k++) {
        this.data[this.row(node) + from + k] = values
          ? values[node * VECTOR_WORDS + k]
          : variableWord(position, from + k);
      }
    });
  }

  #refresh(from: number, words: number): void {
    const graph = this.#graph;
    for (const node of graph.fixedGates) this.simulate(node, this.row(node), from, words);
    for (const node of graph.topologicalOrder()) {
      if (graph.isFree[node] === 0) this.simulate(node, this.row(node), from, words);
    }
    for (let word = from; word < from + words; word++) this.#index?.load(word, this.#stride);
    this.#work += ORDER_WORK * graph.firstScratch;
  }

  #store(node: number, source: number): void {
    this.#index?.change(node, this.row(node), source, this.words);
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
