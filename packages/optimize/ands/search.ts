import { type Circuit, type Logic, toNetwork } from "@logos-stream/mbd-core";
import { type Run, share } from "@logos-stream/mbd-core/unstable";
import type { Candidate } from "../recipe.ts";
import { type Start, startsFor } from "../starts/starting_aig.ts";
import type { AndTask, Move } from "./attempt.ts";
import { Population } from "./population.ts";

/** All the work of a search, in the annealer's units: at most, and per square of the gates, for a tiny graph. */
const MAX_WORK = { fast: 1e8, normal: 1e9, high: 1.2e10 };
const WORK_PER_SQUARE = { fast: 5e3, normal: 2e5, high: 3e6 };
/** A large graph gets at least this much work per gate. */
const MIN_WORK_PER_GATE = { fast: 1e4, normal: 3e4, high: 1e5 };
/** An attempt's work per gate in the first round. It doubles in each, and from the second figure grows slowly. */
const FIRST_WORK = { fast: 1e4, normal: 5e4, high: 1e5 };
const AMPLE_WORK = 6e6;
const SLOW_GROWTH = 1.05;
/** The attempts in each round. The last figure repeats. */
const WIDTHS = [8, 6, 4];
/** A graph of more gates than this has only two attempts in a round. */
const MANY_GATES = 500;
/** A lineage is in the race while it is within this factor of the best. The margin narrows in each round. */
const FIRST_MARGIN = 1.5;
const LAST_MARGIN = 1.08;
const NARROWING = 0.65;
/** A start of more than this many times the best's gates gets no work, unless it is among the first. */
const START_MARGIN = 3;
/** After this many rounds without a gain, half of each round begins anew. */
const PATIENCE = 1;
/** Attempts draw from these. */
const MOVES: Move[] = ["anneal", "anneal", "anneal", "anneal", "rewire", "exact", "luts", "luts"];
const HEATS = [0.25, 0.35, 0.5, 0.7];
/** With less work per gate than this, the local passes gain more than the deeper moves. */
const SHALLOW_WORK = 1e5;

function allowance(gates: number, run: Run): number {
  if (run.isOpenEnded) return Infinity;
  const usual = Math.max(run.byEffort(MAX_WORK), run.byEffort(MIN_WORK_PER_GATE) * gates);
  return Math.min(usual, run.byEffort(WORK_PER_SQUARE) * gates * gates);
}

/**
 * The schedule for few AND gates. All starts get a short first look. Ever longer rounds then go to the most
 * promising lineages, and to new ones once those stall. The result is never larger than `given`.
 */
export function* searchAnds(
  circuit: Circuit,
  given: Candidate,
  run: Run,
): Generator<AndTask[], Candidate, (Candidate | undefined)[]> {
  const { dontCares } = toNetwork(circuit);
  const common = { circuit: share(circuit), dontCares: dontCares && share(dontCares), options: run.options };
  const random = run.random();
  const pick = <T>(items: readonly T[]): T => items[random.below(items.length)];
  const population = new Population(given);
  let workPerGate = run.byEffort(FIRST_WORK);
  let maxWork = run.byEffort(MAX_WORK) / 50;
  const task = (from: Start | Logic, move: Move, stream: number, maxGates = Infinity): AndTask => {
    return { ...common, from, move, uphill: pick(HEATS), workPerGate, maxWork, maxGates, stream };
  };

  // Minimizing a cover leaves nothing for its rows as they stand to win.
  const starts = startsFor(circuit, run.effort === "fast" ? "normal" : "high")
    .filter((start) => start !== "given" || circuit.kind !== "cover");
  const first = yield starts.map((start) => task(start, "anneal", 0));
  first.forEach((found, k) => found && population.add(starts[k], found));

  const suitable = starts.filter((_, k) => first[k] && first[k].cost <= FIRST_MARGIN * population.best.cost);
  let left = allowance(population.best.cost, run);
  let margin = FIRST_MARGIN;
  for (let round = 1, idle = 0; left > 0 && population.best.cost > 1 && !run.timedOut; round++) {
    const gates = population.best.cost;
    run.progress("annealing", gates, "AND gates", { round });
    const width = gates > MANY_GATES ? 2 : WIDTHS[round - 1] ?? WIDTHS.at(-1);
    workPerGate *= workPerGate < AMPLE_WORK ? 2 : SLOW_GROWTH;
    // A short last round would be wasted, so the one before takes what is left.
    const isLast = left < 2 * width * workPerGate * gates;
    maxWork = isLast ? left / width : workPerGate * gates;
    if (isLast) workPerGate = maxWork / gates;
    left = isLast ? 0 : left - width * maxWork;

    const freshCount = idle >= PATIENCE && suitable.length > 0 ? width / 2 : 0;
    const lineages = population.choose(width - freshCount, margin);
    // New lineages come in turn from the start that has done best and from any that suits.
    const fresh = Array.from(
      { length: freshCount },
      (_, k) => (round + k) % 2 ? lineages[0].start : pick(suitable),
    );
    const outcomes = yield [
      ...lineages.map(({ best }) =>
        task(best, workPerGate < SHALLOW_WORK ? "passes" : pick(MOVES), random.word() >>> 1)
      ),
      ...fresh.map((start) => task(start, "anneal", random.word() >>> 1, START_MARGIN * gates)),
    ];
    outcomes.forEach((found, k) => {
      if (found && k < lineages.length) population.update(lineages[k], found);
      else if (found) population.add(fresh[k - lineages.length], found);
    });
    idle = population.best.cost < gates ? 0 : idle + 1;
    margin = LAST_MARGIN + NARROWING * (margin - LAST_MARGIN);
  }
  return population.best;
}
