import { type Constraints, latenessOf, type Netlist, TIME_EPSILON } from "@logos-stream/netlist/unstable";
import type { Rating } from "./objective.ts";
import { lateGates, type Plan, planSpeedUp } from "./plans.ts";
import type { Search } from "./search.ts";
import type { Recipe } from "./steps.ts";
import type { MappingRounds } from "./tasks.ts";

/** Each try at a shorter critical path aims this share below it, and at least this part of a gate's delay. */
const AIM_SHARE = 0.08;
const LEAST_AIM = 0.5;
/** The aims that are tried, and the rounds for one aim that may gain next to nothing. */
const AIMS = { fast: 2, normal: 16, high: 32 };
const PATIENCE = { fast: 2 / 3, normal: 3, high: 6 };
/** A round that leaves at most this share of the lateness uses up only that much of the patience. */
const GOOD_ROUND = { share: 0.85, cost: 1 / 6 };
const FAIR_ROUND = { share: 0.95, cost: 1 / 2 };
/** The patience where delays are estimates, so that a gain that is hard to get is seldom real. */
const ESTIMATE_PATIENCE = 2 * GOOD_ROUND.cost;
/** The patience for a limit that the user has set. */
const LIMIT_PATIENCE = { fast: 5, normal: 10, high: 20 };
/** At fast effort, a shorter critical path is not sought at the cost of restructuring more gates than this. */
const MAX_FAST_LATE_GATES = 20_000;

const RECIPE: Recipe = { steps: ["speedUp"], work: 0 };

/** Restructures the late gates of some netlists side by side, until one is on time or each has used up its patience. */
export function* meet<Technology>(
  search: Search<Technology>,
  netlists: readonly Netlist[],
  constraints: Constraints,
  patience: number,
): MappingRounds<Technology, Netlist[]> {
  const latenessIn = (netlist: Netlist): number => latenessOf(netlist, search.target, constraints).total;
  const tries = netlists.map((netlist) => ({ netlist, patience, lateness: latenessIn(netlist) }));
  while (!search.run.timedOut && tries.every(({ lateness }) => lateness > 0)) {
    const going = tries.filter(({ patience }) => patience > TIME_EPSILON);
    if (going.length === 0) break;
    const plan = (netlist: Netlist): Plan =>
      planSpeedUp({ netlist, constraints }, search.target, RECIPE, search.random);
    const plans = going.map(({ netlist }) => plan(netlist));
    // A lone task would leave a core idle, so it is tried twice at once.
    const isTwin = plans.length === 1 && plans[0].jobs.length === 1 && search.isSideBySide;
    const outcomes = yield* search.carryOut(isTwin ? [...plans, plan(going[0].netlist)] : plans);
    if (isTwin) outcomes.sort((a, b) => latenessIn(a) - latenessIn(b));
    going.forEach((attempt, k) => {
      const lateness = latenessIn(outcomes[k]);
      const round = [GOOD_ROUND, FAIR_ROUND].find(({ share }) => lateness <= share * attempt.lateness);
      attempt.patience -= round?.cost ?? 1;
      Object.assign(attempt, { netlist: outcomes[k], lateness });
    });
  }
  return tries.map(({ netlist }) => netlist);
}

/** Works on the best netlist, and beside it on the one that was never annealed. */
function* meetFromBest<Technology>(
  search: Search<Technology>,
  constraints: Constraints,
  patience: number,
): MappingRounds<Technology, Netlist[]> {
  const { best, unannealed } = search;
  const netlists = yield* meet(
    search,
    unannealed ? [best.netlist, unannealed] : [best.netlist],
    constraints,
    patience,
  );
  search.unannealed = netlists[1];
  return netlists;
}

/** Meets the user's limits, and for the delay goal shortens the critical path while it can. */
export function* speedUp<Technology>(search: Search<Technology>): MappingRounds<Technology, void> {
  const { objective, target, effort } = search;
  const { delayTolerance = 0 } = search.options;
  if (search.best.slack < 0) {
    const constraints = objective.constraintsFor({ ...search.best, slack: 0 });
    search.admit(...yield* meetFromBest(search, constraints, LIMIT_PATIENCE[effort]));
  }
  const isEstimate = delayTolerance > 0 && effort !== "high";
  if (isEstimate) search.unannealed = undefined;
  for (let aim = 0; aim < AIMS[effort] && objective.goal === "delay"; aim++) {
    const { netlist, area, delay, slack } = search.best;
    const step = Math.max(AIM_SHARE * delay, LEAST_AIM * target.unitDelay, delayTolerance);
    const constraints = objective.constraints(delay - step, Math.max(0, -slack));
    const late = lateGates({ netlist, constraints }, target).reduce((sum, isLate) => sum + isLate, 0);
    if (late > MAX_FAST_LATE_GATES && effort === "fast") break;
    const outcomes = yield* meetFromBest(
      search,
      constraints,
      isEstimate ? ESTIMATE_PATIENCE : PATIENCE[effort],
    );
    const enough = delay - Math.max(TIME_EPSILON, delayTolerance - TIME_EPSILON);
    const isWorthIt = (rating: Rating): boolean =>
      rating.area <= area ||
      rating.delay < enough && (delayTolerance === 0 || rating.area * rating.delay < area * delay);
    search.admit(...outcomes.filter((outcome) => isWorthIt(objective.rate(outcome))));
    if (search.best.delay >= enough) break;
  }
}
