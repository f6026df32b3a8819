import { not, X } from "@logos-stream/mbd-core";
import { flipped, isTerminal, type Manager, type Random } from "@logos-stream/mbd-core/unstable";
import type { Compatibility } from "./compatibility.ts";
import { type Guide, NO_GUIDE } from "./guide.ts";

/** Standing alone always costs a node where the variable is needed anyway, so it is tried less often there. */
const ALONE_WHEN_HARD = 0.3;

/** The chances, from 0 to 1, of a sweep's free choices. */
export interface Habits {
  /** That a demand tries to do without a level's variable before it tries to share a node there. */
  skipFirst: number;
  /** That a demand which does not depend on a variable still tries to share a node of that variable. */
  joinAbove: number;
  /** That a demand gets a node although it could share one or do without: its cofactors may be far simpler. */
  standAlone: number;
}

/** A node of the result, and all that its parents ask of it. */
interface Group {
  level: number;
  wanted: number;
  guide: number;
  low: number;
  high: number;
}

/** What an edge of the result must compute. It is met by a group, by another demand or by a constant. */
interface Demand {
  wanted: number;
  guide: number;
  /** The place of the demand that meets it, or -1. */
  forward: number;
  group: Group | undefined;
  flip: number;
}

/**
 * Builds a diagram without X from the top down. At each level the functions still to be computed are put
 * into groups of compatible ones, and each group becomes one node. A function whose two cofactors are
 * compatible needs no node at that level.
 */
export class Sweep {
  readonly #manager: Manager;
  readonly #compatibility: Compatibility;
  readonly #random: Random;
  readonly #habits: Habits;
  readonly #guide: Guide;
  readonly #demands: Demand[] = [];
  /** Per level, the demands that wait there. */
  readonly #waiting: Demand[][];

  constructor(manager: Manager, compatibility: Compatibility, guide: Guide, habits: Habits, random: Random) {
    this.#manager = manager;
    this.#compatibility = compatibility;
    this.#guide = guide;
    this.#habits = habits;
    this.#random = random;
    this.#waiting = Array.from({ length: manager.variableCount }, () => []);
  }

  /** Functions without X that implement `roots`. Throws a `LimitError` at the manager's limits. */
  run(roots: readonly number[]): number[] {
    const manager = this.#manager, groups: Group[] = [];
    const tops = roots.map((root, k) => this.#demand(root, this.#guide.roots[k] ?? NO_GUIDE, 0));
    for (let level = 0; level < manager.variableCount; level++) {
      if (this.#waiting[level].length === 0) continue;
      for (const group of this.#group(level)) {
        this.#split(group);
        groups.push(group);
      }
    }
    // From here on a group's `wanted` is the function that it got.
    for (const group of groups.reverse()) {
      const variable = manager.variableAt(group.level);
      group.wanted = manager.make(variable, this.#edgeOf(group.low), this.#edgeOf(group.high));
    }
    manager.budget.spent += 4 * this.#demands.length + manager.variableCount;
    return tops.map((top) => this.#edgeOf(top));
  }

  /** Files a demand for a function at `level` or below. `hint` is known to implement it. */
  #demand(wanted: number, hint: number, level: number): number {
    const guide = this.#guide.choose(wanted, hint, level);
    const demand: Demand = { wanted, guide, forward: -1, group: undefined, flip: 0 };
    if (guide === NO_GUIDE) {
      const above = this.#random.fraction() < this.#habits.joinAbove;
      this.#waiting[above ? level : this.#manager.level(wanted)].push(demand);
    } else if (!isTerminal(guide)) this.#waiting[this.#manager.level(guide)].push(demand);
    return this.#demands.push(demand) - 1;
  }

  #group(level: number): Group[] {
    const compatibility = this.#compatibility, groups: Group[] = [], free: Demand[] = [];
    const manager = this.#manager, byGuide = new Map<number, Group>();
    for (const demand of this.#waiting[level]) {
      if (demand.guide === NO_GUIDE) {
        free.push(demand);
        continue;
      }
      // The guide does without the variables above it, so their cofactors are compatible.
      while (manager.level(demand.wanted) < level) {
        demand.wanted = compatibility.merge(manager.low(demand.wanted), manager.high(demand.wanted));
      }
      const guide = demand.guide & ~1;
      let group = byGuide.get(guide);
      if (!group) {
        byGuide.set(guide, group = { level, wanted: X, guide, low: 0, high: 0 });
        groups.push(group);
      }
      this.#join(demand, group, demand.guide & 1);
    }
    if (free.length > 0) this.#place(free, this.#random.shuffle(groups), level);
    return groups;
  }

  /** Puts each demand without a guide into a group, old or new, or passes it on to the next level. */
  #place(free: Demand[], groups: Group[], level: number): void {
    const manager = this.#manager, compatibility = this.#compatibility;
    // Each group stands here in both phases.
    const offers = groups.flatMap(({ wanted }) => [wanted, not(wanted)]);
    const skipsFirst = this.#random.fraction() < this.#habits.skipFirst;
    const [hard, easy] = this.#byNeed(this.#random.shuffle(free), level);
    for (const [rank, demand] of hard.concat(easy).entries()) {
      const isEasy = rank >= hard.length;
      const chance = this.#habits.standAlone * (isEasy ? 1 : ALONE_WHEN_HARD);
      const alone = manager.level(demand.wanted) === level && this.#random.fraction() < chance;
      if (isEasy && skipsFirst && !alone) continue;
      let place = alone && !isEasy ? -1 : compatibility.find(demand.wanted, offers, 0, offers.length);
      if (place < 0 && isEasy && !alone) continue;
      if (place < 0) {
        place = offers.length;
        groups.push({ level, wanted: X, guide: NO_GUIDE, low: 0, high: 0 });
      }
      const group = groups[place >> 1];
      this.#join(demand, group, place & 1);
      if (group.guide !== NO_GUIDE && !compatibility.test(group.wanted, group.guide)) group.guide = NO_GUIDE;
      offers[place & ~1] = group.wanted;
      offers[place | 1] = not(group.wanted);
    }
    for (const demand of easy) {
      if (demand.group) continue;
      const merged = compatibility.merge(this.#low(demand.wanted, level), this.#high(demand.wanted, level));
      demand.forward = this.#demand(merged, NO_GUIDE, level + 1);
    }
  }

  /** The demands that need the level's variable, and those that can do without. */
  #byNeed(demands: Demand[], level: number): [Demand[], Demand[]] {
    const hard: Demand[] = [], easy: Demand[] = [];
    for (const demand of demands) (this.#canSkip(demand.wanted, level) ? easy : hard).push(demand);
    return [hard, easy];
  }

  #canSkip(f: number, level: number): boolean {
    return this.#compatibility.test(this.#low(f, level), this.#high(f, level));
  }

  #join(demand: Demand, group: Group, flip: number): void {
    demand.group = group;
    demand.flip = flip;
    group.wanted = this.#compatibility.merge(group.wanted, flipped(demand.wanted, flip));
  }

  #split(group: Group): void {
    const { wanted, guide, level } = group, isGuided = guide !== NO_GUIDE;
    group.low = this.#demand(this.#low(wanted, level), isGuided ? this.#low(guide, level) : guide, level + 1);
    group.high = this.#demand(
      this.#high(wanted, level),
      isGuided ? this.#high(guide, level) : guide,
      level + 1,
    );
  }

  #low(f: number, level: number): number {
    return this.#manager.level(f) === level ? this.#manager.low(f) : f;
  }

  #high(f: number, level: number): number {
    return this.#manager.level(f) === level ? this.#manager.high(f) : f;
  }

  #edgeOf(place: number): number {
    let demand = this.#demands[place];
    while (demand.forward >= 0) demand = this.#demands[demand.forward];
    return demand.group ? demand.group.wanted ^ demand.flip : demand.guide;
  }
}
