import type { Point } from "../geometry.ts";
import { round } from "../markup.ts";
import type { Part } from "./parts.ts";

/** A straight stretch of wire: at `across` on one axis, from `from` up to `to` on the other. */
type Run = [across: number, from: number, to: number];

/** The copper of one net. */
export interface Tree {
  /** Path data in which no stretch is drawn twice. */
  outline: string;
  /** The points at which three or four wires meet. */
  junctions: Point[];
}

/** A step of less than this many pixels looks like a slip of the pen. */
const KINK = 10;

/** Joins the runs that touch or overlap. */
function merged(runs: Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const last = result.at(-1);
    if (last?.[0] === run[0] && run[1] <= last[2]) last[2] = Math.max(last[2], run[2]);
    else result.push(run);
  }
  return result;
}

/** How many ways a run goes from a point on it. */
function arms([, from, to]: Run, at: number): number {
  return at < from || at > to ? 0 : Number(at > from) + Number(at < to);
}

function runsOf(routes: readonly Point[][]): { rows: Run[]; columns: Run[] } {
  const level: Run[] = [];
  const upright: Run[] = [];
  for (const route of routes) {
    for (let k = 1; k < route.length; k++) {
      const [left, right] = [round(route[k - 1].x), round(route[k].x)].sort((a, b) => a - b);
      const [top, bottom] = [round(route[k - 1].y), round(route[k].y)].sort((a, b) => a - b);
      if (right - left > bottom - top) level.push([top, left, right]);
      else if (bottom > top) upright.push([left, top, bottom]);
    }
  }
  return { rows: merged(level), columns: merged(upright) };
}

/** Per net, the routes to its readers, given those to each input pin of each part. */
export function routesByNet(parts: readonly Part[], routes: Point[][][]): Map<number, Point[][]> {
  const nets = new Map<number, Point[][]>();
  parts.forEach(({ inputs }, k) =>
    inputs.forEach(({ net }, pin) => (nets.get(net) ?? nets.set(net, []).get(net)!).push(routes[k][pin]))
  );
  return nets;
}

/** How hard some nets are to follow. A turn counts 1, and a crossing or a small kink counts more. */
export function clutterOf(nets: readonly Point[][][]): number {
  const runs = nets.map(runsOf);
  const rows = runs.flatMap(({ rows }) => rows);
  const columns = runs.flatMap(({ columns }) => columns);
  const crossings = rows.flatMap((row) =>
    columns.filter((column) => arms(row, column[0]) + arms(column, row[0]) === 4)
  );
  const kinks = columns.filter(([, from, to]) => to - from < KINK);
  return columns.length + 2 * (crossings.length + kinks.length);
}

/** Merges the routes from a net's driver to each of its readers. */
export function treeOf(routes: readonly Point[][]): Tree {
  const { rows, columns } = runsOf(routes);
  return {
    outline: rows.map(([y, from, to]) => `M${from} ${y}H${to}`).join("") +
      columns.map(([x, from, to]) => `M${x} ${from}V${to}`).join(""),
    junctions: rows.flatMap((row) =>
      columns.filter((column) => arms(row, column[0]) + arms(column, row[0]) >= 3)
        .map(([x]) => ({ x, y: row[0] }))
    ),
  };
}
