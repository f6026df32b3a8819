import type { Cube } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList, minimizeCubes, packCubes, Space, unpackCubes } from "@logos-stream/minimize/unstable";
import { intersects, oneHot, supercube } from "../cubes.ts";
import { range, type Row, type Table, UNSPECIFIED } from "../table.ts";

/** A product term over symbolic states. It stays one term if some cube of codes has `members` and no outsider. */
export interface SymbolicTerm {
  inputs: string;
  /** The present states that need the term. */
  members: number[];
  /** The present states in which it would be wrong. Any other may lie in its cube or not. */
  outsiders: number[];
  /** The present states of its cube in the minimized table: the members, and maybe some that do not mind. */
  inside: number[];
  to: number;
  /** `1` for each output that it feeds, and `~` for the others. */
  outputs: string;
}

/** Minimizes a table with its present state as one multiple-valued input and its next state one-hot. */
export function minimizeSymbolically(table: Table, budget: Budget): SymbolicTerm[] {
  const { inputCount } = table, count = table.rows.length, states = range(count);
  const rows = table.rows.flatMap((own, state) =>
    own.map(({ inputs, to, outputs }) => ({
      inputs: inputs + oneHot(state, count),
      outputs: (to === UNSPECIFIED ? "~".repeat(count) : oneHot(to, count)) + outputs,
    }))
  );
  const space = new Space(inputCount, count + table.outputCount, [count]);
  const problem = {
    on: packCubes(space, rows),
    dontCare: new CubeList(space),
    off: packCubes(space, rows, "0"),
  };
  return unpackCubes(minimizeCubes(problem, budget, { sparse: false })).map((cube) => {
    const inputs = cube.inputs.slice(0, inputCount), outputs = cube.outputs.slice(count);
    const met = table.rows.map((own) => own.filter((row) => intersects(row.inputs, inputs)));
    const has = (row: Row, mark: string): boolean =>
      [...outputs].some((fed, k) => fed === "1" && row.outputs[k] === mark);
    const inside = states.filter((state) => cube.inputs[inputCount + state] === "-");
    const to = inside.flatMap((state) => met[state]).find((row) => cube.outputs[row.to] === "1")?.to ??
      UNSPECIFIED;
    const leads = (row: Row): boolean => to !== UNSPECIFIED && row.to !== UNSPECIFIED;
    const members = inside.filter((state) => met[state].some((row) => leads(row) || has(row, "1")));
    const outsiders = states.filter((state) =>
      met[state].some((row) => leads(row) && row.to !== to || has(row, "0"))
    );
    return { inputs, members, outsiders, inside, to, outputs };
  }).filter(({ members }) => members.length > 0);
}

/** A cover of the table under disjoint codes. A term whose face is not kept clear is split by state. */
export function encodeTerms(terms: SymbolicTerm[], codes: string[]): Cube[] {
  return terms.flatMap(({ inputs, members, outsiders, to, outputs }) => {
    const next = to === UNSPECIFIED ? "~".repeat(codes[0].length) : codes[to].replace(/[0-]/g, "~");
    const own = members.map((state) => codes[state]), face = own.reduce(supercube);
    const faces = outsiders.some((state) => intersects(codes[state], face)) ? own : [face];
    return faces.map((code) => ({ inputs: inputs + code, outputs: next + outputs }));
  });
}
