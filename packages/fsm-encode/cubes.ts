import type { Budget } from "@logos-stream/mbd-core/unstable";

/** Whether two cubes of `0`, `1` and `-` have a point in common. */
export function intersects(a: string, b: string): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k] && a[k] !== "-" && b[k] !== "-") return false;
  return true;
}

/** Whether every point of `inner` lies in `outer`. */
export function contains(outer: string, inner: string): boolean {
  for (let k = 0; k < outer.length; k++) if (outer[k] !== inner[k] && outer[k] !== "-") return false;
  return true;
}

/** The common part of two cubes that intersect. */
export function intersection(a: string, b: string): string {
  let common = "";
  for (let k = 0; k < a.length; k++) common += a[k] === "-" ? b[k] : a[k];
  return common;
}

/** The smallest cube that holds two others. */
export function supercube(a: string, b: string): string {
  let both = "";
  for (let k = 0; k < a.length; k++) both += a[k] === b[k] ? a[k] : "-";
  return both;
}

/** The point that has a 1 at one position alone. */
export function oneHot(position: number, width: number): string {
  return "0".repeat(position) + "1" + "0".repeat(width - position - 1);
}

/** A cube with one position replaced. */
export function withMark(cube: string, position: number, mark: string): string {
  return cube.slice(0, position) + mark + cube.slice(position + 1);
}

/** A cube of inputs, and the rows that hold all of it. No other row meets it. */
export interface Region<R> {
  inputs: string;
  rows: R[];
}

/** Splits the inputs that some rows speak of into disjoint regions, or gives up when the budget ends. */
export function regionsOf<R extends { inputs: string }>(rows: R[], budget: Budget): Region<R>[] | undefined {
  const regions: Region<R>[] = [];
  const pending = rows.length === 0 ? [] : [{ inputs: "-".repeat(rows[0].inputs.length), rows }];
  for (let region = pending.pop(); region; region = pending.pop()) {
    if (!budget.spend(region.rows.length * (region.inputs.length + 1))) return undefined;
    const position = busiestInput(region);
    if (position < 0) {
      regions.push(region);
      continue;
    }
    for (const [mark, other] of ["10", "01"]) {
      const inside = region.rows.filter((row) => row.inputs[position] !== other);
      if (inside.length > 0) pending.push({ inputs: withMark(region.inputs, position, mark), rows: inside });
    }
  }
  return regions;
}

/** The free input of a cube that most of its rows test, or -1 if they test none. */
function busiestInput({ inputs, rows }: Region<{ inputs: string }>): number {
  let busiest = -1, most = 0;
  for (let position = 0; position < inputs.length; position++) {
    if (inputs[position] !== "-") continue;
    let count = 0;
    for (const row of rows) if (row.inputs[position] !== "-") count++;
    if (count > most) [busiest, most] = [position, count];
  }
  return busiest;
}

/** Numbers the distinct cubes of one width, and tests them against each other a word at a time. */
export class CubePool {
  readonly #numbers = new Map<string, number>();
  /** Per cube and 32 positions, the word of its zeros and then that of its ones. */
  readonly #words: number[] = [];
  readonly #stride: number;

  constructor(width: number) {
    this.#stride = 2 * Math.ceil(width / 32);
  }

  /** The cube's number, which is the same for equal cubes. */
  add(cube: string): number {
    let number = this.#numbers.get(cube);
    if (number !== undefined) return number;
    this.#numbers.set(cube, number = this.#numbers.size);
    for (let start = 0; start < cube.length; start += 32) {
      const part = cube.slice(start, start + 32);
      this.#words.push(maskOf(part, "0"), maskOf(part, "1"));
    }
    return number;
  }

  intersects(a: number, b: number): boolean {
    const words = this.#words, stride = this.#stride;
    for (let i = a * stride, j = b * stride, end = i + stride; i < end; i += 2, j += 2) {
      if ((words[i] & words[j + 1]) | (words[i + 1] & words[j])) return false;
    }
    return true;
  }
}

/** The word whose bit `k` tells whether position `k` of a cube, of up to 32 positions, holds `mark`. */
export function maskOf(cube: string, mark: string): number {
  let mask = 0;
  for (let k = 0; k < cube.length; k++) if (cube[k] === mark) mask |= 1 << k;
  return mask;
}
