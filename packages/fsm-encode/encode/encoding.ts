import type { Cube } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList, minimizeCubes, packCubes, Space, unpackCubes } from "@logos-stream/minimize/unstable";
import { type Table, UNSPECIFIED } from "../table.ts";

/** A table with a code for each state. Codes meet only where their states are compatible. */
export interface Encoding {
  table: Table;
  codes: string[];
  /** A cover of the encoded table: inputs before present-state bits, and next-state bits before outputs. */
  terms?: Cube[];
}

/** An encoding with its cover. */
export type Realization = Required<Encoding>;

/** The encoded rows, with the columns of {@linkcode Encoding.terms}. What they do not speak of is free. */
export function specificationOf({ table, codes }: Encoding): Cube[] {
  const unspecified = "-".repeat(codes[0].length);
  return table.rows.flatMap((rows, state) =>
    rows.map(({ inputs, to, outputs }) => ({
      inputs: inputs + codes[state],
      outputs: ((to === UNSPECIFIED ? unspecified : codes[to]) + outputs).replaceAll("-", "~"),
    }))
  );
}

/** Minimizes the encoded table, starting from its terms if it has some. */
export function realize(encoding: Encoding, budget: Budget, patience: number): Realization {
  const { table, codes } = encoding, bits = codes[0].length, rows = specificationOf(encoding);
  if (!rows.some(({ outputs }) => outputs.includes("1"))) return { table, codes, terms: [] };
  const space = new Space(table.inputCount + bits, bits + table.outputCount);
  const problem = {
    on: packCubes(space, rows),
    dontCare: new CubeList(space),
    off: packCubes(space, rows, "0"),
  };
  const start = encoding.terms && packCubes(space, encoding.terms);
  return { table, codes, terms: unpackCubes(minimizeCubes(problem, budget, { patience, start })) };
}

/** The area of the PLA: two columns for each input and present-state bit, one for each other. */
export function areaOf({ table, codes, terms }: Realization): number {
  return (2 * table.inputCount + 3 * codes[0].length + table.outputCount) * terms.length;
}

export function transistorsOf({ terms }: Realization): number {
  return terms.reduce((sum, { inputs, outputs }) => sum + (inputs + outputs).replace(/[-~]/g, "").length, 0);
}

/** Orders realizations by area, then by code length, then by transistors. */
export function compareSizes(a: Realization, b: Realization): number {
  return areaOf(a) - areaOf(b) || a.codes[0].length - b.codes[0].length ||
    transistorsOf(a) - transistorsOf(b);
}
