import type { Table } from "@logos-stream/mbd-core";

/** The first of the two entries of an axis between which, or beyond which, a value lies. */
export function segmentOf(axis: ArrayLike<number>, value: number): number {
  let at = 0;
  while (at + 2 < axis.length && axis[at + 1] <= value) at++;
  return at;
}

function shareOf(axis: number[], at: number, value: number): number {
  return axis.length < 2 ? 0 : (value - axis[at]) / (axis[at + 1] - axis[at]);
}

/** A table's value, by bilinear interpolation or extrapolation. */
export function lookUp({ rows, columns, values }: Table, row: number, column: number): number {
  const r = segmentOf(rows, row);
  const c = segmentOf(columns, column);
  const across = shareOf(columns, c, column);
  const first = r * columns.length + c;
  const right = columns.length < 2 ? 0 : 1;
  const below = rows.length < 2 ? first : first + columns.length;
  const upper = values[first] + across * (values[first + right] - values[first]);
  const lower = values[below] + across * (values[below + right] - values[below]);
  return upper + shareOf(rows, r, row) * (lower - upper);
}

export function constantTable(value: number): Table {
  return { rows: [0], columns: [0], values: [value] };
}
