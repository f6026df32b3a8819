import type { Cube } from "@logos-stream/mbd-core";
import { Budget } from "@logos-stream/mbd-core/unstable";
import { contains, intersection, intersects, regionsOf, withMark } from "../cubes.ts";
import type { Realization } from "../encode/encoding.ts";
import { range, type Row, type Table, UNSPECIFIED } from "../table.ts";

/** Splitting along terms stops once a state's rows have multiplied by this. */
const MAX_PIECES = 8;

/**
 * The table with a row for each specified input pattern. In the search one term must hold all of a row, so
 * finer rows allow more covers, and coarser ones quicker moves.
 */
export function splitRows(table: Table): Table {
  const rows = table.rows.map((own) =>
    regionsOf(own, new Budget(Infinity))!.flatMap((region) => {
      const row = region.rows.find(({ to }) => to !== UNSPECIFIED) ?? region.rows[0];
      const outputs = region.rows.map((each) => each.outputs).reduce(intersection);
      return mintermsOf(region.inputs).map((inputs) => ({ ...row, inputs, outputs }));
    })
  );
  return { ...table, rows };
}

/** No fewer than the rows of {@linkcode splitRows}. */
export function mintermCount(table: Table): number {
  return table.rows.flat().reduce((sum, { inputs }) => sum + 2 ** (inputs.split("-").length - 1), 0);
}

function mintermsOf(cube: string): string[] {
  return [...cube].reduce(
    (heads, mark) => heads.flatMap((head) => mark === "-" ? [`${head}0`, `${head}1`] : [head + mark]),
    [""],
  );
}

/** The table with adjacent rows that say the same thing joined. */
export function joinRows(table: Table): Table {
  const rows = table.rows.map((own) => {
    const groups = new Map<string, { row: Row; cubes: Set<string> }>();
    for (const row of own) {
      const key = `${row.to} ${row.choices} ${row.outputs}`;
      if (!groups.has(key)) groups.set(key, { row, cubes: new Set() });
      groups.get(key)!.cubes.add(row.inputs);
    }
    return [...groups.values()].flatMap(({ row, cubes }) =>
      joinCubes(cubes, table.inputCount).map((inputs) => ({ ...row, inputs }))
    );
  });
  return { ...table, rows };
}

function joinCubes(cubes: Set<string>, width: number): string[] {
  for (let before = Infinity; cubes.size < before;) {
    before = cubes.size;
    for (const position of range(width)) {
      for (const cube of cubes) {
        if (cube[position] !== "0" || !cubes.delete(withMark(cube, position, "1"))) continue;
        cubes.delete(cube);
        cubes.add(withMark(cube, position, "-"));
      }
    }
  }
  return [...cubes];
}

/** The same cover, of a table whose rows are split until one term holds all of a row for each of its ON columns. */
export function splitAlongTerms({ table, codes, terms }: Realization): Realization {
  const rows = table.rows.map((own, state) => {
    const near = terms.filter(({ inputs }) => contains(inputs.slice(table.inputCount), codes[state]));
    const pending = own.toReversed(), pieces: Row[] = [];
    for (let row = pending.pop(); row; row = pending.pop()) {
      const columns = (row.to === UNSPECIFIED ? "-".repeat(codes[0].length) : codes[row.to]) + row.outputs;
      const position = inputToSplit(row.inputs, columns, near);
      if (position < 0 || pieces.length > MAX_PIECES * own.length) pieces.push(row);
      else for (const mark of "10") pending.push({ ...row, inputs: withMark(row.inputs, position, mark) });
    }
    return pieces;
  });
  return { table: { ...table, rows }, codes, terms };
}

/** The free input of a row that most terms test among those that cover an ON column only in part, or -1. */
function inputToSplit(inputs: string, columns: string, terms: Cube[]): number {
  const met = terms.filter((term) => intersects(inputs, term.inputs));
  const whole = met.filter((term) => contains(term.inputs.slice(0, inputs.length), inputs));
  const column = range(columns.length).find((k) =>
    columns[k] === "1" && whole.every((term) => term.outputs[k] !== "1")
  );
  if (column === undefined) return -1;
  const feeding = met.filter((term) => term.outputs[column] === "1");
  const votes = [...inputs].map((mark, k) =>
    mark === "-" ? feeding.filter((term) => term.inputs[k] !== "-").length : 0
  );
  return votes.some((count) => count > 0) ? votes.indexOf(Math.max(...votes)) : -1;
}
