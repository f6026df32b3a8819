import { type Aig, pruneAig, sweepAig } from "@logos-stream/aig/unstable";
import { Run } from "@logos-stream/mbd-core/unstable";
import { balance } from "./balance.ts";
import { type PassOptions, refactor, resubstitute, rewrite } from "./local_passes.ts";

/** SAT work per node that merging may take. */
const MERGE_WORK = 150;
/** A round that removes less than this share of the nodes is the last. */
const MIN_GAIN = 0.01;

/** Options for {@linkcode optimizeAig}. */
export interface OptimizeAigOptions extends Pick<PassOptions, "literals" | "keepDepth"> {
  /**
   * The most rounds of passes. One takes time in proportion to the graph.
   *
   * @default 1, 2 or 6 by effort
   */
  rounds?: number;
}

/** Merges the nodes that a little SAT work proves equal. */
export function mergeEqualNodes(aig: Aig, run: Run): Aig {
  const budget = run.budget(MERGE_WORK * (aig.size + 1000));
  return pruneAig(sweepAig(aig, { budget, conflicts: 30, random: run.random() }).aig);
}

/** The graph after merging equal nodes and after each round of local passes. The last is the smallest. */
export function aigSnapshots(source: Aig, run: Run = new Run(), options: OptimizeAigOptions = {}): Aig[] {
  const { rounds = run.byEffort({ fast: 1, normal: 2, high: 6 }) } = options;
  const strict = { ...options, budget: run.budget(Infinity) }, loose = { ...strict, reshape: true };
  const passes: ((aig: Aig) => Aig)[] = [
    (aig) => resubstitute(aig, 6, strict),
    balance,
    (aig) => rewrite(aig, loose),
    (aig) => refactor(aig, loose),
    (aig) => resubstitute(aig, 8, loose),
    (aig) => rewrite(aig, loose),
  ];
  const snapshots = [mergeEqualNodes(source, run)];
  for (let round = 0; round < rounds; round++) {
    const before = snapshots[round],
      after = passes.reduce((aig, pass) => run.timedOut ? aig : pass(aig), before);
    snapshots.push(after);
    if (after.andCount >= (1 - MIN_GAIN) * before.andCount) break;
  }
  return snapshots;
}

/** Shrinks a graph by merging, resubstitution, balancing, rewriting and refactoring, in near-linear time. */
export function optimizeAig(source: Aig, run: Run = new Run(), options: OptimizeAigOptions = {}): Aig {
  return aigSnapshots(source, run, options).at(-1)!;
}
