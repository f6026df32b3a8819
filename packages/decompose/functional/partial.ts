import {
  flipVariable,
  notTable,
  resizeTable,
  swapVariables,
  type TruthTable,
  VARIABLE_MASKS,
  variableWord,
} from "@logos-stream/aig/unstable";

/** An incompletely specified function of distinct signals. Variable `k` of both tables is `signals[k]`. */
export interface PartialFunction {
  readonly signals: readonly number[];
  readonly on: TruthTable;
  readonly off: TruthTable;
}

/** The function without don't cares that a table gives. */
export function complete(signals: readonly number[], table: TruthTable): PartialFunction {
  return { signals, on: table, off: notTable(table) };
}

/** The complement, with the same don't cares. */
export function inverse({ signals, on, off }: PartialFunction): PartialFunction {
  return { signals, on: off, off: on };
}

/** The table that is 1 where `table` is 1 for either value of a variable. It may overwrite `table`. */
export function smooth(
  table: TruthTable,
  variable: number,
  result: TruthTable = new Int32Array(table.length),
): TruthTable {
  if (variable < 5) {
    const shift = 1 << variable, mask = VARIABLE_MASKS[variable];
    for (let word = 0; word < table.length; word++) {
      result[word] = table[word] | (table[word] & mask) >>> shift | (table[word] & ~mask) << shift;
    }
  } else {
    const step = 1 << (variable - 5);
    for (let word = step; word < table.length; word = (word + 1) | step) {
      result[word] = result[word - step] = table[word] | table[word - step];
    }
  }
  return result;
}

/** Whether a 1 and a 0 lie on opposite sides of a variable, so that every completion depends on it. */
export function isEssential(
  on: TruthTable,
  off: TruthTable,
  variable: number,
  start = 0,
  words = on.length,
): boolean {
  if (variable < 5) {
    const shift = 1 << variable, mask = ~VARIABLE_MASKS[variable];
    for (let at = start; at < start + words; at++) {
      if ((on[at] >>> shift & off[at] | off[at] >>> shift & on[at]) & mask) return true;
    }
    return false;
  }
  const step = 1 << (variable - 5);
  for (let word = step; word < words; word = (word + 1) | step) {
    const at = start + word;
    if (on[at] & off[at - step] | off[at] & on[at - step]) return true;
  }
  return false;
}

/** How many variables every completion depends on. */
export function essentialCount({ signals, on, off }: PartialFunction): number {
  let count = 0;
  for (let variable = 0; variable < signals.length; variable++) if (isEssential(on, off, variable)) count++;
  return count;
}

/** Whether `table` is 1 on all of `f`'s ON-set and 0 on all of its OFF-set, once `flip` (0 or 1) inverts it. */
export function isCompletion(table: TruthTable, flip: number, f: PartialFunction): boolean {
  for (let word = 0; word < table.length; word++) {
    const value = table[word] ^ -flip;
    if (value & f.off[word] | ~value & f.on[word]) return false;
  }
  return true;
}

/** `f` without a variable that is not essential. The last variable takes its place. */
function dropVariable(f: PartialFunction, variable: number): PartialFunction {
  const last = f.signals.length - 1, signals = f.signals.with(variable, f.signals[last]).slice(0, last);
  const [on, off] = [f.on, f.off].map((table) => {
    const smoothed = smooth(table, variable);
    swapVariables(smoothed, variable, last);
    return resizeTable(smoothed, last);
  });
  return { signals, on, off };
}

/** Spends don't cares on dropping variables, until all that are left are essential. */
export function reduceSupport(f: PartialFunction): PartialFunction {
  for (let variable = f.signals.length - 1; variable >= 0; variable--) {
    if (!isEssential(f.on, f.off, variable)) f = dropVariable(f, variable);
  }
  return f;
}

/**
 * A function of literals as a function of signals. The literals may be complemented, repeated or constant
 * (signal 0). It takes over the tables.
 */
export function overLiterals(literals: readonly number[], on: TruthTable, off: TruthTable): PartialFunction {
  literals.forEach((literal, variable) => {
    if (literal & 1) { for (const table of [on, off]) flipVariable(table, variable); }
  });
  let f: PartialFunction = { signals: literals.map((literal) => literal >> 1), on, off };
  for (let variable = literals.length - 1; variable >= 0; variable--) {
    const first = f.signals.indexOf(f.signals[variable]), isConstant = f.signals[variable] === 0;
    if (first === variable && !isConstant) continue;
    for (let word = 0; word < f.on.length; word++) {
      const possible = ~variableWord(variable, word) ^ (isConstant ? 0 : variableWord(first, word));
      f.on[word] &= possible;
      f.off[word] &= possible;
    }
    f = dropVariable(f, variable);
  }
  return f;
}
