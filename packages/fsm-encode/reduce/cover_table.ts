import type { Budget } from "@logos-stream/mbd-core/unstable";
import { intersection, regionsOf } from "../cubes.ts";
import { distinctRows, type Reduction, type Row, type Table, UNSPECIFIED } from "../table.ts";

/**
 * Makes one state of each class of a closed cover, or gives up when the budget ends. Where a row's next states
 * lie in several classes, it goes to the first and lists them all as its `choices`.
 */
export function coverTable(table: Table, cover: number[][], budget: Budget): Reduction | undefined {
  const classes = cover.filter((members) => members.length > 0).sort((a, b) => a[0] - b[0]);
  const homes = table.rows.map((): number[] => []);
  classes.forEach((members, k) => members.forEach((state) => homes[state].push(k)));

  const merge = (inputs: string, rows: Row[]): Row => {
    const outputs = rows.map((row) => row.outputs).reduce(intersection);
    const options = rows.filter((row) => row.to !== UNSPECIFIED).map((row) => homes[row.to]);
    if (options.length === 0) return { inputs, to: UNSPECIFIED, outputs };
    const choices = options.reduce((common, next) => common.filter((k) => next.includes(k)));
    return { inputs, to: choices[0], outputs, ...(choices.length > 1 ? { choices } : {}) };
  };

  const rows: Row[][] = [];
  for (const members of classes) {
    const own = members.flatMap((state) => table.rows[state]);
    const isForced = own.every((row) => row.to === UNSPECIFIED || homes[row.to].length === 1);
    const regions = isForced
      ? own.map((row) => ({ inputs: row.inputs, rows: [row] }))
      : regionsOf(own, budget);
    if (!regions) return undefined;
    rows.push(distinctRows(regions.map((region) => merge(region.inputs, region.rows))));
  }
  return { table: { ...table, rows }, classes };
}
