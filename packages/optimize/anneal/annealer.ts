import { type Aig, simulateAnd } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Editor } from "../graph/editor.ts";
import { Graph } from "../graph/graph.ts";
import { NodeSet } from "../graph/node_set.ts";
import { MAX_GATES } from "../graph/patch.ts";
import { MAX_STEPS, Resubstitution } from "../moves/resubstitution.ts";
import { Rewriting } from "../moves/rewriting.ts";
import { collectNeighbours } from "./neighbours.ts";
import { MAX_REGION, Observability } from "./observability.ts";
import { PatchProver } from "./patch_prover.ts";
import { Patterns } from "./patterns.ts";

/** Many cheap moves do more than a few thorough ones, so a move starts this narrow and only may widen. */
const FEWEST_DIVISORS = 16, MOST_DIVISORS = 1024;
/** The chance that the divisors are doubled once more. */
const WIDENING = 0.3;
/** The share of resubstitutions that may build more than two gates. */
const DEEP_SHARE = 0.25;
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

/** A random walk over the graphs that implement one function, by resubstitution and rewriting. */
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
  readonly #divisors = new NodeSet();

  /** See {@linkcode Editor} for `sharedCost`. */
  constructor(aig: Aig, sharedCost: number, random: Random, dontCares?: Aig) {
    const graph = this.graph = new Graph(aig);
    const limit = this.#nodeLimit = graph.size + (graph.andCount >> 1) + 3 * MAX_GATES;
    this.#random = random;
    this.#editor = new Editor(graph, sharedCost, random);
    this.#patterns = new Patterns(graph, limit + MAX_REGION, random, dontCares);
    this.#observability = new Observability(graph, this.#patterns, limit);
    this.#prover = new PatchProver(graph, limit, dontCares);
    this.#resubstitution = new Resubstitution(this.#editor, this.#patterns, this.#divisors, random);
    this.#rewriting = new Rewriting(this.#editor);
  }

  /**
   * Tries a move at each node. One that adds `k` to the cost is allowed with probability `uphill ** k`.
   * Returns false once the budget or the graph's room has run out.
   */
  sweep(uphill: number, budget: Budget): boolean {
    const { graph } = this, editor = this.#editor, { justifier } = this.#prover;
    this.#patterns.flush();
    for (const node of this.#random.shuffle(graph.topologicalOrder())) {
      if (!graph.isAnd(node)) continue;
      const room = this.#nodeLimit - graph.firstAnd - graph.andCount;
      if (room < MAX_GATES) return false;
      let maxChange = 0;
      while (room > 2 * MAX_GATES && this.#random.fraction() < uphill) maxChange++;
      justifier.work = editor.offers = 0;
      editor.open(node, maxChange);
      const rewrites = editor.freed.size > 1 && this.#random.fraction() < REWRITE_SHARE;
      const work = rewrites ? this.#rewrite(node) : this.#resubstitute(node);
      if (!budget.spend(WORK.move + work + WORK.proofStep * justifier.work + WORK.offer * editor.offers)) {
        return false;
      }
    }
    return graph.andCount > 0;
  }

  #rewrite(node: number): number {
    this.#rewriting.offer(node);
    this.#editor.close();
    if (this.#editor.found) this.#editor.commit(this.#build());
    return WORK.rewrite;
  }

  #resubstitute(node: number): number {
    const editor = this.#editor, observability = this.#observability, random = this.#random;
    const { exhaustive, words } = this.#patterns, { fanoutCone, region, exits, care } = observability;
    let limit = FEWEST_DIVISORS;
    while (limit < MOST_DIVISORS && random.fraction() < WIDENING) limit *= 2;
    observability.analyze(node, exhaustive ? MAX_REGION : PROVEN_REGION);
    collectNeighbours(this.graph, observability, limit, this.#divisors);
    this.#resubstitution.offer(node, care, random.fraction() < DEEP_SHARE ? MAX_STEPS : 1);
    editor.close();
    if (editor.found && (exhaustive || this.#isProven())) {
      const literal = this.#build();
      observability.adopt(literal);
      editor.commit(literal);
    }
    return WORK.coneNode * fanoutCone.size + (region.size + exits.size + 4) * (words + WORK.regionNode) +
      WORK.divisor * this.#divisors.size + WORK.word * this.#resubstitution.takeWork();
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
