import type { Diagram } from "@logos-stream/mbd-core";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { placeBlock, siftSymmetricBlocks, stepBlock } from "./block_sift.ts";
import type { Block } from "./symmetry.ts";
import type { Workspace } from "./workspace.ts";

/** At first, a lone variable may lose up to this many times the nodes of an average level. */
const SHAKE_NOISE = 2;
/** At first, a kick is kept if it ends within this fraction of the best size. */
const KICK_TOLERANCE = 0.04;
/** A kick stops short once it has grown the diagram by this factor. */
const KICK_GROWTH = 2;
/** The share of kicks that reverse their block instead of moving it. */
const REVERSAL_SHARE = 0.3;
/** The last part of the budget accepts no loss, so that the search ends in a local minimum. */
const COLD_SHARE = 0.2;
/** What a move costs before it touches a node. */
const MOVE_OVERHEAD = 8;

/** A kind of move, and its share of the work. */
interface Move {
  share: number;
  spent: number;
  make(): void;
}

/**
 * Iterated local search that cools as its budget runs out. Sifting is stuck when variables that belong together
 * would have to move together, so most of the work goes into moves of whole blocks.
 */
class LocalSearch {
  readonly #space: Workspace;
  readonly #random: Random;
  #bestSize: number;
  /** Falls from 1 to 0, and scales the losses that are accepted. */
  #heat = 1;

  constructor(space: Workspace, random: Random) {
    this.#space = space;
    this.#random = random;
    this.#bestSize = space.size;
  }

  run(): Diagram | undefined {
    const space = this.#space, { budget } = space, total = budget.remaining;
    const moves: Move[] = [
      { share: 10, spent: 0, make: () => this.#shake() },
      { share: 15, spent: 0, make: () => placeBlock(space, this.#randomBlock()) },
      { share: 70, spent: 0, make: () => this.#kick() },
      { share: 1, spent: 0, make: () => siftSymmetricBlocks(space) },
    ];
    let best: Diagram | undefined;
    while (!budget.exhausted) {
      const move = moves.reduce((due, next) => next.spent / next.share < due.spent / due.share ? next : due);
      const before = budget.spent;
      this.#heat = Math.max(0, (budget.remaining / total - COLD_SHARE) / (1 - COLD_SHARE));
      move.make();
      budget.spend(MOVE_OVERHEAD);
      move.spent += budget.spent - before;
      if (space.size >= this.#bestSize) continue;
      this.#bestSize = space.size;
      best = space.toDiagram();
    }
    return best;
  }

  /** Each scale of length, up to about half the depth, is as likely as any other. The ends come up often. */
  #randomBlock(): Block {
    const { depth } = this.#space, random = this.#random;
    const scale = 2 << random.below(Math.max(1, 29 - Math.clz32(depth)));
    const length = Math.min(depth, scale + random.below(scale + 1)), lowest = depth - length;
    return { top: Math.max(0, Math.min(lowest, random.below(lowest + 3) - 1)), length };
  }

  #shake(): void {
    const { manager, depth } = this.#space, noise = this.#heat * SHAKE_NOISE * this.#bestSize / depth;
    this.#place(manager.variableAt(this.#random.below(depth)), noise);
  }

  /** Moves a variable to its best level, after adding up to `noise` to each level's size. Ties go by chance. */
  #place(variable: number, noise: number): void {
    const space = this.#space, start = space.manager.levelOf(variable);
    space.survey(start, space.size + noise, space.size + noise + 1);
    let best = start, least = Infinity;
    for (let level = space.top; level <= space.bottom; level++) {
      if (space.sizes[level] > least) continue;
      const score = space.sizes[level] + this.#random.fraction() * (1 + noise);
      if (score >= least) continue;
      least = score;
      best = level;
    }
    space.manager.move(start, best);
  }

  /** Disturbs a block and lets the variables around it settle; undoes it all if that ends too large. */
  #kick(): void {
    const space = this.#space;
    const allowed = Math.max(space.size, this.#bestSize * (1 + this.#heat * KICK_TOLERANCE));
    space.save();
    const loose = this.#disturb(this.#randomBlock());
    // Gains shrink from round to round, so a kick is lost when two more like the last would not save it.
    for (let gain = Infinity; gain > 0 && space.size - 2 * gain <= allowed;) {
      const before = space.size;
      for (const variable of this.#random.shuffle(loose)) {
        if (!space.budget.exhausted) this.#place(variable, 0);
      }
      gain = before - space.size;
    }
    if (space.size > allowed) space.restore();
  }

  /** Reverses a block or takes it to a random place. Returns its variables and their old and new neighbours. */
  #disturb({ top, length }: Block): number[] {
    const space = this.#space, ceiling = Math.min(space.size * KICK_GROWTH, space.maxNodes);
    const loose = space.variablesAt(top - 1, top + length + 1);
    if (this.#random.fraction() < REVERSAL_SHARE) {
      space.arrange(top, space.variablesAt(top, top + length).reverse(), ceiling);
      return loose;
    }
    const goal = this.#random.below(space.depth - length + 1), step = Math.sign(goal - top);
    for (; top !== goal && space.size < ceiling && space.budget.spend(); top += step) {
      stepBlock(space, top, length, step);
    }
    return loose.concat(space.variablesAt(top - 1, top), space.variablesAt(top + length, top + length + 1));
  }
}

/** Searches near the present order until the budget ends. Returns the best diagram, if it is an improvement. */
export function searchLocally(space: Workspace, random: Random): Diagram | undefined {
  return space.depth < 2 ? undefined : new LocalSearch(space, random).run();
}
