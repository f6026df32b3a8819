import type { Machine, Transition } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { clashAllowance, distinctRows, findClash, opposed, opposedAt } from "../table/overlap.ts";
import { quote, type Source } from "../text/source.ts";

/** Whether a word stands for every present state, or for no next state in particular. */
export function isWildcard(word: string): boolean {
  return /^(\*|-|any)$/i.test(word);
}

/** A row whose states are still names. */
export interface StateRow {
  inputs: string;
  from: string;
  to: string;
  outputs: string;
  line: number;
}

/**
 * Reads the current line as a row. Its marks may be spaced freely, and a part without any takes no column.
 */
export function readStateRow(source: Source, words: string[], inputs: number, outputs: number): StateRow {
  let at = 0;
  const misshapen = (): Error =>
    source.error(
      `a row needs ${counted(inputs, "input mark")}, two states and ${counted(outputs, "output mark")}`,
    );
  const readMarks = (count: number, part: string): string => {
    let marks = "";
    while (marks.length < count && at < words.length) {
      const word = words[at++], stray = /[^01xX2-]/.exec(word)?.[0];
      if (stray && marks) throw misshapen();
      if (stray) {
        throw source.error(`expected 0, 1 or - in the ${part} part, found ${quote(stray)}`, undefined, word);
      }
      marks += word;
    }
    if (marks.length !== count) throw misshapen();
    return marks.replace(/[xX2]/g, "-");
  };
  const row = {
    inputs: readMarks(inputs, "input"),
    from: words[at++],
    to: words[at++],
    outputs: readMarks(outputs, "output"),
    line: source.line,
  };
  if (at !== words.length) throw misshapen();
  return row;
}

/** Numbers the states, those of the present-state column first, so that state 0 is the power-up state. */
export function numberStates(rows: StateRow[]): { states: string[]; transitions: Transition[] } {
  const numbers = new Map<string, number>();
  for (const name of [...rows.map((row) => row.from), ...rows.map((row) => row.to)]) {
    if (!numbers.has(name) && !isWildcard(name)) numbers.set(name, numbers.size);
  }
  const transitions = rows.map(({ inputs, from, to, outputs }) => ({
    inputs,
    from: numbers.get(from) ?? -1,
    to: numbers.get(to) ?? -1,
    outputs,
  }));
  return { states: [...numbers.keys()], transitions };
}

/** Two rows that overlap in some state and disagree there, and the reason in words. */
export function findDisagreement(
  { states, transitions, outputs }: Machine,
): { rows: [number, number]; cause: string } | undefined {
  const cubes = transitions.map((row) => row.inputs), everywhere: number[] = [];
  const rowsOf = states.map((): number[] => []);
  for (const k of distinctRows(transitions, (row) => `${row.inputs} ${row.from} ${row.to} ${row.outputs}`)) {
    (rowsOf[transitions[k].from] ?? everywhere).push(k);
  }
  const partWays = (a: Transition, b: Transition): boolean => a.to >= 0 && b.to >= 0 && a.to !== b.to;
  const disagree = (a: number, b: number): boolean =>
    partWays(transitions[a], transitions[b]) || opposed(transitions[a].outputs, transitions[b].outputs);
  const allowance = clashAllowance(transitions.length * ((cubes[0]?.length ?? 0) + outputs.length + 2));
  for (const [state, own] of rowsOf.entries()) {
    if (own.length === 0 && state > 0) continue;
    const rows = findClash(cubes, [...own, ...everywhere].sort((a, b) => a - b), { disagree, allowance });
    if (!rows) continue;
    const [a, b] = rows.map((k) => transitions[k]);
    const how = partWays(a, b)
      ? `go to both ${quote(states[a.to])} and ${quote(states[b.to])}`
      : `set output ${quote(outputs[opposedAt(a.outputs, b.outputs)])} to both 0 and 1`;
    return { rows, cause: `overlap in state ${quote(states[state])}, and ${how}` };
  }
}
