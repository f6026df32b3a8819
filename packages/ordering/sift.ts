import type { Manager } from "@logos-stream/mbd-core/unstable";
import { DownwardSurvey } from "./downward_survey.ts";
import { UpwardSurvey } from "./upward_survey.ts";

/** A variable turns back once the diagram would have grown by this factor. */
export const MAX_GROWTH = 1.2;

/**
 * Finds the best level for one variable at a time (Rudell, 1993). The size at every level is computed rather
 * than tried, so a variable is swapped only on its way to a better place. The manager must hold no garbage.
 */
export class Sifter {
  readonly manager: Manager;
  /** The number of levels, from the top, whose variables may move. */
  readonly depth: number;
  /** After a survey, the diagram's size with the variable at each level from `top` to `bottom`. */
  readonly sizes: Int32Array;
  top = 0;
  bottom = 0;
  readonly #upward: UpwardSurvey;
  readonly #downward: DownwardSurvey;

  constructor(manager: Manager, depth = manager.variableCount) {
    this.manager = manager;
    this.depth = depth;
    this.sizes = new Int32Array(depth);
    this.#upward = new UpwardSurvey(manager);
    this.#downward = new DownwardSurvey(manager);
  }

  /** Fills `sizes` for the variable at `level`, in each direction until the size passes `ceiling`. */
  survey(level: number, ceiling: number, goal = ceiling): void {
    this.sizes[level] = this.manager.size;
    this.bottom = this.#downward.run(level, this.depth - 1, this.sizes, ceiling, goal);
    this.top = this.#upward.run(level, 0, this.sizes, ceiling, goal);
  }

  /** Moves a variable to the nearest of the levels where the diagram is smallest. */
  place(variable: number, maxGrowth = MAX_GROWTH): void {
    const { manager, sizes } = this, start = manager.levelOf(variable);
    this.survey(start, manager.size * maxGrowth, manager.size);
    let best = start;
    for (let level = start + 1; level <= this.bottom; level++) if (sizes[level] < sizes[best]) best = level;
    for (let level = start - 1; level >= this.top; level--) if (sizes[level] < sizes[best]) best = level;
    if (best !== start && !manager.budget.exhausted) manager.move(start, best);
  }

  /** The variables that may move and that have nodes, from the top. */
  variables(): number[] {
    return this.manager.order.filter((_, level) =>
      level < this.depth && this.manager.tableAt(level).count > 0
    );
  }

  /** Places every variable once, those with the most nodes first, while the manager's budget lasts. */
  pass(): void {
    const { manager } = this,
      width = (variable: number): number => manager.tableAt(manager.levelOf(variable)).count;
    for (const variable of this.variables().sort((a, b) => width(b) - width(a))) {
      if (manager.budget.exhausted) return;
      this.place(variable);
    }
  }
}

/**
 * Collects, then moves each variable to the level where the kept functions take the fewest nodes. The diagram
 * never ends larger than it began. It stops early, without an error, if the manager's budget runs out.
 */
export function sift(manager: Manager): void {
  manager.collect();
  new Sifter(manager).pass();
}
