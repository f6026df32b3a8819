import { valueTables } from "@logos-stream/draw/unstable";
import { type Cover, type Design, InputError, type Ports, toNetwork } from "@logos-stream/mbd-core";

/** A function as the page edits it. */
export interface Table {
  inputs: string[];
  outputs: string[];
  /** Per output, a `0`, `1` or `-` per row. The first input is the highest bit of a row's number. */
  columns: string[];
}

/** Which side of the table a column is on. */
export type Side = "inputs" | "outputs";

/** The most columns on each side. */
export const MOST_COLUMNS: Record<Side, number> = { inputs: 8, outputs: 16 };

/** Whether a design is a plain function, with no registers or boxes that a table would lose. */
export function isCombinational({ latches, boxes = [] }: Ports): boolean {
  return latches.length + boxes.length === 0;
}

/** A design's table, if it is a function small enough to edit as one. */
export function tableOf(design: Design): Table | undefined {
  const { inputs, outputs } = design;
  if (design.kind === "machine" || !isCombinational(design)) return undefined;
  if (design.kind === "cover" && design.multipleValued?.length) return undefined;
  const fits = (side: Side): boolean => design[side].length > 0 && design[side].length <= MOST_COLUMNS[side];
  if (!fits("inputs") || !fits("outputs")) return undefined;
  return { inputs, outputs, columns: valueTables(toNetwork(design), [...inputs.keys()]) };
}

/** The inputs' values in a row. */
export function rowPattern({ inputs }: Table, row: number): string {
  return row.toString(2).padStart(inputs.length, "0");
}

/** A cover with a cube for each row. */
export function coverOf(table: Table, name: string): Cover {
  const { inputs, outputs, columns } = table;
  const cubes = Array.from(columns[0], (_, row) => ({
    inputs: rowPattern(table, row),
    outputs: columns.map((column) => column[row] === "0" ? "~" : column[row]).join(""),
  }));
  return { kind: "cover", name, inputs, outputs, latches: [], cubes, rest: "off" };
}

/** The names in a list that somebody has typed. */
export function splitNames(list: string): string[] {
  return list.split(/[\s,;]+/).filter(Boolean);
}

/** Refuses a table that has too few or too many columns, or two of one name. */
function checkNames(names: Pick<Table, Side>): void {
  for (const side of ["inputs", "outputs"] as const) {
    const { length } = names[side];
    if (length === 0 || length > MOST_COLUMNS[side]) {
      throw new InputError(`A table has 1 to ${MOST_COLUMNS[side]} ${side}.`);
    }
  }
  const all = [...names.inputs, ...names.outputs];
  const repeated = all.find((name, k) => all.indexOf(name) < k);
  if (repeated !== undefined) throw new InputError(`Two columns are named ${repeated}.`);
}

/** A table of zeros. */
export function newTable(inputs: string[], outputs: string[]): Table {
  checkNames({ inputs, outputs });
  return { inputs, outputs, columns: outputs.map(() => "0".repeat(2 ** inputs.length)) };
}

/** The table with another value in one cell. */
export function withValue(table: Table, output: number, row: number, value: string): Table {
  const column = table.columns[output];
  return {
    ...table,
    columns: table.columns.with(output, column.slice(0, row) + value + column.slice(row + 1)),
  };
}

/** The table with more columns at the right of one side. No output depends on a new input, and a new output is 0. */
export function withColumns(table: Table, side: Side, names: string[]): Table {
  const wider = { ...table, [side]: [...table[side], ...names] };
  checkNames(wider);
  const columns = side === "inputs"
    ? table.columns.map((column) => column.replace(/./g, (value) => value.repeat(2 ** names.length)))
    : [...table.columns, ...names.map(() => "0".repeat(table.columns[0].length))];
  return { ...wider, columns };
}

/** The table without a column. Without an input, the rows stay in which it was 0. */
export function withoutColumn(table: Table, side: Side, position: number): Table {
  const narrower = { ...table, [side]: table[side].toSpliced(position, 1) };
  checkNames(narrower);
  const isKept = (_: string, row: number): boolean => rowPattern(table, row)[position] === "0";
  const columns = side === "inputs"
    ? table.columns.map((column) => [...column].filter(isKept).join(""))
    : table.columns.toSpliced(position, 1);
  return { ...narrower, columns };
}

/** The table with another name for one column. */
export function withName(table: Table, side: Side, position: number, name: string): Table {
  const renamed = { ...table, [side]: table[side].with(position, name) };
  checkNames(renamed);
  return renamed;
}

/** A letter that no column has: the next after the last one on that side, where there is one. */
export function unusedName(table: Table, side: Side): string {
  const last = table[side].at(-1)!;
  const letters = [..."abcdefghijklmnopqrstuvwxyz"].map((letter) =>
    /^[A-Z]/.test(last) ? letter.toUpperCase() : letter
  );
  const next = letters.indexOf(last) + 1;
  const taken = new Set([...table.inputs, ...table.outputs]);
  return [...letters.slice(next), ...letters].find((letter) => !taken.has(letter))!;
}
