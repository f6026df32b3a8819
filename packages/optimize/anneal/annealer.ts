import { type Aig, simulateAnd } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Editor } from "../graph/editor.ts";
import { Graph, NIL } from "../graph/graph.ts";
import { NodeSet } from "../graph/node_set.ts";
import { MAX_GATES } from "../graph/patch.ts";
import { Resubstitution } from "../moves/resubstitution.ts";
import { Rewriting } from "../moves/rewriting.ts";
import { MAX_REGION, Observability } from "./observability.ts";
import { PatchProver, SCRATCH_NODES } from "./patch_prover.ts";
import { Patterns } from "./patterns.ts";

const DIVISORS = 100;
const FANOUTS = 12;
const REGION = 30;
const PROOF_WORK = 3000;
const REWRITE_SHARE = 0.1;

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

  constructor(aig: Aig, sharedCost: number, random: Random, dontCares?: Aig) {
    const graph = this.graph = new Graph(aig);
    const limit = this.#nodeLimit = graph.size + (graph.andCount >> 1) + 3 * MAX_GATES;
    graph.reserve(limit + SCRATCH_NODES - graph.size);
    this.#random = random;
    this.#editor = new Editor(graph, sharedCost, random);
    this.#patterns = new Patterns(graph, limit + MAX_REGION, random, dontCares);
    this.#observability = new Observability(graph, this.#patterns, limit);
    this.#prover = new PatchProver(graph, limit);
    this.#resubstitution = new Resubstitution(this.#editor, this.#patterns, this.#divisors, random);
    this.#rewriting = new Rewriting(this.#editor);
  }

  /** Tries a move at each node. One that adds `k` to the cost is allowed with probability `uphill ** k`. */
  sweep(uphill: number, budget: Budget): void {
    const { graph } = this;
    this.#patterns.flush();
    for (const node of this.#random.shuffle(graph.topologicalOrder())) {
      if (!graph.isAnd(node)) continue;
      if (graph.firstAnd + graph.andCount + MAX_GATES > this.#nodeLimit) return;
      let maxChange = 0;
      while (this.#random.fraction() < uphill) maxChange++;
      if (!budget.spend(this.#move(node, maxChange))) return;
    }
  }

  /** Returns the work done. */
  #move(node: number, maxChange: number): number {
    const editor = this.#editor, observability = this.#observability, { justifier } = this.#prover;
    const workBefore = 4 * justifier.work + 40 * editor.offers;
    editor.open(node, maxChange);
    const rewrites = editor.freed.size > 1 && this.#random.fraction() < REWRITE_SHARE;
    if (rewrites) this.#rewriting.offer(node);
    else {
      observability.analyze(node, this.#patterns.exhaustive ? MAX_REGION : REGION);
      this.#collectDivisors();
      this.#resubstitution.offer(node, observability.care);
    }
    editor.close();
    if (editor.found && (rewrites || this.#holds())) this.#apply(!rewrites);
    const { fanoutCone, region, exits } = observability;
    const analysis = rewrites
      ? 500
      : 6 * fanoutCone.size + (region.size + exits.size + 4) * (this.#patterns.words + 16) +
        12 * this.#divisors.size;
    return analysis + 2 * this.#resubstitution.takeWork() + 4 * justifier.work + 40 * editor.offers -
      workBefore;
  }

  /** The nodes nearest to the analysed one, through fanins and fanouts alike, that do not depend on it. */
  #collectDivisors(): void {
    const { fanins, firstFanout, nextFanout, firstAnd } = this.graph, divisors = this.#divisors;
    const { fanoutCone, region } = this.#observability;
    divisors.clear();
    for (let k = 0; k < Math.min(region.size, 8); k++) {
      for (let edge = 2 * region.nodes[k]; edge <= 2 * region.nodes[k] + 1; edge++) {
        if (!fanoutCone.has(fanins[edge] >> 1)) divisors.add(fanins[edge] >> 1);
      }
    }
    const limit = this.#random.fraction() < 0.1 ? 8 * DIVISORS : DIVISORS;
    for (let below = 0, beside = 0; beside < divisors.size && divisors.size < limit; beside++) {
      for (; below < divisors.size && below <= beside * 2 + 4; below++) {
        const divisor = divisors.nodes[below];
        if (divisor < firstAnd) continue;
        divisors.add(fanins[2 * divisor] >> 1);
        divisors.add(fanins[2 * divisor + 1] >> 1);
      }
      let edge = firstFanout[divisors.nodes[beside]];
      for (
        let tries = 0;
        edge !== NIL && tries < (limit > DIVISORS ? 1000 : FANOUTS);
        edge = nextFanout[edge], tries++
      ) {
        if (edge >> 1 >= firstAnd && !fanoutCone.has(edge >> 1)) divisors.add(edge >> 1);
      }
    }
  }

  #holds(): boolean {
    if (this.#patterns.exhaustive) return true;
    const status = this.#prover.refute(this.#editor.best, this.#observability, PROOF_WORK);
    if (status === "sat") this.#patterns.learn(this.#prover.justifier.values);
    return status === "unsat";
  }

  #apply(mayDiffer: boolean): void {
    const editor = this.#editor, literal = editor.build(), { fanins } = this.graph;
    const { values, words } = this.#patterns;
    for (let gate = 0; gate < editor.best.gates; gate++) {
      const node = editor.gateLiterals[gate] >> 1;
      if (this.graph.isAnd(node)) simulateAnd(values, words, node, fanins[2 * node], fanins[2 * node + 1]);
    }
    if (mayDiffer) this.#observability.adopt(literal);
    editor.commit(literal);
  }
}
