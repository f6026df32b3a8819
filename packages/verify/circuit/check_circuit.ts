import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import type { Verdict } from "../verdict.ts";
import { proven } from "../describe.ts";
import { outputsAt, patternText, wrongOutputs } from "../wrong_outputs.ts";
import type { AlignedPair } from "./align.ts";
import { compareDiagrams } from "./by_diagrams.ts";
import { solveOutputs, sweepMiter } from "./by_sat.ts";
import { enumerateSingly, enumerateTogether, simulateAtRandom } from "./by_simulation.ts";
import { Miter, type Point } from "./miter.ts";

/** The work of a whole proof, in steps of the solver. */
export const PROOF_WORK = { fast: 2e8, normal: 3e9, high: 1e11 };
/** What an engine gets in the first round. */
const FIRST_WORK = 5e5, FIRST_CONFLICTS = 300;
/** Each round allows this many times more, so all rounds that fail cost a fraction of the one that succeeds. */
const GROWTH = 6;
/** Random simulation gets at most this much per node at first: some thousands of patterns. */
const RANDOM_WORK_PER_NODE = 24;
/** Sweeping gets this much more per node, since a pass that ends early leaves the outputs as far as ever. */
const SWEEP_WORK_PER_NODE = 2000;
/** A step of a diagram operation takes as long as this many of the solver. */
const DIAGRAM_STEP = 4;

/** Runs `engine` on a part of a budget. Each of its steps counts as `weight`. */
function within<T>(budget: Budget, work: number, weight: number, engine: (part: Budget) => T): T {
  const part = budget.part(Math.min(work, budget.remaining) / weight), result = engine(part);
  budget.spend(part.spent * weight);
  return result;
}

/** The schedule: each engine in turn, with ever more work. Each yields the difference if it finds one. */
function* attempts(miter: Miter, run: Run, budget: Budget): Generator<Point | undefined> {
  const random = run.random(), { spec, impl, order } = miter.pair;
  // Sweeping needs inner points in common, which a diagram or a two-level cover does not offer.
  const diagramsFirst = order !== undefined ||
    [spec, impl].some((side) => side.nodes.length <= side.drivers.length);
  for (let round = 0;; round++) {
    const work = FIRST_WORK * GROWTH ** round, conflicts = FIRST_CONFLICTS * GROWTH ** round;
    const diagrams = (): Point | undefined =>
      within(budget, work, DIAGRAM_STEP, (part) => compareDiagrams(miter, part, run.maxNodes));
    const randomWork = Math.min(
      RANDOM_WORK_PER_NODE * GROWTH ** round * miter.aig.size,
      work + miter.aig.size,
    );
    yield within(budget, randomWork, 1, (part) => simulateAtRandom(miter, part, random));
    yield within(budget, work, 1, (part) => enumerateTogether(miter, part));
    if (diagramsFirst) yield diagrams();
    const sweepWork = work + (diagramsFirst ? 0 : SWEEP_WORK_PER_NODE * miter.aig.size);
    yield within(
      budget,
      sweepWork,
      1,
      (part) => sweepMiter(miter, part, conflicts, random, round),
    );
    yield within(budget, work, 1, (part) => solveOutputs(miter, part, conflicts * GROWTH));
    yield within(budget, work, 1, (part) => enumerateSingly(miter, part));
    if (!diagramsFirst) yield diagrams();
  }
}

/** Proves that the implementation is right, or finds an input pattern on which it is wrong. */
export function findDifference(pair: AlignedPair, run: Run, budget: Budget): Point | "equal" | "undecided" {
  const miter = new Miter(pair), schedule = attempts(miter, run, budget);
  budget.spend(miter.aig.size);
  while (miter.open.length > 0) {
    if (budget.exhausted) return "undecided";
    const before = miter.aig, open = miter.open.length;
    run.progress("proving", open, "outputs left");
    const point = schedule.next().value;
    if (point) return point;
    if (miter.aig !== before || miter.open.length < open) miter.prune();
  }
  return "equal";
}

/** Compares two circuits, and confirms a difference by simulating both as they were given. */
export function checkCircuit(pair: AlignedPair, run: Run): Verdict {
  if (pair.difference) return { verdict: "different", difference: pair.difference };
  const found = findDifference(pair, run, run.budget(run.byEffort(PROOF_WORK)));
  if (found === "equal") return proven(pair.assumptions);
  if (found === "undecided") return { verdict: "undecided", timedOut: run.timedOut };
  const { spec, impl } = pair, wrong = wrongOutputs(spec, outputsAt(spec, found), outputsAt(impl, found));
  if (wrong.length === 0) throw new Error("simulation does not confirm the counterexample");
  return {
    verdict: "different",
    difference: { kind: "pattern", inputs: spec.inputs, pattern: patternText(found), wrong },
  };
}
