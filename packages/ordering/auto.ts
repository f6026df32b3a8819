import type { Budget } from "@logos-stream/mbd-core/unstable";
import { siftToConvergence } from "./block_sift.ts";
import { isPlainlyMinimal, orderExactly } from "./exact.ts";
import { race, type Rounds } from "./race.ts";
import { type Candidate, distinct, type Search, smallest } from "./search.ts";
import type { Starts } from "./starts.ts";

/** Sifting ends with a round that gains less than this fraction. */
const MIN_GAIN = 0.005;
/** Bounds the sifting of one diagram, however large. */
const SIFT_WORK = { fast: 4e7, normal: 2e8, high: 1e9 };
/** The work of the race in units of nodes times variables, which is about what one pass of sifting takes. */
const RACE_PASSES = { fast: 15, normal: 250, high: 3000 };
const RACE_WORK = { fast: 1e7, normal: 1.2e8, high: 1.2e9 };
/** A smaller diagram gets the work of one this size, since its last node is no easier to find. */
const LEAST_SIZE = { fast: 0, normal: 0, high: 400 };
/** Orders of fewer variables than this are found sooner, and get fewer passes in proportion. */
const FULL_DEPTH = 32;
/** The most starting orders, and the most of the race's work that building and sifting them may take. */
const STARTS = { fast: 3, normal: 30, high: 200 };
const START_SHARE = 0.4;
/** The part of that share that goes to building. */
const BUILD_SHARE = 0.7;

/** Sifts variables and symmetric blocks to convergence. */
export function sifted(search: Search, start: Candidate, budget?: Budget): Candidate {
  budget ??= search.run.budget(search.run.byEffort(SIFT_WORK));
  return search.improve(start, "sifting", budget, (space) => siftToConvergence(space, MIN_GAIN));
}

/** The proven minimum if `work` suffices to find it; otherwise the candidate as it is. */
export function proved(search: Search, candidate: Candidate, work: number): Candidate {
  let proven = false;
  const best = search.improve(candidate, "proving", search.run.budget(work), (space) => {
    proven = orderExactly(space);
  });
  return { ...best, proven };
}

/** Builds diagrams from further starting orders, and adds them sifted, smallest first, while `budget` lasts. */
function addStarts(search: Search, starts: Starts, field: Candidate[], budget: Budget): void {
  const building = budget.part(budget.remaining * BUILD_SHARE), built: Candidate[] = [];
  for (let index = 0; index < search.run.byEffort(STARTS) && !building.exhausted; index++) {
    const diagram = starts.further(index, building);
    if (diagram) built.push(search.candidate(diagram));
  }
  budget.spend(building.spent);
  for (const start of distinct(built)) field.push(sifted(search, start, budget));
}

/**
 * The best that we know: sifting, then the exact method where that is cheap, and otherwise a race of local
 * searches from many starting orders. The work follows the size of the diagram.
 */
export function* orderAutomatically(search: Search, starts: Starts, first: Candidate[]): Rounds<Candidate> {
  const { run } = search, field = first.map((start) => sifted(search, start)), best = smallest(field);
  if (run.timedOut) return best;
  const space = search.open(best, run.budget(Infinity)), { depth } = space;
  if (isPlainlyMinimal(space)) return { ...best, proven: true };

  const passes = run.byEffort(RACE_PASSES) * Math.min(1, depth / FULL_DEPTH);
  const work = Math.min(
    run.byEffort(RACE_WORK),
    passes * depth * Math.max(best.size, run.byEffort(LEAST_SIZE)),
  );
  // An average cut holds about as many functions as an average level, and each is split in two.
  if (2 ** depth * (depth + 2 * best.size / depth) <= work * 2) {
    const exact = proved(search, best, 2 * work);
    if (exact.proven) return exact;
  }

  const startBudget = run.budget(work * START_SHARE);
  addStarts(search, starts, field, startBudget);
  return yield* race(search, field, work - Math.min(startBudget.spent, work * START_SHARE));
}
