import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import { type Column, ColumnSearch, satisfies } from "./column.ts";
import type { Dichotomy, Framework } from "./framework.ts";

/** How many initial vectors each column is tried from. */
const STARTS = 4;

/** One way to generate an encoding. */
export interface Plan {
  /** Whether to go on until the input constraints are satisfied, and not only until the codes are valid. */
  complete: boolean;
  /** The weight of an incompatible pair. The higher, the more balanced the columns and the shorter the codes. */
  pairWeight: number;
  /** Columns are added up to this length even if the codes are valid before. */
  minBits: number;
  /** Per state, its code if it is fixed. Such a state has no partners. */
  pins: (string | undefined)[];
  /** An initial vector for the first column. */
  first?: Column;
}

/**
 * Generates columns until the plan's constraints are satisfied, then drops those that later ones made redundant
 * (Calazans, 1993, sections 12.4 and 14.1). Gives up on codes longer than `maxBits`.
 */
export function satisfyOnce(
  { faces, pairs, partners }: Framework,
  plan: Plan,
  maxBits: number,
  budget: Budget,
  random: Random,
): Column[] | undefined {
  const weighted = pairs.map((pair) => ({ ...pair, weight: plan.pairWeight }));
  const movable = range(partners.length).filter((state) => plan.pins[state] === undefined);
  const columns: Column[] = [];
  let open = [...weighted, ...faces];
  const isRequired = ({ side }: Dichotomy): boolean => plan.complete || side.length === 1;
  while (open.some(isRequired) || columns.length < plan.minBits) {
    if (columns.length === maxBits) return undefined;
    const search = new ColumnSearch(open, partners, budget);
    const fixed = Uint8Array.from(
      partners,
      (_, state) => "01-".indexOf(plan.pins[state]?.[columns.length] ?? "-"),
    );
    const starts = range(budget.exhausted ? 1 : STARTS).map(() =>
      initialVector(fixed, open.length > 0 ? open[random.below(open.length)] : undefined, partners, movable)
    );
    if (plan.first && columns.length === 0) starts.splice(0, starts.length, plan.first);
    const { column } = starts.map((start) => search.improve(start, movable, random))
      .reduce((best, next) => next.satisfied > best.satisfied ? next : best);
    columns.push(column);
    open = open.filter((dichotomy) => !satisfies(column, dichotomy));
  }
  return withoutRedundant(columns, plan.complete ? [...pairs, ...faces] : pairs, plan.minBits);
}

/**
 * A vector that satisfies one dichotomy unless pins forbid it, so that every column makes progress. A state with
 * no partners gains nothing from staying open, and starts beside the seed.
 */
function initialVector(
  fixed: Column,
  aim: Dichotomy | undefined,
  partners: number[][],
  movable: number[],
): Column {
  const column = fixed.slice(), side = new Set(aim?.side);
  for (const state of movable) {
    const value = side.has(state) ? 1 : 0;
    if (value === 1 || state === aim?.seed || partners[state].length === 0) column[state] = value;
  }
  return column;
}

function withoutRedundant(columns: Column[], required: Dichotomy[], minBits: number): Column[] {
  let kept = columns;
  for (const column of columns.slice(0, -1)) {
    if (kept.length <= minBits) break;
    const others = kept.filter((other) => other !== column);
    const isNeeded = required.some((dichotomy) =>
      satisfies(column, dichotomy) && !others.some((other) => satisfies(other, dichotomy))
    );
    if (!isNeeded) kept = others;
  }
  return kept;
}

/** Each state's code. */
export function codesOf(columns: Column[], stateCount: number): string[] {
  return range(stateCount).map((state) => columns.map((column) => "01-"[column[state]]).join(""));
}
