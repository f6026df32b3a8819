import { Budget } from "@logos-stream/mbd-core/unstable";
import { intersection, regionsOf, withMark } from "../cubes.ts";
import { range, type Row, type Table, UNSPECIFIED } from "../table.ts";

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
      const key = `${row.choices ?? row.to} ${row.outputs}`;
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
