import type { Diagram, RunOptions } from "@logos-stream/mbd-core";
import { type Portfolio, Run } from "@logos-stream/mbd-core/unstable";
import { searchLocally } from "./local_search.ts";
import { type Candidate, distinct, type Search, smallest } from "./search.ts";
import type { Cost } from "./size.ts";
import { Workspace } from "./workspace.ts";

/** How many candidates go on in each round. The rounds share the work equally. */
const ROUNDS = { fast: [1], normal: [4, 2, 1], high: [16, 8, 4, 2, 2] };
/** A candidate this many times the size of the best leaves the race, and its work goes to the others. */
const HOPELESS = 1.6;
/** A round of less work than this does not repay a worker's memory and warm-up, so it is offered to none. */
const SHARED_WORK = 5e7;

/** One local search. */
export interface RaceTask {
  diagram: Diagram;
  cost: Cost;
  work: number;
  /** Tells this search's random choices from the others'. */
  stream: number;
  options: RunOptions;
}

/** A schedule of local searches that ends in `Final`. */
export type Rounds<Final> = Portfolio<RaceTask, Diagram | undefined, Final>["rounds"];

/** A smaller diagram than the task's, if the search finds one. */
export function attemptOrdering({ diagram, cost, work, stream, options }: RaceTask): Diagram | undefined {
  const run = new Run(options);
  if (run.timedOut) return undefined;
  return searchLocally(new Workspace(diagram, cost, run.budget(work), run.maxNodes), run.random(stream));
}

/** Successive halving: the smaller candidates get more of the `work` of local search, until one is left. */
export function* race(search: Search, field: Candidate[], work: number): Rounds<Candidate> {
  const { run, cost } = search, counts = run.byEffort(ROUNDS), roundWork = work / counts.length;
  let stream = 0;
  for (const count of counts) {
    if (run.timedOut) break;
    search.report("searching");
    field = distinct(field).filter(({ size }, _, [best]) => size <= best.size * HOPELESS);
    const runners = Array.from({ length: count }, (_, k) => field[k % field.length]);
    const tasks = runners.map(({ diagram }) => (
      { diagram, cost, work: roundWork / count, stream: stream++, options: run.options }
    ));
    const outcomes = roundWork < SHARED_WORK ? tasks.map(attemptOrdering) : yield tasks;
    outcomes.forEach((better, k) => {
      if (better) field = [...field.filter((other) => other !== runners[k]), search.candidate(better)];
    });
  }
  return smallest(field);
}
