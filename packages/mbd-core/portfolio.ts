/**
 * A search made of independent attempts, which a caller may spread over workers.
 *
 * `rounds` yields a list of tasks, gets their outcomes back in the same order, and in the end returns the
 * result. Tasks and outcomes survive `structuredClone` and an outcome depends on its task alone, so the
 * result is the same wherever the attempts run.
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
