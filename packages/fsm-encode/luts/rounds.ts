import type { Effort } from "@logos-stream/mbd-core";
import type { Portfolio, Run } from "@logos-stream/mbd-core/unstable";
import { isSmallEnough } from "../encode/auto.ts";
import { type Encoded, polish } from "../encode/named_methods.ts";
import { reducedSubjects } from "../encode/reduced_subjects.ts";
import { simpleCodes } from "../encode/simple_codes.ts";
import { type Demands, fewestBits, type Subject } from "../encode/subject.ts";
import { affinitiesOf } from "../search/affinity.ts";
import { MAX_SEARCH_BITS } from "../search/faces.ts";
import { joinRows } from "../search/grain.ts";
import { range } from "../table.ts";
import type { LutAttempt, Origin } from "./attempt.ts";
import type { Mapped } from "./mapped.ts";

/** The encodings that are drawn and mapped quickly, and those of them that are then mapped in earnest. */
const DRAFTS = { fast: 4, normal: 80, high: 400 };
const FINALISTS = { fast: 1, normal: 4, high: 12 };
/** The best circuits have their codes changed until this many rounds in a row gain nothing. */
const PATIENCE = { fast: 1, normal: 16, high: 150 };
/** All rounds together are at most this many times as many. */
const ROUNDS_PER_PATIENCE = 3;
/** The changes of one round. */
const BROOD = 4;
/** A circuit of more tables than this gets fewer drafts and finalists, in proportion. */
const FULL_SEARCH_LUTS = 25;
/** One of more than this gets less patience, in proportion, which bounds the work. */
const FULL_PATIENCE_LUTS = 40;
/** The winner is mapped once more at high effort, unless it is too small to gain or so large that this takes minutes. */
const LEAST_FINISHED_LUTS = 8;
const MAX_FINISHED_LUTS = 250;
/** The bits beyond the fewest that the drafts try, in turn. */
const EXTRA_BITS = [0, 1, 0, 1, 2, 0, 1, 3];
/** Beyond this many states the don't cares of a bit for each are too large for the mapper to use. */
const MAX_ONE_HOT_STATES = 256;

/** A way to begin, or what came of it, with the machine's states that each of its codes stands for. */
interface Entry<T> {
  classes: number[][];
  value: T;
}

type Rounds<T> = Portfolio<LutAttempt, Mapped, T>["rounds"];

function compareCircuits({ value: a }: Entry<Mapped>, { value: b }: Entry<Mapped>): number {
  return a.luts - b.luts || a.codes[0].length - b.codes[0].length || a.levels - b.levels;
}

/** Binary and one-hot codes, which a machine's author may have had in mind, and `count` drafts. */
function firstOrigins(live: Subject, demands: Demands, count: number, run: Run): Entry<Origin>[] {
  const subjects = reducedSubjects(live, demands, Math.ceil(count / 4), run)
    .filter((subject) => fewestBits(subject) <= (demands.bits ?? Infinity))
    .map((subject) => ({ ...subject, table: joinRows(subject.table) }))
    .filter(isSmallEnough);
  if (subjects.length === 0) return [];
  const simple = (subject: Subject, method: "binary" | "one-hot", bits: number): Entry<Origin> => ({
    classes: subject.classes,
    value: { encoding: { table: subject.table, codes: simpleCodes(subject, method, bits) } },
  });
  const [least] = subjects;
  const states = least.pins.length;
  const origins = [simple(least, "binary", demands.bits ?? fewestBits(least))];
  if (demands.pins.size === 0 && (demands.bits ?? states) === states && states <= MAX_ONE_HOT_STATES) {
    origins.push(simple(least, "one-hot", states));
  }
  const tables = subjects.map((subject) => ({ subject, affinities: affinitiesOf(subject.table) }));
  for (const k of range(count)) {
    const { subject, affinities } = tables[Math.floor(k / 3) % tables.length];
    const longer = fewestBits(subject) + EXTRA_BITS[k % EXTRA_BITS.length];
    const bits = demands.bits ?? Math.min(subject.pins.length, longer);
    if (bits > MAX_SEARCH_BITS) continue;
    origins.push({ classes: subject.classes, value: { draft: { subject, affinities, bits } } });
  }
  return origins;
}

/**
 * Looks for the codes whose circuit has the fewest look-up tables. The codes of the smallest PLA race against others,
 * each judged by mapping it. The best circuits then gain and lose state bits, and are mapped on from where they stand.
 */
export function* lutRounds(
  live: Subject,
  demands: Demands,
  forPla: Encoded,
  lutSize: number,
  run: Run,
): Rounds<Encoded> {
  const isFixed = demands.bits !== undefined;
  const random = run.random();
  const earnest = run.effort === "fast" ? "fast" : "normal";
  function* map(origins: Entry<Origin>[], effort: Effort, maxLevels?: number): Rounds<Entry<Mapped>[]> {
    const circuits = yield origins.map(({ value }) => ({
      origin: value,
      isFixed,
      options: { ...run.options, effort, seed: random.word() >>> 1, lutSize, maxLevels },
    }));
    return circuits.map((value, k) => ({ classes: origins[k].classes, value }));
  }
  const from = ({ classes, value }: Entry<Mapped>, recodes: boolean): Entry<Origin> => ({
    classes,
    value: { parent: value, recodes },
  });

  // A state that keeps one of the codes of its cube leaves the others as don't cares.
  const { found } = forPla;
  const codes = found.codes.map((code) => demands.pins.size > 0 ? code : code.replaceAll("-", "0"));
  const encoding = codes.join() === found.codes.join() ? found : { table: found.table, codes };
  let pool = yield* map([{ classes: forPla.classes, value: { encoding } }], earnest);
  const share = Math.min(1, FULL_SEARCH_LUTS / pool[0].value.luts);
  const scaled = (counts: Record<Effort, number>): number => Math.ceil(share * run.byEffort(counts));
  const goesOn = (): boolean => !run.timedOut && pool[0].value.luts > 0 && pool[0].value.codes[0].length > 0;

  if (goesOn()) {
    const origins = firstOrigins(live, demands, scaled(DRAFTS), run);
    const drafts = yield* map(origins, "fast");
    const finalists = drafts.toSorted(compareCircuits).slice(0, scaled(FINALISTS));
    // Binary codes often have a structure that a quick mapping misses, such as a counter's.
    const binary = run.effort === "fast" ? [] : origins.slice(0, 1);
    pool.push(...yield* map([...finalists.map((entry) => from(entry, false)), ...binary], earnest));
  }
  let [best] = pool.sort(compareCircuits);
  // Each mapping may stretch the circuit that it is given, which must not add up.
  const maxLevels = best.value.levels + 1;
  const patience = Math.ceil(run.byEffort(PATIENCE) * Math.min(1, FULL_PATIENCE_LUTS / best.value.luts));
  let idle = 0;
  for (let round = 0; round < ROUNDS_PER_PATIENCE * patience && idle < patience && goesOn(); round++) {
    const parents = range(BROOD).map((k) => from(pool[(k >> 1) % pool.length], !isFixed && k > 0));
    const brood = yield* map(parents, "fast", maxLevels);
    // Among equals the newer goes first, so that the search drifts.
    pool = [...random.shuffle(brood.filter(({ value }) => value.levels <= maxLevels)), ...pool]
      .sort((a, b) => a.value.luts - b.value.luts).slice(0, BROOD);
    idle = pool[0].value.luts < best.value.luts ? 0 : idle + 1;
    [best] = [best, ...pool].sort(compareCircuits);
    run.progress("searching codes", best.value.luts, "LUTs");
  }
  if (
    run.effort !== "fast" && goesOn() && best.value.luts >= LEAST_FINISHED_LUTS &&
    best.value.luts <= MAX_FINISHED_LUTS
  ) {
    [best] = [best, ...yield* map([from(best, false)], "high", maxLevels)].sort(compareCircuits);
  }
  const { classes, value } = best;
  return { ...polish(classes, { table: value.table, codes: value.codes }, run), mapped: value };
}
