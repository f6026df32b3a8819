import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import { compareSizes, type Realization, realize } from "../encode/encoding.ts";
import type { Subject } from "../encode/subject.ts";
import { Compatibility } from "../reduce/compatibility.ts";
import { range } from "../table.ts";
import { buildFramework, type Framework, withoutCovered } from "./framework.ts";
import { codesOf, type Plan, satisfyOnce } from "./satisfy.ts";
import { encodeTerms, minimizeSymbolically, type SymbolicTerm } from "./symbolic.ts";

/** There is a dichotomy for each pair of states, and for each symbolic term and state. */
export const MAX_ASSTUCE_STATES = 600;

/** The search ends after this many encodings in a row bring nothing. */
const PATIENCE = { fast: 30, normal: 300, high: 3000 };
/** How the rounds break ties, in turn. The order of a table often follows its structure. */
const TIES = ["first", undefined, "last", undefined, undefined] as const;
/** The work allowed to each of the two minimizations, whatever is left of the search's own budget. */
const MINIMIZE_WORK = 2e8;

/** What {@linkcode asstuce} is asked for. */
export interface AsstuceRequest {
  complete: boolean;
  /** The code length, if it is not left to the method. */
  bits?: number;
  /** Lets compatible states share codes. Without it the codes are disjoint. */
  compatibility?: Compatibility;
}

/**
 * ASSTUCE (Calazans, 1993, chapters 9 and 12): encodes a table so that compatible states get codes that meet,
 * which minimizes the states as well. Of several encodings it keeps the one with the smallest cover. It finds
 * none only if the code length is given.
 */
export function asstuce(
  { table, pins }: Subject,
  request: AsstuceRequest,
  run: Run,
  work: number,
  random: Random,
): Realization | undefined {
  const count = table.rows.length, { complete, bits, compatibility = Compatibility.none(count) } = request;
  const terms = minimizeSymbolically(table, run.budget(MINIMIZE_WORK));
  const budget = run.budget(work);
  const frameworks = frameworksOf(terms, compatibility);
  const [framework] = frameworks;
  const isDisjoint = framework.partners.every((partners) => partners.length === 0), seen = new Set<string>();
  let best: Realization | undefined, first: Plan["first"];
  for (
    let round = 0, idle = 0;
    idle < run.byEffort(PATIENCE) && (round < 2 && !best || !budget.exhausted);
    round++, idle++
  ) {
    const variant = frameworks[(round >> 1) % frameworks.length];
    const plan = {
      complete,
      pins,
      minBits: bits ?? 0,
      first,
      pairWeight: pairWeight(variant, round, random),
      ties: TIES[round % TIES.length],
    };
    const columns = satisfyOnce(variant, plan, bits ?? Infinity, budget, random);
    // The last column holds the constraints that were hardest to satisfy, so every other round begins with it.
    first = round % 2 === 1 && pins.every((pin) => pin === undefined) ? columns?.at(-1) : undefined;
    const codes = columns && codesOf(columns, count);
    if (!codes || seen.has(codes.join())) continue;
    seen.add(codes.join());
    const part = run.budget(MINIMIZE_WORK);
    const found = realize(
      { table, codes, terms: isDisjoint ? encodeTerms(terms, codes) : undefined },
      part,
      1,
    );
    budget.spend(part.spent);
    if (!best || compareSizes(found, best) < 0) [best, idle] = [found, -1];
  }
  return best;
}

/**
 * The frameworks that the rounds take in turn. Calazans' input constraints set a term's states against all others. The
 * first leaves out those that neither need the term nor mind it. Each also comes without its covered dichotomies.
 */
function frameworksOf(terms: SymbolicTerm[], compatibility: Compatibility): Framework[] {
  const states = range(compatibility.stateCount);
  const full = terms.map(({ inside }) => ({
    members: inside,
    outsiders: states.filter((state) => !inside.includes(state)),
  }));
  const frameworks = [terms, full].map((faces) => buildFramework(faces, compatibility));
  return [...frameworks, ...frameworks.map(withoutCovered)];
}

/**
 * In the first round the pairs outweigh all else, which makes every
 * column balanced and disjoint codes as short as can be. Later they weigh from 1/4 to 32 times as much as the faces.
 */
export function pairWeight({ faces, pairs }: Framework, round: number, random: Random): number {
  const total = faces.reduce((sum, { weight }) => sum + weight, 1);
  // Whole numbers of eighths add up exactly, so that a pass cannot gain by rounding.
  return round === 0 ? total : Math.ceil(2 * total * (1 << random.below(8)) / (pairs.length + 1)) / 8;
}
