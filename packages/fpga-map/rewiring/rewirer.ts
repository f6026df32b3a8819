import type { Random } from "@logos-stream/mbd-core/unstable";
import { Energy } from "./energy.ts";
import type { Graph } from "./graph.ts";
import { addPattern, type Patterns } from "./patterns.ts";
import { type Encodable, Prover } from "./prover.ts";
import { type RowMaker, Signatures } from "./signatures.ts";
import { type Deadlines, Timing } from "./timing.ts";
import { Window } from "./window.ts";

/** How a graph is to be watched while it changes. */
export interface RewirerOptions<F> {
  patterns: Patterns;
  makeRows: RowMaker<F>;
  /** The most gates in a window. */
  windowLimit: number;
  deadlines: Deadlines | undefined;
  random: Random;
}

/** A graph under change with all that is known about it. It makes only the changes that keep its function. */
export class Rewirer<F extends Encodable, G extends Graph<F>> {
  readonly random: Random;
  readonly graph: G;
  readonly window: Window;
  readonly signatures: Signatures<F>;
  readonly energy: Energy;
  readonly timing: Timing | undefined;
  readonly #patterns: Patterns;
  readonly #prover: Prover | undefined;

  constructor(graph: G, { patterns, makeRows, windowLimit, deadlines, random }: RewirerOptions<F>) {
    this.random = random;
    this.graph = graph;
    this.window = new Window(graph, windowLimit);
    this.signatures = new Signatures(graph, this.window, patterns, makeRows);
    this.energy = new Energy(graph);
    this.timing = deadlines && new Timing(graph, deadlines);
    this.#patterns = patterns;
    this.#prover = patterns.pinned && new Prover(graph, this.window);
  }

  /** The work done so far. */
  get work(): number {
    return this.signatures.work + this.window.work + (this.#prover?.work ?? 0) + (this.timing?.work ?? 0);
  }

  /** Whether the patterns are all that there are, so that simulation alone decides. */
  get isExhaustive(): boolean {
    return this.#prover === undefined;
  }

  /** Whether a signal is early enough to feed a gate at `level`. Without deadlines, any is. */
  arrivesBefore(node: number, level: number): boolean {
    return this.timing === undefined || this.timing.levels[node] < level;
  }

  /** Makes a gate the pivot and finds its care patterns. */
  protected setPivot(node: number): void {
    this.window.open(node);
    this.signatures.findCareSet();
  }

  /** Adds a gate for a replacement to use. If none does, it must be released. */
  protected addGate(fanins: readonly number[], gateFunction: F): number {
    const node = this.graph.add(fanins, gateFunction);
    this.#prover?.forget(node);
    this.signatures.simulateNode(node, 0, this.signatures.words);
    return node;
  }

  /**
   * Replaces the pivot by a gate that agrees with it on its care patterns, if that is right on all others too.
   * A counterexample joins the patterns.
   */
  protected replacePivot(fanins: readonly number[], gateFunction: F): boolean {
    const changes = this.signatures.propose(fanins, gateFunction), prover = this.#prover;
    if (prover) {
      const status = changes
        ? prover.findEffect(fanins, gateFunction)
        : prover.findDifference(fanins, gateFunction);
      if (status === "sat") {
        const word = addPattern(this.#patterns, prover.counterexample, this.random);
        this.signatures.refresh(word, word + 1);
      }
      if (status !== "unsat") return false;
    }
    if (changes) this.signatures.adoptProposal();
    this.graph.rewire(this.window.nodes[0], fanins, gateFunction);
    return true;
  }
}
