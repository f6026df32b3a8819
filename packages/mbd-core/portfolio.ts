import type { Pool, Search } from "./pool.ts";

/**
 * A search made of independent attempts, which a caller may spread over workers.
 *
 * `rounds` yields a list of tasks, gets their outcomes back in the same order, and in the end returns the
 * result. Tasks and outcomes survive `structuredClone` and an outcome depends on its task alone, so the
 * result is the same wherever the attempts run. Large data that many tasks name is marked with {@linkcode share}.
 */
export interface Portfolio<Task, Outcome, Final> {
  /** The schedule. Long tasks should come first in a round. */
  rounds: Generator<Task[], Final, Outcome[]>;
  /** Carries out one task. */
  attempt(task: Task): Outcome;
}

/** Runs a portfolio's attempts one after another. */
export function solve<Task, Outcome, Final>(portfolio: Portfolio<Task, Outcome, Final>): Final {
  let round = portfolio.rounds.next();
  while (!round.done) round = portfolio.rounds.next(round.value.map((task) => portfolio.attempt(task)));
  return round.value;
}

/** Runs a portfolio's attempts on a pool. */
export async function solveOn<Task, Outcome, Final>(
  pool: Pool,
  search: Search<Task, Outcome>,
  rounds: Portfolio<Task, Outcome, Final>["rounds"],
): Promise<Final> {
  let round = rounds.next();
  while (!round.done) round = rounds.next(await pool.runRound(round.value, search));
  return round.value;
}

const shared = new WeakSet<object>();

/**
 * Marks a value that many tasks hold, each in a field of its own: `{ library: share(library), ... }`. A pool
 * sends it to each worker once, and every task there sees the same object, so caches may be keyed by it. The
 * value must not change afterwards. A worker keeps the eight that were used last.
 */
export function share<T extends object>(value: T): T {
  shared.add(value);
  return value;
}

/** Whether {@linkcode share} has marked a value. */
export function isShared(value: unknown): value is object {
  return shared.has(value as object);
}
