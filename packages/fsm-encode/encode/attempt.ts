import type { RunOptions } from "@logos-stream/mbd-core";
import { type Random, Run } from "@logos-stream/mbd-core/unstable";
import { asstuce } from "../asstuce/asstuce.ts";
import { type Affinities, blend } from "../search/affinity.ts";
import type { Schedule } from "../search/anneal.ts";
import { satisfyDisjunctions } from "../search/disjunction.ts";
import { embed } from "../search/embed.ts";
import { MAX_SEARCH_BITS } from "../search/faces.ts";
import { joinRows, splitAlongTerms, splitRows } from "../search/grain.ts";
import { isSearchable, searchCodes } from "../search/search_codes.ts";
import { compareSizes, type Realization, realize } from "./encoding.ts";
import { simpleCodes } from "./simple_codes.ts";
import type { Subject } from "./subject.ts";

/** One line of search: a table, a code length and a manner. */
export interface Candidate {
  subject: Subject;
  affinities: Affinities;
  bits: number;
  /** Where its first codes come from. */
  origin: "asstuce" | "affinity";
  /** Whether the search works on single input patterns and not on the table's rows. */
  fine: boolean;
  screened: boolean;
  /** The best that it has found. */
  found?: Realization;
}

/** One stretch of a candidate's search. */
export interface Attempt {
  candidate: Candidate;
  schedule: Schedule;
  work: number;
  /** Tells its random choices from those of other attempts. */
  stream: number;
  options: RunOptions;
}

/** The work allowed to each minimization between two searches. It is enough for a few hundred terms. */
const MINIMIZE_WORK = 5e7;
/** A start is the best of up to this many embeddings. */
const EMBEDDINGS = 4;
/** ASSTUCE's units of work take longer than those of the search, so a start gets fewer of them. */
const ASSTUCE_SHARE = 1 / 8;

/** Carries out one attempt. The result is no larger than what the candidate had found. */
export function attemptEncoding({ candidate, schedule, work, stream, options }: Attempt): Realization {
  const run = new Run(options), random = run.random(stream), { subject, bits, fine } = candidate;
  const start = candidate.found ?? firstCodes(candidate, work, run, random);
  if (run.timedOut) return start;
  const grained = fine
    ? { ...start, table: splitRows(start.table) }
    : splitAlongTerms({ ...start, table: joinRows(start.table) });
  const searched = [grained, start].find(({ table }) => isSearchable(table, bits));
  if (!searched) return start;
  const isPinned = subject.pins.map((pin) => pin !== undefined), guide = blend(candidate.affinities, random);
  const moved = searchCodes(searched, isPinned, guide, schedule, run.budget(work), random);
  const found = realize(moved, run.budget(MINIMIZE_WORK), 2);
  return found.terms.length <= start.terms.length ? found : start;
}

function firstCodes(
  { subject, affinities, bits, origin }: Candidate,
  work: number,
  run: Run,
  random: Random,
): Realization {
  const constrained = !run.timedOut && (origin === "asstuce" || bits > MAX_SEARCH_BITS)
    ? asstuce(subject, { complete: false, bits }, run, work * ASSTUCE_SHARE, random)
    : undefined;
  if (constrained) return constrained;
  const { table, pins } = subject, isPinned = pins.map((pin) => pin !== undefined);
  const plain = simpleCodes(subject, "binary", bits), budget = run.budget(work), starts: Realization[] = [];
  do {
    const codes = bits > MAX_SEARCH_BITS
      ? plain
      : embed(plain, isPinned, blend(affinities, random), budget, random);
    starts.push(realize({ table, codes }, run.budget(MINIMIZE_WORK), 0));
  } while (starts.length < EMBEDDINGS && 2 * budget.remaining > work && !run.timedOut);
  const [best] = starts.sort(compareSizes);
  const codes = satisfyDisjunctions(best.codes, isPinned, affinities.disjunctions);
  return [best, realize({ table, codes }, run.budget(MINIMIZE_WORK), 0)].sort(compareSizes)[0];
}
