import { MAX_GROWTH } from "./sift.ts";
import { type Block, symmetricBlocks } from "./symmetry.ts";
import type { Workspace } from "./workspace.ts";

/** Moves a block one level down (1) or up (-1), by taking its neighbour across it. */
export function stepBlock({ manager }: Workspace, top: number, length: number, step: number): void {
  if (step > 0) manager.move(top + length, top);
  else manager.move(top - 1, top + length - 1);
}

/** Moves a block, whole, to where the diagram is smallest. Among equals it takes a new place over the old. */
export function placeBlock(space: Workspace, { top, length }: Block): void {
  let bestSize = space.size, bestTop = top;
  space.save();
  for (const [step, end] of [[1, space.depth - length], [-1, 0]]) {
    if (top === end) continue;
    for (
      let at = top;
      at !== end && space.size <= bestSize * MAX_GROWTH && space.budget.spend();
      at += step
    ) {
      stepBlock(space, at, length, step);
      if (space.size > bestSize) continue;
      bestSize = space.size;
      bestTop = at + step;
    }
    space.restore();
  }
  for (let at = top, step = Math.sign(bestTop - top); at !== bestTop; at += step) {
    stepBlock(space, at, length, step);
  }
}

/** Places each run of symmetric variables as a block: one of them alone is held back by the others. */
export function siftSymmetricBlocks(space: Workspace): void {
  const { manager } = space, { order } = manager;
  for (const { top, length } of symmetricBlocks(manager, space.depth)) {
    if (length === 1 || space.budget.exhausted) continue;
    const first = manager.levelOf(order[top]);
    // An earlier block may have come to rest inside this one.
    if (manager.levelOf(order[top + length - 1]) === first + length - 1) {
      placeBlock(space, { top: first, length });
    }
  }
}

/** Sifts variables and symmetric blocks in turn, until a round gains no more than the fraction `minGain`. */
export function siftToConvergence(space: Workspace, minGain = 0): void {
  for (let before = Infinity; space.size > space.depth && space.size < before * (1 - minGain);) {
    before = space.size;
    space.pass();
    siftSymmetricBlocks(space);
    space.onProgress();
  }
}
