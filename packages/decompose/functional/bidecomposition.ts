import {
  andTables,
  cofactor,
  dependsOn,
  notTable,
  popCount,
  tabulate,
  type TruthTable,
  xorTables,
} from "@logos-stream/aig/unstable";
import { buildFromParts, FAILED, type Move, type MoveKind, type Workspace } from "./move.ts";
import { complete, inverse, overLiterals, type PartialFunction, smooth } from "./partial.ts";

const OR = tabulate(2, (minterm) => minterm > 0);
const XOR = tabulate(2, (minterm) => minterm === 1 || minterm === 2);

/** Two bit sets of variables: those that the first part does without, and those that the second does. */
type Omitted = [number, number];

function intersect(a: TruthTable, b: TruthTable, c: TruthTable): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] & b[word] & c[word]) return true;
  return false;
}

function findPair(
  variables: readonly number[],
  fits: (a: number, b: number) => boolean,
): Omitted | undefined {
  for (let second = 1; second < variables.length; second++) {
    for (let first = 0; first < second; first++) {
      if (fits(variables[first], variables[second])) return [variables[first], variables[second]];
    }
  }
}

/** Starts from a pair of variables, and offers each other one to the smaller side first. */
function grow(
  pair: Omitted,
  variables: readonly number[],
  admits: (side: number, variable: number, omitted: Omitted) => boolean,
): Omitted {
  const omitted: Omitted = [1 << pair[0], 1 << pair[1]];
  for (const variable of variables) {
    if (pair.includes(variable)) continue;
    const smaller = popCount(omitted[0]) <= popCount(omitted[1]) ? 0 : 1;
    const side = [smaller, 1 - smaller].find((side) => admits(side, variable, omitted));
    if (side !== undefined) omitted[side] |= 1 << variable;
  }
  return omitted;
}

function estimateOf(f: PartialFunction, omitted: Omitted, space: Workspace): number {
  const [first, second] = omitted.map((set) => space.estimate(f.signals.length - popCount(set)));
  return first + second + space.estimate(2);
}

function kindsOf(f: PartialFunction, omitted: Omitted): MoveKind[] {
  const isDisjoint = popCount(omitted[0] | omitted[1]) === f.signals.length;
  return isDisjoint ? ["bidecomposition", "disjoint"] : ["bidecomposition"];
}

function joinBy(table: TruthTable): (literals: readonly number[]) => PartialFunction {
  return (literals) => overLiterals(literals, table.slice(), notTable(table));
}

/** `f` as an OR of two parts, of which the second covers only what the first has left. */
function orMove(f: PartialFunction, variables: readonly number[], space: Workspace): Move | undefined {
  const { signals, on, off } = f, smoothed = signals.map((_, variable) => smooth(off, variable));
  const pair = findPair(variables, (a, b) => !intersect(on, smoothed[a], smoothed[b]));
  space.budget.spend(signals.length * (150 + 2 * on.length));
  if (!pair) return undefined;
  const offs = pair.map((variable) => smoothed[variable]);
  const omitted = grow(pair, variables, (side, variable) => {
    const wider = smooth(offs[side], variable);
    if (intersect(on, wider, offs[1 - side])) return false;
    offs[side] = wider;
    return true;
  });
  space.budget.spend(signals.length * (200 + 4 * on.length));
  const part = (index: number, [first]: readonly number[]): PartialFunction => {
    const needed = index === 0 ? offs[1] : notTable(space.blocks.tableOf(first, signals, space.budget));
    const cover = andTables(on, needed);
    for (const variable of variables) if (omitted[index] >> variable & 1) smooth(cover, variable, cover);
    return { signals, on: cover, off: offs[index] };
  };
  return {
    kinds: kindsOf(f, omitted),
    estimate: estimateOf(f, omitted, space),
    apply: (realize) => buildFromParts(space, realize, 2, part, joinBy(OR)),
  };
}

/** `f` as an AND of two parts. */
function andMove(f: PartialFunction, variables: readonly number[], space: Workspace): Move | undefined {
  const move = orMove(inverse(f), variables, space);
  return move && {
    ...move,
    apply(realize): number {
      const literal = move.apply(realize);
      return literal === FAILED ? FAILED : literal ^ 1;
    },
  };
}

/** The ON-set as an XOR of two parts. Two variables can go to opposite sides if no Reed-Muller term has both. */
function xorMove(f: PartialFunction, variables: readonly number[], space: Workspace): Move | undefined {
  const { signals, on } = f;
  const coupled = signals.map((_, variable) => {
    const difference = xorTables(cofactor(on, variable, false), cofactor(on, variable, true));
    return variables.reduce((set, other) => dependsOn(difference, other) ? set | 1 << other : set, 0);
  });
  space.budget.spend(signals.length * (400 + 6 * on.length));
  const pair = findPair(variables, (a, b) => (coupled[a] >> b & 1) === 0);
  if (!pair) return undefined;
  const omitted = grow(
    pair,
    variables,
    (side, variable, omitted) => (coupled[variable] & omitted[1 - side]) === 0,
  );
  return {
    kinds: kindsOf(f, omitted),
    estimate: estimateOf(f, omitted, space),
    apply(realize): number {
      const first = variables.reduce(
        (table, variable) => omitted[0] >> variable & 1 ? cofactor(table, variable, false) : table,
        on,
      );
      const parts = [first, xorTables(on, first)];
      return buildFromParts(space, realize, 2, (index) => complete(signals, parts[index]), joinBy(XOR));
    },
  };
}

/**
 * Moves that write a function as the OR, AND or XOR of two parts that each do without some of its variables
 * (Mishchenko, Steinbach and Perkowski, 2001).
 */
export function bidecompositionMoves(f: PartialFunction, space: Workspace): Move[] {
  const variables = space.random.shuffle(f.signals.map((_, variable) => variable));
  return [orMove, andMove, xorMove].flatMap((find) => find(f, variables, space) ?? []);
}
