import { checkOptions, checkType } from "./arguments.ts";
import { Budget } from "./budget.ts";
import type { Design } from "./design.ts";
import { InputError } from "./errors.ts";
import { Random } from "./random.ts";

/** How much work a search may do. */
export type Effort = "fast" | "normal" | "high";

/** A report from a search that is still running. */
export interface Progress {
  /** What the search is doing, in a word or two. */
  step: string;
  /** The best size so far. */
  best?: number;
  /** What `best` counts, such as `"nodes"`. */
  unit?: string;
  /** The round of improvement, counted from 1. */
  round?: number;
  /** The depth of the best result so far. */
  levels?: number;
}

/** Options that every algorithm takes. */
export interface RunOptions {
  /**
   * How much work to do. The same input, effort and seed give the same result on any machine.
   *
   * @default {"normal"}
   */
  effort?: Effort;
  /**
   * Seeds every random choice.
   *
   * @default {1}
   */
  seed?: number;
  /** Seconds after which the best result so far is returned. */
  timeLimit?: number;
  /** A time limit that several calls can share: the moment, as `Date.now()` gives it, at which to return. */
  deadline?: number;
  /**
   * Ends the search as a time limit would, once its first element is not 0. On a `SharedArrayBuffer` another
   * thread can set it, and it reaches every worker.
   */
  interrupt?: Int32Array;
  /**
   * The most nodes that a decision diagram may hold at once.
   *
   * @default {4000000}
   */
  maxNodes?: number;
  /** Called now and then during a long search. */
  onProgress?: (progress: Progress) => void;
}

/** What an algorithm returns. */
export interface Result<D extends Design, Stats> {
  /** The new design. */
  design: D;
  /** Figures about the design and the search. */
  stats: Stats;
  /** True if `timeLimit` or `interrupt` ended the search, so that `design` is only the best found by then. */
  timedOut: boolean;
}

/** The default of {@linkcode RunOptions.maxNodes}. */
export const DEFAULT_MAX_NODES = 4_000_000;

/** Throws an {@linkcode InputError} unless the option `name` has one of the values in `choices`. */
export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(`${name} must be one of ${choices.join(", ")}, not "${value}"`);
  }
}

/** One call of an algorithm: its common options with their defaults, and its clock. */
export class Run {
  /** See {@linkcode RunOptions.effort}. */
  readonly effort: Effort;
  /** See {@linkcode RunOptions.seed}. */
  readonly seed: number;
  /** See {@linkcode RunOptions.maxNodes}. */
  readonly maxNodes: number;
  readonly #deadline: number;
  readonly #interrupt: Int32Array | undefined;
  readonly #onProgress: RunOptions["onProgress"];

  /** Starts the clock. */
  constructor(options: RunOptions = {}) {
    checkOptions(options);
    for (const name of ["seed", "timeLimit", "deadline", "maxNodes"] as const) {
      checkType(name, options[name], "number");
    }
    checkType("onProgress", options.onProgress, "function");
    this.effort = options.effort ?? "normal";
    checkChoice("effort", this.effort, ["fast", "normal", "high"]);
    this.seed = options.seed ?? 1;
    this.maxNodes = options.maxNodes ?? DEFAULT_MAX_NODES;
    const { timeLimit = Infinity, deadline = Infinity } = options;
    this.#deadline = Math.min(deadline, Date.now() + timeLimit * 1000);
    this.#interrupt = options.interrupt;
    this.#onProgress = options.onProgress;
  }

  /** Whether the time limit has passed, or the search has been interrupted. */
  get timedOut(): boolean {
    if (this.#interrupt && Atomics.load(this.#interrupt, 0) !== 0) return true;
    return this.#deadline !== Infinity && Date.now() >= this.#deadline;
  }

  /** Whether the search should go on until `timedOut`: high effort uses all of a time limit. */
  get isOpenEnded(): boolean {
    return this.effort === "high" && this.#deadline !== Infinity;
  }

  /** Options for a nested algorithm, which shares this run's deadline. They survive `structuredClone`. */
  get options(): RunOptions {
    const { effort, seed, maxNodes } = this;
    const options: RunOptions = { effort, seed, maxNodes };
    if (this.#deadline !== Infinity) options.deadline = this.#deadline;
    if (this.#interrupt) options.interrupt = this.#interrupt;
    return options;
  }

  /** The value for this run's effort. */
  byEffort<T>(values: Record<Effort, T>): T {
    return values[this.effort];
  }

  /** A budget of `work` units that also ends with the time limit. */
  budget(work: number): Budget {
    const mayEnd = this.#deadline !== Infinity || this.#interrupt !== undefined;
    return new Budget(work, mayEnd ? () => this.timedOut : undefined);
  }

  /** A fresh generator for this run's seed. Independent searches pass different `stream` numbers. */
  random(stream = 0): Random {
    return new Random(this.seed + Math.imul(stream, 0x632be5ab));
  }

  /** Tells the caller how the search is going. */
  progress(step: string, best?: number, unit?: string, more?: Pick<Progress, "round" | "levels">): void {
    this.#onProgress?.({ step, best, unit, ...more });
  }

  /** Wraps up the run. */
  result<D extends Design, Stats>(design: D, stats: Stats): Result<D, Stats> {
    return { design, stats, timedOut: this.timedOut };
  }
}
