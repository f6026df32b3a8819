import type { Design } from "./design.ts";
import type { Pool, Search } from "./pool.ts";
import { type Portfolio, solve, solveOn } from "./portfolio.ts";
import type { Result } from "./run.ts";

/** Options that every stage takes besides those of its algorithm. */
export interface StageOptions<D extends Design, Stats> {
  /** Called with each design's statistics, before the design leaves. */
  onResult?: (result: Result<D, Stats>) => void;
  /** Where a stage whose search has independent attempts runs them. The results are the same without it. */
  pool?: Pool;
}

/** Turns a pure function on designs into a stream stage that keeps their order, with back-pressure. */
export class Stage<D extends Design, Stats> extends TransformStream<Design, D> {
  /** An error thrown by `algorithm` errors the stream. */
  constructor(
    algorithm: (design: Design) => Result<D, Stats> | Promise<Result<D, Stats>>,
    options: StageOptions<D, Stats> = {},
  ) {
    super({
      async transform(design, controller): Promise<void> {
        const result = await algorithm(design);
        options.onResult?.(result);
        controller.enqueue(result.design);
      },
    });
  }
}

/** A portfolio as a stage's algorithm, which runs on the pool of `options` if there is one. */
export function searching<Options, Task, Outcome, Final>(
  search: Search<Task, Outcome>,
  roundsOf: (design: Design, options: Options) => Portfolio<Task, Outcome, Final>["rounds"],
  { pool, ...options }: NoInfer<Options> & { pool?: Pool },
): (design: Design) => Final | Promise<Final> {
  return (design) => {
    const rounds = roundsOf(design, options as Options);
    return pool ? solveOn(pool, search, rounds) : solve({ rounds, attempt: search.attempt });
  };
}
