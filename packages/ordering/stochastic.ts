import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Workspace } from "./workspace.ts";

/** Jacobi's R: how many sweeps an improvement is expected to take. */
const EXPECTED_SWEEPS = 200;
/** Sweeps without an improvement before a random order. Jacobi waits R, by when the search may be over. */
const RESTART_SWEEPS = 25;
/** Costs this close to the average of the last few count as circling a local minimum. */
const THRESHOLD = 3;
const HISTORY = 4;
/** A random order can be exponentially worse than the best, so a shuffle stops at this many times its size. */
const SHUFFLE_GROWTH = 8;

/**
 * One composed move: every adjacent swap in turn, kept if it loses less than a random part of `control`. Returns the
 * cost that it ends with.
 */
function perturb(
  space: Workspace,
  costOf: () => number,
  cost: number,
  control: number,
  random: Random,
): number {
  for (let level = 0; level < space.depth - 1 && !space.budget.exhausted; level++) {
    space.manager.swap(level);
    const swapped = space.size > space.maxNodes ? Infinity : costOf();
    if (cost - swapped > -random.below(control + 1)) cost = swapped;
    else space.manager.swap(level);
  }
  return cost;
}

/**
 * Stochastic evolution (Saab and Rao, 1991) as in figures 4.12 to 4.15 of Jacobi's thesis. It descends greedily, accepts
 * ever larger losses while the cost circles, and starts afresh from a random order when that does not help.
 * Each improvement earns more sweeps. `costOf` rates the present order, by default by its size.
 */
export function evolve(space: Workspace, random: Random, costOf = (): number => space.size): void {
  const recent: number[] = [];
  let cost = costOf();
  let best = cost;
  let bestSize = space.size;
  let control = 0;
  let sinceBest = 0;
  space.save();
  for (let counter = 0; counter < EXPECTED_SWEEPS && !space.budget.exhausted; counter++) {
    if (recent.push(cost) > HISTORY) recent.shift();
    if (++sinceBest > RESTART_SWEEPS) {
      space.arrange(
        0,
        random.shuffle(space.variables()),
        Math.min(bestSize * SHUFFLE_GROWTH, space.maxNodes),
      );
      cost = costOf();
      sinceBest = 0;
    } else cost = perturb(space, costOf, cost, control, random);

    const average = recent.reduce((sum, each) => sum + each) / recent.length;
    control = Math.abs(cost - average) < THRESHOLD ? control + 1 : 0;
    if (cost >= best) continue;
    best = cost;
    bestSize = space.size;
    space.onProgress();
    space.save();
    counter -= EXPECTED_SWEEPS;
    sinceBest = 0;
  }
  space.restore();
}
