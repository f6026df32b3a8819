import type { Budget } from "../budget.ts";
import { not, ZERO } from "../edge.ts";
import { LimitError } from "../errors.ts";
import { flipped, type NodeStore } from "./node_store.ts";
import { OperationCache, UNKNOWN } from "./operation_cache.ts";
import { Call, COFACTOR, cofactorRule, EXISTS, existsRule, ITE, iteRule } from "./rules.ts";
import { RESTRICT, restrictRule, selectRule } from "./rules.ts";

/** A call that waits for its two halves. */
class Frame extends Call {
  level = 0;
  /** The result of the low half, once it is known. */
  low = UNKNOWN;
}

/**
 * Runs the recursion that all operations share: terminal case, cache, cofactors, both halves, reduce. Its
 * stack is explicit, because a diagram may be deeper than the engine's.
 */
export class Evaluator {
  readonly #store: NodeStore;
  readonly #cache: OperationCache;
  readonly #frames: Frame[] = [];
  /** The first frame that a nested operation may use. */
  #depth = 0;

  constructor(store: NodeStore) {
    this.#store = store;
    this.#cache = new OperationCache(store);
  }

  /** The result of one of the operations in `rules.ts`. */
  apply(operation: number, f: number, g: number, h: number): number {
    this.#cache.synchronize();
    return this.#run(operation, f, g, h, 0);
  }

  #run(operation: number, f: number, g: number, h: number, base: number): number {
    const store = this.#store, cache = this.#cache, frames = this.#frames;
    for (let depth = base;;) {
      if (depth === frames.length) frames.push(new Frame());
      let frame = frames[depth];
      let result = operation === ITE ? iteRule(store, frame, f, g, h) : this.#rule(operation, depth, f, g);
      if (result === UNKNOWN) {
        result = cache.get(frame.f << 3 | operation, frame.g, frame.h);
        if (result !== UNKNOWN) result = flipped(result, frame.flip);
      }

      if (result === UNKNOWN) {
        if (!store.budget.spend(2)) throw spentError(store.budget);
        const fLevel = store.level(frame.f), gLevel = store.level(frame.g), hLevel = store.level(frame.h);
        const level = frame.level = Math.min(fLevel, gLevel, hLevel);
        frame.low = UNKNOWN;
        f = fLevel === level ? store.low(frame.f) : frame.f;
        g = gLevel === level && operation !== EXISTS ? store.low(frame.g) : frame.g;
        h = hLevel === level ? store.low(frame.h) : frame.h;
        depth++;
        continue;
      }

      while (depth > base && frames[depth - 1].low !== UNKNOWN) {
        result = this.#reduce(operation, --depth, result);
      }
      if (depth === base) return result;
      frame = frames[depth - 1];
      frame.low = result;
      f = store.level(frame.f) === frame.level ? store.high(frame.f) : frame.f;
      g = store.level(frame.g) === frame.level ? store.high(frame.g) : frame.g;
      h = store.level(frame.h) === frame.level ? store.high(frame.h) : frame.h;
    }
  }

  #rule(operation: number, depth: number, f: number, g: number): number {
    const store = this.#store, call = this.#frames[depth];
    if (operation === COFACTOR) return cofactorRule(store, call, f, g);
    if (operation === EXISTS) return existsRule(store, call, f, g);
    this.#depth = depth + 1;
    return operation === RESTRICT ? restrictRule(store, call, f, g, this.#or) : selectRule(store, call, f, g);
  }

  /** Joins the halves of the call at `depth`, and records its result. */
  #reduce(operation: number, depth: number, high: number): number {
    const store = this.#store, { f, g, h, flip, level, low } = this.#frames[depth];
    this.#depth = depth + 1;
    const quantified = operation === EXISTS && store.level(g) === level;
    const result = quantified ? this.#or(low, high) : store.make(store.variableAt(level), low, high);
    this.#cache.set(f << 3 | operation, g, h, result);
    return flipped(result, flip);
  }

  readonly #or = (f: number, g: number): number => {
    const depth = this.#depth, neither = this.#run(ITE, not(f), not(g), ZERO, depth);
    this.#depth = depth;
    return not(neither);
  };
}

function spentError({ timedOut }: Budget): LimitError {
  return new LimitError(
    timedOut
      ? "the time limit was reached before there was a result"
      : "the diagram takes too much work to build",
  );
}
