import type { Budget } from "@logos-stream/mbd-core/unstable";
import { Cofactors, NO_LITERAL, type Visit } from "../cubes/cofactors.ts";
import type { CubeList } from "../cubes/cube_list.ts";
import { lower, type PackedCube } from "../cubes/space.ts";

/** A region is checked against this many of the latest rows, which are its likeliest dominators. */
const RECENT_ROWS = 32;
/** The most entries in a table, which keeps it and the solver's copies within a few hundred megabytes. */
const MAX_ENTRIES = 8_000_000;

/** Splits cubes until each piece lies wholly inside or outside every candidate. */
class RowFinder {
  readonly rows: number[][] = [];
  readonly #dontCare: CubeList;
  readonly #candidates: CubeList;
  readonly #budget: Budget;
  readonly #cofactors: Cofactors;
  readonly #visit: Visit = (from, to, depth) => this.#split(from, to, depth);
  /** The candidate behind each cube under study. The don't cares come after these. */
  #columns: number[] = [];
  /** The candidates that hold the whole region, as a list and as flags. */
  readonly #holders: number[] = [];
  readonly #holds: Uint8Array;
  #entries = 0;

  constructor(dontCare: CubeList, candidates: CubeList, budget: Budget) {
    this.#dontCare = dontCare;
    this.#candidates = candidates;
    this.#budget = budget;
    this.#cofactors = new Cofactors(candidates.space, budget);
    this.#holds = new Uint8Array(candidates.length);
  }

  /** Adds the rows for the points of `cube`. Returns false if it had to give up. */
  add(cube: PackedCube): boolean {
    const { cubes } = this.#cofactors;
    cubes.length = 0;
    this.#columns = this.#candidates.meeting(cube);
    for (const k of this.#columns) cubes.pushFrom(this.#candidates, k);
    for (const k of this.#dontCare.meeting(cube)) cubes.pushFrom(this.#dontCare, k);
    this.#budget.spend(this.#candidates.searchWork + this.#dontCare.searchWork + cubes.length);
    return !this.#cofactors.descend(cube, this.#visit);
  }

  #split(from: number, to: number, depth: number): boolean {
    const cofactors = this.#cofactors, region = cofactors.region(depth), outer = this.#holders.length;
    let failed = false;
    while (!(failed = !cofactors.proceed(to - from, depth) || this.#entries > MAX_ENTRIES)) {
      to = this.#takeHolders(from, to, region);
      if (to < 0 || this.#isDominated()) break;
      if (from === to) {
        this.rows.push(this.#holders.slice());
        this.#entries += this.#holders.length;
        break;
      }
      // The points that avoid a unate literal lie in fewer candidates, so their rows dominate.
      if (!this.#avoidDontCares(from, to, region) && !cofactors.avoidUnate(region)) {
        const part = cofactors.mostBinatePart(from, to, region);
        failed = cofactors.branch(from, to, depth, part, this.#visit) ||
          (!this.#isDominated() && cofactors.branch(from, to, depth, part ^ 1, this.#visit));
        break;
      }
      to = cofactors.narrow(from, to, region);
    }
    while (this.#holders.length > outer) this.#holds[this.#holders.pop()!] = 0;
    return failed;
  }

  /** Moves the cubes that hold the region out of a range. Returns its end, or -1 for a don't-care region. */
  #takeHolders(from: number, to: number, region: PackedCube): number {
    const cofactors = this.#cofactors, { stack } = cofactors, columns = this.#columns;
    let end = from;
    cofactors.forgetLiterals();
    for (let at = from; at < to; at++) {
      const k = stack[at];
      if (cofactors.literal(k, region) !== NO_LITERAL) stack[end++] = k;
      else if (k >= columns.length) return -1;
      else {
        this.#holders.push(columns[k]);
        this.#holds[columns[k]] = 1;
      }
    }
    return end;
  }

  /** Leaves out one half of the region that a don't-care cube holds. Returns whether there was any. */
  #avoidDontCares(from: number, to: number, region: PackedCube): boolean {
    const cofactors = this.#cofactors, { stack } = cofactors;
    for (let at = to - 1; at >= from && stack[at] >= this.#columns.length; at--) {
      const literal = cofactors.literal(stack[at], region);
      if (literal >= 0) {
        lower(region, literal ^ 1);
        return true;
      }
    }
    return false;
  }

  /** Whether covering a recent row is sure to cover the whole region. */
  #isDominated(): boolean {
    const { rows } = this, holds = this.#holds;
    this.#budget.spend(RECENT_ROWS);
    for (let k = rows.length - 1; k >= 0 && k >= rows.length - RECENT_ROWS; k--) {
      const row = rows[k];
      let at = row.length - 1;
      while (at >= 0 && holds[row[at]] === 1) at--;
      if (at < 0) return true;
    }
    return false;
  }
}

/**
 * The covering table for the points of `on` outside `dontCare`: a set of candidates covers those points if
 * and only if it has a member in every row. Returns nothing if the table is too large for the budget.
 */
export function coveringRows(
  on: CubeList,
  dontCare: CubeList,
  candidates: CubeList,
  budget: Budget,
): number[][] | undefined {
  const finder = new RowFinder(dontCare, candidates, budget), cube = on.space.newCube();
  for (let k = 0; k < on.length; k++) if (!finder.add(on.read(k, cube))) return undefined;
  return finder.rows;
}
