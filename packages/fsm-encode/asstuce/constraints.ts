import { InputError, LimitError, type RunOptions } from "@logos-stream/mbd-core";
import { checkOptions, Run } from "@logos-stream/mbd-core/unstable";
import { Compatibility } from "../reduce/compatibility.ts";
import { range } from "../table.ts";
import { MAX_ASSTUCE_STATES, pairWeight } from "./asstuce.ts";
import { type Column, OPEN, satisfies } from "./column.ts";
import { buildFramework, type Dichotomy, type Face, type Framework } from "./framework.ts";
import { OutputConstraints } from "./output_constraints.ts";
import { codesOf, satisfyOnce } from "./satisfy.ts";

/** What the codes of some symbols, such as a machine's states, should be like. */
export interface CodeConstraints {
  /** Each gets a code of its own. */
  symbols: readonly string[];
  /** Groups whose codes span a cube that holds no other symbol's code. */
  faces?: readonly (readonly string[])[];
  /** Pairs in which the first code has a 1 wherever the second has. */
  dominance?: readonly (readonly [string, string])[];
  /** Triples in which the first code is the OR of the other two. */
  disjunctions?: readonly (readonly [string, string, string])[];
}

/** Options for {@linkcode satisfyConstraints}. */
export interface SatisfyOptions extends RunOptions {
  /** The code length, in which as many faces are kept as can be found. By default all are, in as few bits as can. */
  bits?: number;
}

/** What {@linkcode satisfyConstraints} returns. */
export interface ConstrainedCodes {
  /** By symbol, as the option `codes` of `encode` takes them. */
  codes: Record<string, string>;
  /** The positions of the faces that hold another code. There are none unless `bits` was given. */
  brokenFaces: number[];
}

const WORK = { fast: 1e6, normal: 3e7, high: 1e9 };
const ROUNDS = { fast: 8, normal: 100, high: 2000 };
/** The chance that a round which gives up faces gives up a particular one. */
const GIVEN_UP = 0.3;
/** Far more than any constraints need, and a bound on memory. */
const MAX_BITS = 4096;

function elementsOf({ members, outsiders }: Face): Dichotomy[] {
  return outsiders.map((seed) => ({ side: members, seed, weight: 1 }));
}

/** Whether some column satisfies a dichotomy and keeps the output constraints. */
function isFeasible({ side, seed }: Dichotomy, count: number, outputs: OutputConstraints): boolean {
  return [0, 1].some((value) => {
    const column = new Uint8Array(count).fill(OPEN);
    column[seed] = value;
    for (const state of side) column[state] = 1 - value;
    return outputs.complete(column) !== undefined;
  });
}

function checkRequest({ symbols, dominance = [], disjunctions = [] }: CodeConstraints, bits = 0): void {
  if (new Set(symbols).size < symbols.length) throw new InputError("a symbol is listed twice");
  if (dominance.some(({ length }) => length !== 2) || disjunctions.some(({ length }) => length !== 3)) {
    throw new InputError("a dominance names two symbols, and a disjunction three");
  }
  if (!(Number.isInteger(bits) && bits >= 0 && bits <= MAX_BITS)) {
    throw new InputError(`bits must be a whole number up to ${MAX_BITS}, not ${bits}`);
  }
  if (symbols.length > MAX_ASSTUCE_STATES) {
    throw new LimitError(`constraints take at most ${MAX_ASSTUCE_STATES} symbols, not ${symbols.length}`);
  }
}

/**
 * Gives symbols distinct binary codes under constraints of your own, by ASSTUCE's column search (Calazans, 1993,
 * chapters 9 and 12). The length is not proven least. Throws an `InputError` if the constraints contradict each other,
 * and a `LimitError` if it finds no codes of the length asked for.
 */
export function satisfyConstraints(
  constraints: CodeConstraints,
  options: SatisfyOptions = {},
): ConstrainedCodes {
  checkOptions(options);
  if (!Array.isArray(constraints?.symbols)) {
    throw new InputError("expected constraints with an array of symbols");
  }
  const { symbols, dominance = [], disjunctions = [] } = constraints;
  const { bits } = options;
  checkRequest(constraints, bits);
  const run = new Run(options);
  const budget = run.budget(run.byEffort(WORK));
  const count = symbols.length;
  const numberOf = (symbol: string): number => {
    if (!symbols.includes(symbol)) throw new InputError(`a constraint names ${symbol}, which is no symbol`);
    return symbols.indexOf(symbol);
  };
  const faces = (constraints.faces ?? []).map((face): Face => {
    const members = [...new Set(face)].map(numberOf);
    return { members, outsiders: range(count).filter((state) => !members.includes(state)) };
  });
  const outputs = new OutputConstraints(
    count,
    dominance.map((pair) => pair.map(numberOf)),
    disjunctions.map(([symbol, first, second]) => [numberOf(symbol), numberOf(first), numberOf(second)]),
    budget,
  );
  const frameworkOf = (some: Face[]): Framework => ({
    ...buildFramework(some, Compatibility.none(count)),
    outputs,
  });
  const framework = frameworkOf(faces);
  for (const dichotomy of [...framework.pairs, ...bits === undefined ? framework.faces : []]) {
    if (isFeasible(dichotomy, count, outputs)) continue;
    const side = dichotomy.side.map((state) => symbols[state]).join(", ");
    throw new InputError(`under these constraints no bit can tell ${symbols[dichotomy.seed]} from ${side}`);
  }

  const random = run.random();
  const brokenIn = (columns: Column[]): number[] =>
    range(faces.length).filter((k) =>
      faces[k].members.length > 1 &&
      elementsOf(faces[k]).some((dichotomy) => !columns.some((column) => satisfies(column, dichotomy)))
    );
  const request = { complete: bits === undefined, minBits: bits ?? 0, pins: [] };
  let best: { columns: Column[]; cost: number } | undefined;
  for (let round = 0; round < run.byEffort(ROUNDS) && (round === 0 || !budget.exhausted); round++) {
    const plan = { ...request, pairWeight: pairWeight(framework, round, random) };
    // Keeping part of a face gains nothing, so under a fixed length every other round gives some up from the start.
    const kept = bits !== undefined && round % 2 === 1
      ? frameworkOf(faces.filter(() => random.fraction() >= GIVEN_UP))
      : framework;
    const columns = satisfyOnce(kept, plan, bits ?? Infinity, budget, random);
    if (!columns) continue;
    const cost = columns.length + brokenIn(columns).length;
    if (!best || cost < best.cost) best = { columns, cost };
  }
  if (!best) {
    throw new LimitError(`found no distinct codes of ${bits} bits under these constraints; allow more`);
  }
  const codes = codesOf(best.columns, count);
  return {
    codes: Object.fromEntries(symbols.map((symbol, state) => [symbol, codes[state]])),
    brokenFaces: brokenIn(best.columns),
  };
}
