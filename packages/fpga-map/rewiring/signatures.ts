import type { Graph } from "./graph.ts";
import type { Patterns } from "./patterns.ts";
import type { Window } from "./window.ts";

/** The rows that moves may use as they like. */
const SPARE_ROWS = 2;

/** Rows of bits, one bit per pattern, on which functions of type `F` are simulated. A row is an offset. */
export interface Rows<F> {
  readonly data: Int32Array;
  /** The work of all simulations so far. */
  readonly work: number;
  /** Sets the row that the next simulation reads for a fanin. */
  connect(fanin: number, row: number): void;
  /** Writes the function of the connected rows into the words `from` up to `to` of the row `target`. */
  simulate(gateFunction: F, target: number, from: number, to: number): void;
}

/** Makes `count` rows of `stride` words, of which the first hold the graph's constants. */
export type RowMaker<F> = (count: number, stride: number) => Rows<F>;

/**
 * Every node's values on the patterns. After the nodes' rows come the pivot's care set, the spare rows, a
 * proposal for the pivot, and the window's values with the pivot complemented.
 */
export class Signatures<F = unknown> {
  readonly data: Int32Array;
  /** The most words in a row. */
  readonly stride: number;
  /** The row of the patterns on which the pivot's value matters. */
  readonly care: number;
  readonly #proposal: number;
  readonly #rows: Rows<F>;
  readonly #graph: Graph<F>;
  readonly #window: Window;
  readonly #patterns: Patterns;
  #work = 0;

  constructor(graph: Graph<F>, window: Window, patterns: Patterns, makeRows: RowMaker<F>) {
    this.stride = patterns.stride;
    this.#rows = makeRows(graph.capacity + 2 + SPARE_ROWS + window.limit, this.stride);
    this.data = this.#rows.data;
    this.#graph = graph;
    this.#window = window;
    this.#patterns = patterns;
    this.care = this.row(graph.capacity);
    this.#proposal = this.row(graph.capacity + 1 + SPARE_ROWS);
    this.refresh(0, this.words);
  }

  get work(): number {
    return this.#work + this.#rows.work;
  }

  /** The words in use in each row. */
  get words(): number {
    return this.#patterns.words;
  }

  row(node: number): number {
    return node * this.stride;
  }

  /** One of the rows that moves may use as they like. */
  spareRow(place: number): number {
    return this.care + this.row(1 + place);
  }

  /** Simulates every node on the words `from` up to `to`. */
  refresh(from: number, to: number): void {
    const graph = this.#graph, { values } = this.#patterns;
    for (let input = 0; input < graph.inputCount; input++) {
      for (let word = from; word < to; word++) {
        this.data[this.row(graph.firstInput + input) + word] = values[this.row(input) + word];
      }
    }
    for (let node = graph.firstInput + graph.inputCount; node < graph.firstGate; node++) {
      this.simulateNode(node, from, to);
    }
    for (const node of graph.topologicalOrder()) this.simulateNode(node, from, to);
    this.#work += 30 * graph.gates.length;
  }

  /** Computes a node's row from those of its fanins. */
  simulateNode(node: number, from: number, to: number): void {
    this.simulate(this.#graph.fanins[node], this.#graph.functions[node], this.row(node), from, to);
  }

  /** Writes a function of some nodes into the row `target`. */
  simulate(fanins: readonly number[], gateFunction: F, target: number, from = 0, to = this.words): void {
    for (let k = 0; k < fanins.length; k++) this.#rows.connect(k, this.row(fanins[k]));
    this.#rows.simulate(gateFunction, target, from, to);
  }

  /** Finds the care set of the window's pivot, by complementing it and watching what changes. */
  findCareSet(): void {
    const { data, words } = this, graph = this.#graph, window = this.#window, { nodes } = window;
    const pivot = this.row(nodes[0]), flipped = this.#flipped(0);
    for (let word = 0; word < words; word++) {
      data[flipped + word] = ~data[pivot + word];
      data[this.care + word] = 0;
    }
    for (let place = 0; place < nodes.length; place++) {
      const node = nodes[place];
      if (place > 0) this.#simulateFlipped(node, place);
      if (window.isExposed(node)) this.#observe(place, 0);
      else for (const output of graph.outputsOf[node]) this.#observe(place, graph.dontCares[output]);
    }
  }

  /** Simulates a replacement for the pivot, and returns whether it differs on any pattern. */
  propose(fanins: readonly number[], gateFunction: F): boolean {
    const { data, words } = this, proposal = this.#proposal, pivot = this.row(this.#window.nodes[0]);
    this.simulate(fanins, gateFunction, proposal);
    let changes = 0;
    for (let word = 0; word < words; word++) changes |= data[proposal + word] ^= data[pivot + word];
    this.#work += words;
    return changes !== 0;
  }

  /** Updates the window for the last proposal: where the pivot changes, its nodes take their other values. */
  adoptProposal(): void {
    const { data, words } = this, { nodes } = this.#window, changes = this.#proposal;
    for (let place = 0; place < nodes.length; place++) {
      const row = this.row(nodes[place]), flipped = this.#flipped(place);
      for (let word = 0; word < words; word++) {
        data[row + word] ^= (data[row + word] ^ data[flipped + word]) & data[changes + word];
      }
    }
    this.#work += words * nodes.length;
  }

  #flipped(place: number): number {
    return this.#proposal + (place + 1) * this.stride;
  }

  #simulateFlipped(node: number, place: number): void {
    const fanins = this.#graph.fanins[node];
    for (let k = 0; k < fanins.length; k++) {
      const source = this.#window.placeOf(fanins[k]);
      this.#rows.connect(k, source < 0 ? this.row(fanins[k]) : this.#flipped(source));
    }
    this.#rows.simulate(this.#graph.functions[node], this.#flipped(place), 0, this.words);
    this.#work += 40;
  }

  /** Adds to the care set the patterns on which a node of the window changes and `dontCare` is 0. */
  #observe(place: number, dontCare: number): void {
    const { data, words, care } = this,
      row = this.row(this.#window.nodes[place]),
      flipped = this.#flipped(place);
    const free = this.row(dontCare >> 1), flip = -(dontCare & 1) | 0;
    for (let word = 0; word < words; word++) {
      data[care + word] |= (data[row + word] ^ data[flipped + word]) & ~(data[free + word] ^ flip);
    }
    this.#work += words;
  }
}
