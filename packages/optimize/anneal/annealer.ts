import { type Aig, simulateAnd } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Editor } from "../graph/editor.ts";
import { Graph } from "../graph/graph.ts";
import { NodeSet } from "../graph/node_set.ts";
import { MAX_GATES } from "../graph/patch.ts";
import { MAX_STEPS, Resubstitution } from "../moves/resubstitution.ts";
import { Rewiring } from "../moves/rewiring.ts";
import { Rewriting } from "../moves/rewriting.ts";
import { collectNeighbours } from "./neighbours.ts";
import { MAX_REGION, Observability } from "./observability.ts";
import { PatchProver } from "./patch_prover.ts";
import { Patterns } from "./patterns.ts";

/** Many cheap moves do more than a few thorough ones, so a move starts this narrow and only may widen. */
const FEWEST_DIVISORS = 16, MOST_DIVISORS = 1024;
/** The divisors among which rewiring looks for an input to add. */
const WIRE_DIVISORS = 256;
/** The share of moves that rewrite. */
const REWRITE_SHARE = 0.3;
/** Nodes through which a change is followed where a proof is needed; a larger region makes proofs fail. */
const PROVEN_REGION = 12;
/** The steps after which a proof is given up. */
const PROOF_WORK = 3000;
/** The measured cost of the parts of a move, in units of about one operation on a word. */
const WORK = {
  move: 300,
  rewrite: 1200,
  offer: 40,
  proofStep: 4,
  coneNode: 6,
  regionNode: 16,
  divisor: 12,
  word: 2,
};

/** How far a resubstitution looks. */
export interface Breadth {
  /** The chance that the divisors are doubled once more. */
  widening: number;
  /** The share of resubstitutions that may build more than two gates. */
  deepShare: number;
}

/** Best where there is little work per node. */
const NARROW: Breadth = { widening: 0.3, deepShare: 0.25 };

/** A random walk over the graphs that implement one function, by resubstitution, rewriting and rewiring. */
export class Annealer {
  readonly graph: Graph;
  readonly #random: Random;
  readonly #nodeLimit: number;
  readonly #editor: Editor;
  readonly #patterns: Patterns;
  readonly #observability: Observability;
  readonly #prover: PatchProver;
  readonly #resubstitution: Resubstitution;
  readonly #rewriting: Rewriting;
  readonly #rewiring: Rewiring;
  readonly #breadth: Breadth;
  readonly #divisors = new NodeSet();

  /** See {@linkcode Editor} for `sharedCost`. */
  constructor(aig: Aig, sharedCost: number, random: Random, dontCares?: Aig, breadth = NARROW) {
    const graph = this.graph = new Graph(aig);
    const limit = this.#nodeLimit = graph.size + (graph.andCount >> 1) + 3 * MAX_GATES;
    this.#random = random;
    this.#breadth = breadth;
    this.#editor = new Editor(graph, sharedCost, random);
    this.#patterns = new Patterns(graph, limit + MAX_REGION, random, dontCares);
    this.#observability = new Observability(graph, this.#patterns, limit);
    this.#prover = new PatchProver(graph, limit, dontCares);
    this.#resubstitution = new Resubstitution(this.#editor, this.#patterns, this.#divisors, random);
    this.#rewriting = new Rewriting(this.#editor);
    this.#rewiring = new Rewiring(this.#editor, this.#patterns, random);
  }

  /**
   * Tries a move at each node. One that adds `k` to the cost is allowed with probability `uphill ** k`.
   * Returns false once the budget or the graph's room has run out.
   */
  sweep(uphill: number, budget: Budget): boolean {
    const { graph } = this, editor = this.#editor;
    this.#patterns.flush();
    for (const node of this.#random.shuffle(graph.topologicalOrder())) {
      if (!graph.isAnd(node)) continue;
      const room = this.#room;
      if (room < MAX_GATES) return false;
      let maxChange = 0;
      while (room > 2 * MAX_GATES && this.#random.fraction() < uphill) maxChange++;
      editor.open(node, maxChange);
      const rewrites = editor.freed.size > 1 && this.#random.fraction() < REWRITE_SHARE;
      const work = rewrites ? this.#rewrite(node) : this.#resubstitute(node);
      if (!this.#charge(work, budget)) return false;
    }
    return graph.andCount > 0;
  }

  /**
   * Adds a redundant input to about `share` of the gates, and then removes every input that has become
   * redundant, sparing the new ones. A sweep should follow.
   */
  rewire(share: number, budget: Budget): void {
    const { graph } = this;
    const editor = this.#editor;
    const { care } = this.#observability;
    const added = new Int32Array(this.#nodeLimit).fill(-1);
    this.#patterns.flush();
    for (const node of this.#random.shuffle(graph.topologicalOrder())) {
      if (!graph.isAnd(node) || this.#room <= 2 * MAX_GATES || this.#random.fraction() >= share) continue;
      editor.open(node, 1);
      const work = this.#observe(node) + this.#collectDivisors(WIRE_DIVISORS);
      const literal = this.#rewiring.offerAddition(node, care, this.#divisors);
      if (this.#settle()) added[editor.gateLiterals[0] >> 1] = literal;
      if (!this.#charge(work, budget)) return;
    }
    for (const node of this.#random.shuffle(graph.topologicalOrder())) {
      if (!graph.isAnd(node)) continue;
      editor.open(node, 0);
      const work = this.#observe(node);
      this.#rewiring.offerRemovals(node, care, added[node]);
      this.#settle();
      if (!this.#charge(work, budget)) return;
    }
  }

  /** How many more nodes the graph may have. */
  get #room(): number {
    return this.#nodeLimit - this.graph.firstAnd - this.graph.andCount;
  }

  /** Spends the work of a move, with that of its proofs and offers. */
  #charge(work: number, budget: Budget): boolean {
    const { justifier } = this.#prover;
    const total = WORK.move + work + WORK.proofStep * justifier.work + WORK.offer * this.#editor.offers;
    justifier.work = this.#editor.offers = 0;
    return budget.spend(total);
  }

  #rewrite(node: number): number {
    this.#rewriting.offer(node);
    this.#editor.close();
    if (this.#editor.found) this.#editor.commit(this.#build());
    return WORK.rewrite;
  }

  #resubstitute(node: number): number {
    const random = this.#random;
    let limit = FEWEST_DIVISORS;
    while (limit < MOST_DIVISORS && random.fraction() < this.#breadth.widening) limit *= 2;
    const work = this.#observe(node) + this.#collectDivisors(limit);
    const steps = random.fraction() < this.#breadth.deepShare ? MAX_STEPS : 1;
    this.#resubstitution.offer(node, this.#observability.care, steps);
    this.#settle();
    return work + WORK.word * this.#resubstitution.takeWork();
  }

  /** Finds the patterns on which a node matters, and returns the work. */
  #observe(node: number): number {
    const { exhaustive, words } = this.#patterns;
    const { fanoutCone, region, exits } = this.#observability;
    this.#observability.analyze(node, exhaustive ? MAX_REGION : PROVEN_REGION);
    return WORK.coneNode * fanoutCone.size + (region.size + exits.size + 4) * (words + WORK.regionNode);
  }

  #collectDivisors(limit: number): number {
    collectNeighbours(this.graph, this.#observability, limit, this.#divisors);
    return WORK.divisor * this.#divisors.size;
  }

  /** Closes the editor, and applies its best patch if that holds on every pattern. */
  #settle(): boolean {
    const editor = this.#editor;
    editor.close();
    if (!editor.found || !(this.#patterns.exhaustive || this.#isProven())) return false;
    const literal = this.#build();
    this.#observability.adopt(literal);
    editor.commit(literal);
    return true;
  }

  #isProven(): boolean {
    const status = this.#prover.refute(this.#editor.best, this.#observability, PROOF_WORK);
    if (status === "sat") this.#patterns.learn(this.#prover.justifier.values);
    return status === "unsat";
  }

  /** Adds the best patch to the graph, with the values of its gates. */
  #build(): number {
    const editor = this.#editor, literal = editor.build(), { fanins } = this.graph;
    const { values, words } = this.#patterns;
    for (let gate = 0; gate < editor.best.gates; gate++) {
      const node = editor.gateLiterals[gate] >> 1;
      if (this.graph.isAnd(node)) simulateAnd(values, words, node, fanins[2 * node], fanins[2 * node + 1]);
    }
    return literal;
  }
}
