import type { Workspace } from "./workspace.ts";

/** The nodes that swapping `level` with the next would save. */
function gainAt(space: Workspace, level: number): number {
  const before = space.size;
  space.manager.swap(level);
  const gain = before - space.size;
  space.manager.swap(level);
  return gain;
}

/** Makes the adjacent swap that gains most, until none gains (Jacobi's thesis, figure 4.9). */
export function swapAll(space: Workspace): void {
  const gains = new Int32Array(Math.max(0, space.depth - 1));
  // A level's size depends only on the set of variables above it, so a swap changes three gains at most.
  for (let first = 0, last = gains.length - 1; gains.length > 0;) {
    for (let level = first; level <= last && !space.budget.exhausted; level++) {
      gains[level] = gainAt(space, level);
    }
    const best = gains.reduce((best, gain, level) => gain > gains[best] ? level : best, 0);
    if (gains[best] <= 0 || !space.budget.spend(gains.length >> 3)) return;
    space.manager.swap(best);
    first = Math.max(0, best - 1);
    last = Math.min(gains.length - 1, best + 1);
  }
}

/** Goes down the levels making every swap that does not lose, until a sweep gains nothing (figure 4.10). */
export function swapDown(space: Workspace): void {
  for (let before = Infinity; space.size < before;) {
    before = space.size;
    for (let level = 0; level < space.depth - 1 && !space.budget.exhausted; level++) {
      const { size } = space;
      space.manager.swap(level);
      if (space.size > size) space.manager.swap(level);
    }
  }
}
