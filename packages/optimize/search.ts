import { type Circuit, type Logic, toNetwork } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { type Candidate, finish, type OptimizeTask } from "./recipe.ts";
import { type Start, startsFor } from "./starts/starting_aig.ts";

/** Annealing work per node: for a first look at each start, and in the round after it. */
const FIRST_WORK = { fast: 1e4, normal: 3e4, high: 2e5 }, WORK = { fast: 4e4, normal: 1.2e5, high: 5e5 };
/** The most rounds after the first look. Each has twice the work of the last, and so starts hotter. */
const ROUNDS = { fast: 1, normal: 4, high: 6 };
/** Rounds end once the candidates have had this many literals in all, which bounds the time for large ones. */
const LITERALS_IN_ALL = { fast: 1e4, normal: 2e4, high: 1e5 };
/** The search ends after this many rounds in a row that gain less than {@linkcode MIN_GAIN}. */
const PATIENCE = { fast: 1, normal: 2, high: 3 };
const MIN_GAIN = 0.005;
/** A start stays in the race while it is within this factor of the best; the margin halves each round. */
const FIRST_MARGIN = 1.3;
/** The values of {@linkcode OptimizeTask.maxGrowth} that rounds take in turn. */
const GROWTHS = [0, 3, 3, 0];

/** The schedule of `auto`: the starts race, and those ahead go on for as long as they gain. */
export function* search(
  circuit: Circuit,
  run: Run,
): Generator<OptimizeTask[], Candidate, (Candidate | undefined)[]> {
  const task = (from: Start | Logic, work: number, stream: number): OptimizeTask => {
    const maxGrowth = GROWTHS.at((stream - 1) % GROWTHS.length)!;
    return { circuit, from, maxGrowth, work, stream, options: run.options };
  };
  const byLiterals = (a: Candidate, b: Candidate): number => a.cost - b.cost;
  const starts = startsFor(circuit, run.effort);
  const first = yield starts.map((start) => task(start, run.byEffort(FIRST_WORK), 0));
  let racing = first.filter((candidate) => candidate !== undefined).sort(byLiterals);
  let allowance = run.byEffort(LITERALS_IN_ALL);
  const rounds = run.byEffort(ROUNDS);
  for (let round = 1, idle = 0;; round++) {
    const isDone = round > rounds || idle >= run.byEffort(PATIENCE) || allowance <= 0;
    const literals = racing[0].cost;
    const limit = literals * (1 + (FIRST_MARGIN - 1) / 2 ** (round - 1));
    if (isDone && !run.isOpenEnded || literals <= 1 || run.timedOut) break;
    run.progress("annealing", literals, "literals");
    // A tie is most often the same network twice.
    racing = racing.filter((each, k) => each.cost <= limit && each.cost !== racing[k - 1]?.cost)
      .slice(0, Math.max(1, rounds - round + 1));
    if (round > rounds) racing.push(racing[0]);
    const work = run.byEffort(WORK) * 2 ** (Math.min(round, rounds) - 1);
    const outcomes = yield racing.map((each, k) => task(each, work, round > rounds ? 2 * round + k : round));
    for (const each of racing) allowance -= each.cost;
    racing = racing.map((each, k) => [outcomes[k]!, each].sort(byLiterals)[0]).sort(byLiterals);
    idle = racing[0].cost < (1 - MIN_GAIN) * literals ? 0 : idle + 1;
  }
  return finish(toNetwork(circuit), racing[0], run);
}
