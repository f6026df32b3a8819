import { type Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Aig } from "./aig.ts";
import { AigSolver } from "./aig_solver.ts";
import { CandidateClasses } from "./candidate_classes.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { mapLiteral, referenceCounts } from "./structure.ts";
import { WindowProver } from "./window_prover.ts";

/** Once a window would grow by this share of the graph, whole cones cost little more. */
const WINDOW_SHARE = 1 / 24;
/** A doubtful pair, from a crowded class, gets a window that grows by at most this many gates at a step. */
const WINDOW_GATES = 500;
/** In a crowded class, a node is tried against the first few classmates among this many of its neighbours. */
const NEIGHBOURS = 400, NEIGHBOUR_TRIES = 3;
/** Questions about whole cones wait while more than this share of the budget, pro rata, is gone. */
const CONE_SHARE = 0.7;
/** The share of the budget that they may take in advance. */
const CONE_ADVANCE = 0.1;
/** Those about a crowded class are seldom answered, so they wait while this part of the share went unanswered. */
const WASTE_SHARE = 0.1;

/** Options for {@linkcode sweepAig}. */
export interface SweepOptions {
  /** Is charged the solver's work and the nodes simulated. Once it runs out, nodes are only hashed. */
  budget: Budget;
  /**
   * The most conflicts to spend on one pair of nodes.
   *
   * @default {100}
   */
  conflicts?: number;
  random?: Random;
  /**
   * Whether to pass over nodes with one reader. Such a node inside a LUT may equal another for reasons far
   * away, and merging it would take away the nearby reason why the LUT equals its original.
   */
  sharedOnly?: boolean;
  /** Nodes below this one are tried only in windows, which saves the questions about whole cones for the rest. */
  conesFrom?: number;
}

/** What {@linkcode sweepAig} returns. */
export interface Swept {
  /** Has the same outputs. It keeps the nodes that fell out of use, until `pruneAig`. */
  aig: Aig;
  /** Per node of the source, its literal in `aig`. Nodes that were proven equal share a node. */
  images: Int32Array;
}

/** Copies a graph node by node, and replaces each node by an earlier one that it is proven to equal. */
class Sweeper {
  readonly aig: Aig;
  readonly images: Int32Array;
  readonly #source: Aig;
  readonly #limits: { budget: Budget; conflicts: number };
  readonly #random: Random;
  readonly #references: Int32Array | undefined;
  readonly #work: number;
  readonly #conesFrom: number;
  /** The work of the questions about whole cones that got no answer. */
  #wasted = 0;
  readonly #classes: CandidateClasses;
  readonly #solver: AigSolver;
  readonly #windows: WindowProver;
  readonly #neighbourhood: Neighbourhood;
  /** Per node of the result, the literal that it was proven to equal, which is at first its own. */
  readonly #merged: Int32Array;
  /** Per node of the result, the node of the source that it was made for. */
  readonly #origins: Int32Array;

  constructor(source: Aig, options: SweepOptions) {
    const { budget, conflicts = 100, random = new Random(1), sharedOnly, conesFrom = 0 } = options;
    const aig = this.aig = new Aig(source.inputCount, source.andCount);
    this.images = new Int32Array(source.size);
    this.images.set(aig.inputs(), 1);
    this.#source = source;
    this.#references = sharedOnly ? referenceCounts(source) : undefined;
    this.#limits = { budget, conflicts };
    this.#random = random;
    this.#work = budget.remaining;
    this.#conesFrom = conesFrom;
    this.#classes = new CandidateClasses(source);
    budget.spend(this.#classes.simulate(random) * (source.size >> 2));
    this.#solver = new AigSolver(aig);
    this.#windows = new WindowProver(aig, source.size);
    this.#neighbourhood = new Neighbourhood(aig, source.size);
    this.#merged = this.images.map((_, node) => 2 * node);
    this.#origins = new Int32Array(source.size);
  }

  /** Gives a node its image, once its fanins have theirs. */
  copy(node: number): void {
    const { aig, images } = this, source = this.#source, fresh = aig.size;
    const built = aig.and(mapLiteral(images, source.fanin0(node)), mapLiteral(images, source.fanin1(node)));
    images[node] = mapLiteral(this.#merged, built);
    const equal = built >> 1 === fresh ? this.#findEqual(node, built) : images[node];
    if (equal >> 1 === fresh) {
      this.#origins[fresh] = node;
      return this.#neighbourhood.link(fresh);
    }
    this.#merged[built >> 1] = (images[node] = equal) ^ built & 1;
    this.#windows.junctions[equal >> 1] = 1;
  }

  /** An earlier literal that equals the new `literal` of `node`, or else that one. */
  #findEqual(node: number, literal: number): number {
    const classes = this.#classes, limits = this.#limits;
    for (let first = true;; first = false) {
      const candidate = mapLiteral(this.images, classes.candidate(node));
      if (candidate === literal || limits.budget.exhausted) return literal;
      if (this.#references?.[node] === 1) break;
      const crowded = classes.isCrowded(node);
      const gates = Math.min(crowded ? WINDOW_GATES : Infinity, this.#source.size * WINDOW_SHARE);
      if (this.#windows.proves(literal, candidate, gates, limits)) return candidate;
      const neighbour = first && crowded ? this.#findEqualNeighbour(node, literal) : -1;
      if (neighbour >= 0) return neighbour;
      if (node < this.#conesFrom || !this.#isOnPace(node)) break;
      const before = limits.budget.spent, status = this.#solver.distinguish(literal, candidate, limits);
      if (status === "unsat") return candidate;
      if (status === "unknown") {
        this.#wasted += limits.budget.spent - before;
        break;
      }
      this.#refute(node);
    }
    classes.leaveOpen(node);
    return literal;
  }

  /** Nodes that are nearly constant share one class, whose first member then hides a node's true partner. */
  #findEqualNeighbour(node: number, literal: number): number {
    const neighbours = this.#neighbourhood.around(literal >> 1, NEIGHBOURS);
    this.#limits.budget.spend(neighbours.length);
    for (let at = 1, tries = 0; at < neighbours.length && tries < NEIGHBOUR_TRIES; at++) {
      const classmate = this.#classes.openCandidate(node, this.#origins[neighbours[at]]);
      if (classmate < 0) continue;
      const candidate = mapLiteral(this.images, classmate);
      if (this.#windows.proves(literal, candidate, WINDOW_GATES, this.#limits)) return candidate;
      tries++;
    }
    return -1;
  }

  /** Whether there is work to spare for a question about whole cones, so that the last nodes get theirs too. */
  #isOnPace(node: number): boolean {
    const share = CONE_ADVANCE + CONE_SHARE * node / this.#source.size;
    if (this.#classes.isCrowded(node) && this.#wasted > this.#work * share * WASTE_SHARE) return false;
    return this.#limits.budget.remaining >= this.#work * (1 - share);
  }

  /** Splits the classes by the solver's counterexample and by patterns one input away from it. */
  #refute(node: number): void {
    const { simulation } = this.#classes, solver = this.#solver, { support } = solver;
    for (const position of support) simulation.values[position + 1] = solver.value(2 * position + 2) ? -1 : 0;
    for (let pattern = 1; pattern < 32 && support.length > 0; pattern++) {
      simulation.values[support[this.#random.below(support.length)] + 1] ^= 1 << pattern;
    }
    simulation.run();
    this.#classes.refine(node);
    this.#limits.budget.spend(this.#source.size >> 2);
  }
}

/**
 * Merges the nodes that are equal up to complement (Kuehlmann, 2004). Simulation proposes pairs from the
 * inputs up, SAT decides them, first in a window and then on their whole cones, and each counterexample splits
 * other pairs too.
 */
export function sweepAig(source: Aig, options: SweepOptions): Swept {
  const sweeper = new Sweeper(source, options), { aig, images } = sweeper;
  for (let node = source.firstAnd; node < source.size; node++) sweeper.copy(node);
  aig.outputs = source.outputs.map((output) => mapLiteral(images, output));
  return { aig, images };
}
