import { type Design, InputError, type Machine, type Ports } from "@logos-stream/mbd-core";
import { expectDesign, portsOf } from "@logos-stream/mbd-core/unstable";

/** The next state of a row that does not give one. */
export const UNSPECIFIED = -1;

/** What one state does on a cube of inputs. */
export interface Row {
  inputs: string;
  to: number;
  outputs: string;
  /** The next states that would do, `to` among them, if there are several. No other row then overlaps it. */
  choices?: number[];
}

/** A machine's rows by present state. It powers up in state 0, and rows that overlap agree. */
export interface Table {
  inputCount: number;
  outputCount: number;
  rows: Row[][];
}

/** A table that does the work of another, such as a machine's. */
export interface Reduction {
  table: Table;
  /** Per state, the states of the other in whose place it behaves, ascending. These classes may overlap. */
  classes: number[][];
}

/** The numbers from 0 up to, and without, `count`. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k);
}

/** Returns the design if it is a state machine with at least one state. */
export function expectMachine(design: Design): Machine {
  expectDesign(design);
  if (design.kind !== "machine") {
    throw new InputError(`${design.name} is a ${design.kind}, not a state machine; give a KISS2 table`);
  }
  if (design.states.length === 0) throw new InputError(`${design.name} has no states`);
  return design;
}

/** The part of a machine that matters: what its reset or one of `alsoKeep` reaches, or else all of it. */
export function livePart(machine: Machine, alsoKeep: number[] = []): Reduction {
  const rows = machine.states.map((): Row[] => []);
  for (const { inputs, from, to, outputs } of machine.transitions) {
    if (to === UNSPECIFIED && !/[01]/.test(outputs)) continue;
    for (const list of from < 0 ? rows : [rows[from]]) list.push({ inputs, to, outputs });
  }
  const start = machine.reset ?? 0;
  const reached = new Set(machine.reset === undefined ? rows.keys() : [start, ...alsoKeep]);
  for (const state of reached) {
    for (const { to } of rows[state]) if (to !== UNSPECIFIED) reached.add(to);
  }
  const live = [start, ...range(rows.length).filter((state) => state !== start && reached.has(state))];
  const table = { inputCount: machine.inputs.length, outputCount: machine.outputs.length, rows };
  return quotient(table, live.map((state) => [state]));
}

/** Makes one state of each of some disjoint classes, which must be compatible and closed. */
export function quotient(table: Table, classes: number[][]): Reduction {
  const classOf = new Int32Array(table.rows.length);
  classes.forEach((members, k) => members.forEach((state) => classOf[state] = k));
  const renumber = (row: Row): Row => row.to === UNSPECIFIED ? row : { ...row, to: classOf[row.to] };
  const rows = classes.map((members) =>
    distinctRows(members.flatMap((state) => table.rows[state].map(renumber)))
  );
  return { table: { ...table, rows }, classes };
}

/** The rows without repeats. */
export function distinctRows(rows: Row[]): Row[] {
  return [...new Map(rows.map((row) => [`${row.inputs} ${row.to} ${row.outputs}`, row])).values()];
}

/** Restates `second`, which reduces the table of `first`, in terms of what `first` reduces. */
export function chain(first: Reduction, second: Reduction): Reduction {
  const classes = second.classes.map((members) =>
    members.flatMap((state) => first.classes[state]).sort((a, b) => a - b)
  );
  return { table: second.table, classes };
}

/** A table as a design with the ports of `source`. */
export function tableToMachine(table: Table, states: string[], source: Ports & { reset?: number }): Machine {
  const transitions = table.rows.flatMap((rows, from) =>
    rows.map(({ inputs, to, outputs }) => ({ inputs, from, to, outputs }))
  );
  const machine: Machine = { kind: "machine", ...portsOf(source), states, transitions };
  return source.reset === undefined ? machine : { ...machine, reset: 0 };
}
