import type { RunOptions } from "@logos-stream/mbd-core";
import { type Portfolio, Run } from "@logos-stream/mbd-core/unstable";
import { asstuce, MAX_ASSTUCE_STATES } from "../asstuce/asstuce.ts";
import { minimizeStates } from "../reduce/minimize_states.ts";
import { joinRows } from "../search/grain.ts";
import { isSearchable, searchCodes } from "../search/search_codes.ts";
import { compareSizes, type Realization, realize } from "./encoding.ts";
import { type Encoded, encodeSimply, polish, REDUCTION_WORK } from "./named_methods.ts";
import { simpleCodes } from "./simple_codes.ts";
import { type Demands, fewestBits, type Subject, subjectOf, tooFewBits } from "./subject.ts";

/** One independent try at encoding a table with codes of one length. */
export interface Attempt {
  subject: Subject;
  bits: number;
  work: number;
  stream: number;
  options: RunOptions;
}

export function attemptEncoding({ subject, bits, work, stream, options }: Attempt): Realization {
  const run = new Run(options), random = run.random(stream);
  const start = asstuce(subject, { complete: false, bits }, run, work / 10, random) ??
    { table: subject.table, codes: simpleCodes(subject, "binary", bits) };
  const isPinned = subject.pins.map((pin) => pin !== undefined);
  const found = isSearchable(subject.table, bits)
    ? searchCodes(start, isPinned, { hot: 0.1, cold: 0.002 }, run.budget(work), random)
    : start;
  return realize(found, run.budget(work), 2);
}

export function* autoRounds(
  live: Subject,
  demands: Demands,
  run: Run,
): Portfolio<Attempt, Realization, Encoded>["rounds"] {
  const { best, refined } = minimizeStates(live, run, run.byEffort(REDUCTION_WORK));
  const least = subjectOf(best, demands) ?? subjectOf(refined, demands) ?? live;
  const subject = { ...least, table: joinRows(least.table) }, fewest = fewestBits(subject);
  if (demands.bits !== undefined && demands.bits < fewest) throw tooFewBits(subject, demands.bits);
  if (subject.classes.length > MAX_ASSTUCE_STATES) return encodeSimply(subject, "binary", demands.bits, run);
  const work = run.byEffort({ fast: 1e7, normal: 1e8, high: 1e9 });
  const lengths = demands.bits === undefined ? [fewest, fewest + 1] : [demands.bits];
  const found = yield lengths.map((bits, stream) => ({ subject, bits, work, stream, options: run.options }));
  return polish(subject.classes, found.sort(compareSizes)[0], run);
}
