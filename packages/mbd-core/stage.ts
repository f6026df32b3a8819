import type { Design } from "./design.ts";
import type { Result } from "./run.ts";

/** Options that every stage takes besides those of its algorithm. */
export interface StageOptions<D extends Design, Stats> {
  /** Called with each design's statistics, before the design leaves. */
  onResult?: (result: Result<D, Stats>) => void;
}

/** Turns a pure function on designs into a stream stage that keeps their order, with back-pressure. */
export class Stage<D extends Design, Stats> extends TransformStream<Design, D> {
  /** An error thrown by `algorithm` errors the stream. */
  constructor(algorithm: (design: Design) => Result<D, Stats>, options: StageOptions<D, Stats> = {}) {
    super({
      transform(design, controller): void {
        const result = algorithm(design);
        options.onResult?.(result);
        controller.enqueue(result.design);
      },
    });
  }
}
