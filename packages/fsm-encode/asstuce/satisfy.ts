import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import { type Column, ColumnSearch, type GlobalPart, isAllowed, satisfies } from "./column.ts";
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
  /** Per state, its code if it is fixed. No two such states are partners. */
  pins: (string | undefined)[];
  /** An initial vector for the first column. */
  first?: Column;
  /** Which of the states with equal gains moves first. By default, a random one. */
  ties?: "first" | "last";
}

/**
 * Generates columns until the plan's constraints are satisfied, then drops those that later ones made redundant
 * (Calazans, 1993, sections 12.4 and 14.1). Gives up on codes longer than `maxBits`.
 */
export function satisfyOnce(
  framework: Framework,
  plan: Plan,
  maxBits: number,
  budget: Budget,
  random: Random,
): Column[] | undefined {
  const { faces, pairs, partners, outputs } = framework;
  const weighted = pairs.map((pair) => ({ ...pair, weight: plan.pairWeight }));
  const movable = range(partners.length).filter((state) => plan.pins[state] === undefined);
  if (plan.ties === "last") movable.reverse();
  const columns: Column[] = [];
  let open = [...weighted, ...faces];
  const isRequired = ({ side }: Dichotomy): boolean => plan.complete || side.length === 1;
  while (open.some(isRequired) || columns.length < plan.minBits) {
    if (columns.length === maxBits) return undefined;
    const search = new ColumnSearch(open, framework, budget);
    const fixed = Uint8Array.from(
      partners,
      (_, state) => "01-".indexOf(plan.pins[state]?.[columns.length] ?? "-"),
    );
    const aimAt = (k: number): Dichotomy | undefined =>
      open[plan.ties && k === 0 ? 0 : random.below(open.length)];
    const starts = range(budget.exhausted ? 1 : STARTS).map((k) =>
      initialVector(fixed, aimAt(k), framework, movable, random.below(2))
    );
    if (plan.first && columns.length === 0) starts.splice(0, starts.length, plan.first);
    const best = starts.map((start) => search.improve(start, movable, plan.ties ? undefined : random))
      .reduce((best, next) => next.satisfied > best.satisfied ? next : best);
    const column = outputs?.complete(best.column) ?? best.column;
    columns.push(column);
    open = open.filter((dichotomy) => !satisfies(column, dichotomy));
  }
  return withoutRedundant(columns, plan.complete ? [...pairs, ...faces] : pairs, plan.minBits);
}

/**
 * A vector that satisfies one dichotomy unless pins forbid it, so that every column makes progress. A state with
 * no partners gains nothing from staying open, and starts beside the seed. The `polarity` matters to no input constraint, but does to the cover.
 */
function initialVector(
  fixed: Column,
  aim: Dichotomy | undefined,
  global: GlobalPart,
  movable: number[],
  polarity: number,
): Column {
  const side = new Set(aim?.side);
  const towards = (seedValue: number): Column => {
    const column = fixed.slice();
    const aimed = movable.filter((state) => side.has(state) || state === aim?.seed);
    const loners = movable.filter((state) => global.partners[state].length === 0);
    for (const state of new Set([...aimed, ...loners])) {
      const value = side.has(state) ? 1 - seedValue : seedValue;
      if (isAllowed(global, column, state, value)) column[state] = value;
    }
    return column;
  };
  const direct = towards(polarity);
  return !aim || satisfies(direct, aim) ? direct : towards(1 - polarity);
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
