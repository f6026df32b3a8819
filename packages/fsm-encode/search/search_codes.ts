import type { Cube } from "@logos-stream/mbd-core";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { maskOf } from "../cubes.ts";
import { type Encoding, specificationOf } from "../encode/encoding.ts";
import { range, type Table } from "../table.ts";
import type { Blend } from "./affinity.ts";
import { Annealer, MAX_RISE, OVERDRAFT, type Schedule } from "./anneal.ts";
import { CodedTable, FACE, NEXT, ON, ONES, ZEROS } from "./coded_table.ts";
import { Estimate } from "./estimate.ts";
import { cubeText, faceText, MAX_SEARCH_BITS, parseFace } from "./faces.ts";
import { FEEDS, Terms } from "./terms.ts";

/** Inputs and columns each fit one word. */
const WORD = 32;
/** The duties take a cell for each row and term. */
const MAX_ROWS = 3000;

/** Whether {@linkcode searchCodes} takes a table with codes of some length. */
export function isSearchable(table: Table, bits: number): boolean {
  return bits > 0 && bits <= MAX_SEARCH_BITS && table.inputCount <= WORD &&
    table.rows.flat().length <= MAX_ROWS;
}

/** The outputs that the search looks at, in groups of equal ones. If they are too many, the rarest are left out. */
function watchedOutputs(table: Table, room: number): number[][] {
  const rows = table.rows.flat(), groups = new Map<string, number[]>();
  for (const output of range(table.outputCount)) {
    const column = rows.map((row) => row.outputs[output]).join("");
    if (column.includes("1")) groups.set(column, [...groups.get(column) ?? [], output]);
  }
  const onCount = (column: string): number => column.split("1").length;
  return [...groups].sort(([a], [b]) => onCount(b) - onCount(a)).slice(0, room).map(([, group]) => group);
}

/** Gives each ON column of each row to the first cube that holds the row and feeds the column. */
function loadTerms(terms: Terms, cubes: { inputs: string; code: string; feeds: number }[]): void {
  const { table } = terms, open = table.rows.map((_, row) => table.get(row, ON));
  for (const { inputs, code, feeds } of cubes.slice(0, terms.capacity)) {
    const zeros = maskOf(inputs, "0"), ones = maskOf(inputs, "1"), face = parseFace(code);
    let term = -1;
    open.forEach((columns, row) => {
      const outside = zeros & ~table.get(row, ZEROS) | ones & ~table.get(row, ONES) |
        face & ~table.get(row, FACE);
      if (outside !== 0 || (columns & feeds) === 0) return;
      open[row] &= ~feeds;
      if (term < 0) term = terms.open(row, columns & feeds);
      else terms.setDuty(term, row, columns & feeds);
    });
    if (term >= 0) terms.refit(term);
  }
}

/**
 * Improves disjoint codes, and the choices of next states. The result's terms cover its table, but are not prime.
 * The codes of pinned states stay.
 */
export function searchCodes(
  start: Encoding,
  isPinned: boolean[],
  blend: Blend,
  schedule: Schedule,
  budget: Budget,
  random: Random,
): Encoding {
  const { inputCount, outputCount } = start.table, bits = start.codes[0].length;
  const watched = watchedOutputs(start.table, WORD - bits);
  const project = (outputs: string): string => watched.map(([output]) => outputs[output]).join("");
  const rows = start.table.rows.map((own) => own.map((row) => ({ ...row, outputs: project(row.outputs) })));
  const table = new CodedTable({ inputCount, outputCount: watched.length, rows }, start.codes);
  const cubes = start.terms ?? [];
  const terms = new Terms(table, table.rows.length + cubes.length + MAX_RISE + OVERDRAFT);
  loadTerms(
    terms,
    cubes.map(({ inputs, outputs }) => ({
      inputs: inputs.slice(0, inputCount),
      code: inputs.slice(inputCount),
      feeds: maskOf(outputs.slice(0, bits) + project(outputs.slice(bits)), "1"),
    })),
  );

  let faces: number[] = [], next: number[] = [], shapes: number[][] = [];
  new Annealer(terms, isPinned, new Estimate(blend, bits), random).run(schedule, budget, () => {
    faces = start.codes.map((_, state) => table.codeOf(state));
    next = table.rows.map((_, row) => table.get(row, NEXT));
    shapes = range(terms.end).map((term) =>
      [ZEROS, ONES, FACE, FEEDS].map((field) => terms.get(term, field))
    );
  });

  const directed = start.table.rows.map((own, state) =>
    own.map((row, k) => ({ ...row, to: next[table.firstRow[state] + k] }))
  );
  const found = {
    table: { ...start.table, rows: directed },
    codes: faces.map((face) => faceText(face, bits)),
  };
  const columnOf = range(bits + outputCount).map((k) => k < bits ? k : -1);
  watched.forEach((group, k) => group.forEach((output) => columnOf[bits + output] = bits + k));
  const cover = shapes.filter((shape) => shape[3] !== 0).map(([zeros, ones, face, feeds]): Cube => ({
    inputs: cubeText(zeros, ones, inputCount) + faceText(face, bits),
    outputs: columnOf.map((column) => column >= 0 && feeds >>> column & 1 ? "1" : "~").join(""),
  }));
  const unwatched = specificationOf(found).map(({ inputs, outputs }) => ({
    inputs,
    outputs: columnOf.map((column, k) => column < 0 && outputs[k] === "1" ? "1" : "~").join(""),
  }));
  return { ...found, terms: [...cover, ...unwatched.filter(({ outputs }) => outputs.includes("1"))] };
}
