import type { Portfolio, Run } from "@logos-stream/mbd-core/unstable";
import { MAX_ASSTUCE_STATES } from "../asstuce/asstuce.ts";
import { affinitiesOf } from "../search/affinity.ts";
import { joinRows, mintermCount } from "../search/grain.ts";
import { range } from "../table.ts";
import type { Attempt, Candidate } from "./attempt.ts";
import { areaOf, compareSizes, type Realization } from "./encoding.ts";
import { type Encoded, encodeSimply, polish } from "./named_methods.ts";
import { reducedSubjects } from "./reduced_subjects.ts";
import { type Demands, fewestBits, type Subject, tooFewBits } from "./subject.ts";

/** The search's work for each unit of the square root of rows times states. About 2e8 take a second. */
const WORK = { fast: 6e5, normal: 1.5e7, high: 1.5e8 };
/** No table counts as larger than this, which holds the normal effort to some twenty seconds. */
const MAX_SIZE = 250;
/** Above this size the starts of many candidates would use up the work, so only the last two rounds are run. */
const LARGE_SIZE = 400;
/** Below this size a search settles so soon that its work may fall with the square of the size. */
const SMALL_SIZE = 16;
/** How many candidates run in each round. The rounds share the work equally, so the last ones search longest. */
const FIELDS = { fast: [4, 1], normal: [18, 8, 4, 2], high: [48, 20, 8, 4] };
/** The bits beyond the fewest that the candidates try, in turn. */
const EXTRA_BITS = [0, 1, 0, 2, 0, 1];
/** The chance of accepting one more term, at the start of each round and at its end. */
const HOT = 0.06, COLD = 0.003;
/** In ranking, a candidate counts as larger by this share for each better one of its code length. */
const CROWDING = 0.025;
/** A table with more input patterns than this is searched by its rows only. */
const MAX_FINE_ROWS = 400;
/** Affinities compare every two rows. */
const MAX_ROWS = 6000;

/** Whether codes can be searched for a table. */
export function isSmallEnough({ table }: Subject): boolean {
  return table.rows.length <= MAX_ASSTUCE_STATES && table.rows.flat().length <= MAX_ROWS;
}

/** Spreads `count` candidates over the tables, code lengths, origins and manners. */
function candidatesFor(subjects: Subject[], demands: Demands, count: number): Candidate[] {
  const fewest = fewestBits(subjects[0]);
  const tables = subjects.map((subject) => ({ subject, affinities: affinitiesOf(subject.table) }));
  return range(count).map((k) => {
    const bits = demands.bits ?? fewest + EXTRA_BITS[k % EXTRA_BITS.length];
    const fitting = tables.filter(({ subject }) => fewestBits(subject) <= bits);
    const { subject, affinities } = fitting[(k >> 1) % fitting.length];
    const fine = k % 5 < 2 && mintermCount(subject.table) <= MAX_FINE_ROWS;
    return {
      subject,
      affinities,
      bits,
      origin: k % 7 > 4 ? "asstuce" : "affinity",
      fine,
      screened: k % 4 !== 3,
    };
  });
}

/** The smallest first. Longer codes take longer to pay off, so one length may not crowd out the others too soon. */
function ranked(candidates: Required<Candidate>[]): Candidate[] {
  const sorted = candidates.toSorted((a, b) => compareSizes(a.found, b.found));
  const scores = new Map(sorted.map((candidate, place) => {
    const ahead = sorted.slice(0, place).filter(({ bits }) => bits === candidate.bits).length;
    return [candidate, areaOf(candidate.found) * (1 + CROWDING * ahead)];
  }));
  return sorted.sort((a, b) => scores.get(a)! - scores.get(b)!);
}

/** Races candidates against each other: after each round the smaller ones go on, with more work each. */
export function* autoRounds(
  live: Subject,
  demands: Demands,
  run: Run,
): Portfolio<Attempt, Realization, Encoded>["rounds"] {
  const allFields = run.byEffort(FIELDS);
  const reduced = reducedSubjects(live, demands, allFields[0] / 2, run)
    .map((subject) => ({ ...subject, table: joinRows(subject.table) }));
  const [least] = reduced, { bits = fewestBits(least) } = demands;
  if (bits < fewestBits(least)) throw tooFewBits(least, bits);
  const subjects = reduced.filter(isSmallEnough);
  if (subjects[0] !== least || bits === 0) return encodeSimply(least, "binary", bits, run);

  const size = Math.sqrt(least.table.rows.flat().length * least.table.rows.length);
  const fields = size > LARGE_SIZE ? allFields.slice(-2) : allFields;
  const roundWork = run.byEffort(WORK) * Math.min(MAX_SIZE, size, size * size / SMALL_SIZE) /
    allFields.length;
  let candidates = candidatesFor(subjects, demands, fields[0]), stream = 0;
  for (const field of fields) {
    const running = candidates.slice(0, field);
    const found = yield running.map((candidate) => ({
      candidate,
      schedule: { hot: HOT, cold: COLD, screened: candidate.screened },
      work: roundWork / field,
      stream: ++stream,
      options: run.options,
    }));
    candidates = ranked(running.map((candidate, k) => ({ ...candidate, found: found[k] })));
    run.progress("searching codes", areaOf(candidates[0].found!), "area");
    if (run.timedOut) break;
  }
  return polish(candidates[0].subject.classes, candidates[0].found!, run);
}
