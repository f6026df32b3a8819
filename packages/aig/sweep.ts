import { type Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Aig } from "./aig.ts";
import { AigSolver } from "./aig_solver.ts";
import { CandidateClasses } from "./candidate_classes.ts";
import { mapLiteral } from "./structure.ts";

/** Words of random patterns that form the first classes. */
const RANDOM_ROUNDS = 32;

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
}

/** What {@linkcode sweepAig} returns. */
export interface Swept {
  /** Has the same outputs. It keeps the nodes that fell out of use, until `pruneAig`. */
  aig: Aig;
  /** Per node of the source, its literal in `aig`. Nodes that were proven equal share a node. */
  images: Int32Array;
}

/** Splits the classes by the solver's counterexample and by patterns one input away from it. */
function refute(classes: CandidateClasses, solver: AigSolver, node: number, random: Random): void {
  const { simulation } = classes, { support } = solver;
  for (const position of support) simulation.values[position + 1] = solver.value(2 * position + 2) ? -1 : 0;
  for (let pattern = 1; pattern < 32 && support.length > 0; pattern++) {
    simulation.values[support[random.below(support.length)] + 1] ^= 1 << pattern;
  }
  simulation.run();
  classes.refine(node);
}

/**
 * Merges the nodes that are equal up to complement (Kuehlmann, 2004). Simulation proposes pairs from the
 * inputs up, SAT decides them, and each counterexample splits other pairs too.
 */
export function sweepAig(source: Aig, options: SweepOptions): Swept {
  const { budget, conflicts = 100, random = new Random(1) } = options;
  const aig = new Aig(source.inputCount, source.andCount), solver = new AigSolver(aig);
  const classes = new CandidateClasses(source, random, RANDOM_ROUNDS);
  const images = new Int32Array(source.size);
  images.set(aig.inputs(), 1);
  // Per node of the result, the literal that it was proven to equal, which is at first its own.
  const merged = images.map((_, node) => 2 * node);

  for (let node = source.firstAnd; node < source.size; node++) {
    const built = aig.and(mapLiteral(images, source.fanin0(node)), mapLiteral(images, source.fanin1(node)));
    const literal = images[node] = mapLiteral(merged, built);
    for (;;) {
      const candidate = mapLiteral(images, classes.candidate(node));
      if (candidate === literal || budget.exhausted) break;
      const status = solver.distinguish(literal, candidate, { conflicts, budget });
      if (status === "unsat") merged[literal >> 1] = (images[node] = candidate) ^ literal & 1;
      if (status !== "sat") break;
      refute(classes, solver, node, random);
      budget.spend(source.size >> 2);
    }
  }
  aig.outputs = source.outputs.map((output) => mapLiteral(images, output));
  return { aig, images };
}
