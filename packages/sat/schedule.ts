/** The weight of the newest glue in the recent and in the long-run average. */
const FAST_WEIGHT = 1 / 32, SLOW_WEIGHT = 1 / 4096;
/** A restart is due when recent clauses are this much worse than usual. */
const RESTART_MARGIN = 1.1;
/** The fewest conflicts between restarts, so that small problems are solved without any. */
const RESTART_INTERVAL = 24;
/** The learnt clauses at the first deletion, and how many more each later one allows. */
const FIRST_LIMIT = 2000, LIMIT_STEP = 200;

/** Decides when to restart, by moving averages of glue (Biere and Fröhlich, 2015), and when to delete. */
export class Schedule {
  #recent = 0;
  #usual = 0;
  #conflicts = 0;
  #lastRestart = 0;
  #learntLimit = FIRST_LIMIT;

  /** Notes the glue of a new clause. */
  record(glue: number): void {
    const warmUp = 1 / ++this.#conflicts;
    this.#recent += (glue - this.#recent) * Math.max(FAST_WEIGHT, warmUp);
    this.#usual += (glue - this.#usual) * Math.max(SLOW_WEIGHT, warmUp);
  }

  /** Whether to restart now. The caller must then do so. */
  takeRestart(): boolean {
    if (this.#conflicts - this.#lastRestart < RESTART_INTERVAL) return false;
    if (this.#recent <= RESTART_MARGIN * this.#usual) return false;
    this.#lastRestart = this.#conflicts;
    return true;
  }

  /** Whether to delete learnt clauses now. The caller must then do so. */
  takeReduction(learntCount: number): boolean {
    if (learntCount < this.#learntLimit) return false;
    this.#learntLimit += LIMIT_STEP;
    return true;
  }
}
