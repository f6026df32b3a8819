/** Units of work between two looks at the clock. */
const CLOCK_INTERVAL = 1024;

/**
 * An allowance of work for a search. Work is counted, not timed, so that results repeat on any machine;
 * only the user's time limit looks at the clock.
 */
export class Budget {
  /** The work done so far. */
  spent = 0;
  #limit: number;
  #nextLook = 0;
  readonly #isLate: (() => boolean) | undefined;

  /** Allows `work` units, or fewer once `isLate` says so. */
  constructor(work: number, isLate?: () => boolean) {
    this.#limit = work;
    this.#isLate = isLate;
  }

  /** Records work, and returns whether the search may go on. */
  spend(work = 1): boolean {
    this.spent += work;
    if (this.#isLate !== undefined && this.spent >= this.#nextLook) {
      this.#nextLook = this.spent + CLOCK_INTERVAL;
      if (this.#isLate()) this.#limit = 0;
    }
    return this.spent < this.#limit;
  }

  /** Whether the work or the time has run out. Always looks at the clock. */
  get exhausted(): boolean {
    return this.spent >= this.#limit || this.timedOut;
  }

  /** Whether the time has run out. */
  get timedOut(): boolean {
    return this.#isLate?.() ?? false;
  }

  /** The work that is left. */
  get remaining(): number {
    return Math.max(0, this.#limit - this.spent);
  }

  /** A budget for one step, at most what is left. The caller then spends the step's `spent` here. */
  part(work: number): Budget {
    return new Budget(Math.min(work, this.remaining), this.#isLate);
  }
}
