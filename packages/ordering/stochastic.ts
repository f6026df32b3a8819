import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Workspace } from "./workspace.ts";

/** The thesis's R: how many sweeps an improvement is expected to take. */
const EXPECTED_SWEEPS = 200;
/** Sweeps without an improvement before a random order. The thesis waits R, by when the search may be over. */
const RESTART_SWEEPS = 25;
/** Costs this close to the average of the last few count as circling a local minimum. */
const THRESHOLD = 3;
const HISTORY = 4;
/** A random order can be exponentially worse than the best, so a shuffle stops at this many times its size. */
const SHUFFLE_GROWTH = 8;

/** One composed move: every adjacent swap in turn, kept if it loses less than a random part of `control`. */
function perturb(space: Workspace, control: number, random: Random): void {
  for (let level = 0; level < space.depth - 1 && !space.budget.exhausted; level++) {
    const before = space.size;
    space.manager.swap(level);
    if (before - space.size <= -random.below(control + 1)) space.manager.swap(level);
  }
}

/**
 * Stochastic evolution (Saab and Rao, 1991) as in section 4.3 of Jacobi's thesis. It descends greedily, accepts
 * ever larger losses while the cost circles, and starts afresh from a random order when that does not help.
 * Each improvement earns more sweeps.
 */
export function evolve(space: Workspace, random: Random): void {
  const recent: number[] = [];
  let best = space.size, control = 0, sinceBest = 0;
  space.save();
  for (let counter = 0; counter < EXPECTED_SWEEPS && !space.budget.exhausted; counter++) {
    if (recent.push(space.size) > HISTORY) recent.shift();
    if (++sinceBest > RESTART_SWEEPS) {
      space.arrange(0, random.shuffle(space.variables()), Math.min(best * SHUFFLE_GROWTH, space.maxNodes));
      sinceBest = 0;
    } else perturb(space, control, random);

    const average = recent.reduce((sum, size) => sum + size) / recent.length;
    control = Math.abs(space.size - average) < THRESHOLD ? control + 1 : 0;
    if (space.size >= best) continue;
    best = space.size;
    space.onProgress();
    space.save();
    counter -= EXPECTED_SWEEPS;
    sinceBest = 0;
  }
  space.restore();
}
