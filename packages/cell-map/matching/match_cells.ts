import { sopToTable, tabulate } from "@logos-stream/aig/unstable";
import { type Cell, InputError, type Library } from "@logos-stream/mbd-core";
import { AssignmentSearch } from "./assignment.ts";
import { type Form, makeForm, MAX_CELL_INPUTS } from "./forms.ts";

/** A way to wire a cell so that it computes a function. */
export interface CellMatch {
  /** The library's own object. */
  cell: Cell;
  /** Per pin of the cell, the variable that drives it, and whether an inverter must come between. */
  pins: { variable: number; inverted: boolean }[];
  /** Whether an inverter must follow the cell. */
  inverted: boolean;
}

const known = new WeakMap<Library, Form[]>();

function plainForms(library: Library): Form[] {
  if (!known.has(library)) {
    const forms = library.cells.filter(({ pins }) => pins.length <= MAX_CELL_INPUTS).map((cell) => {
      const width = cell.pins.length;
      return makeForm(cell, [...cell.pins.keys()], width, sopToTable(cell, width));
    });
    known.set(library, forms.sort((a, b) => a.area - b.area));
  }
  return known.get(library)!;
}

/**
 * Boolean matching: the cells that compute a function under some permutation and phases, the smallest first. Each pin
 * gets a variable of its own, and a variable that the function can do without may get no pin. Of the wirings that differ
 * by exchanging symmetric pins, one is listed. On a wide cell the search may reach its budget and miss some.
 *
 * @param table The function of up to 8 variables, with a `0`, `1` or `-` for each minterm. Variable `k` is bit `k` of a
 * minterm's position, so `"0001"` is an AND.
 */
export function matchCells(library: Library, table: string): CellMatch[] {
  if (!Array.isArray(library?.cells) || typeof table !== "string") {
    throw new InputError("expected a library, and a truth table as a string");
  }
  const variables = Math.log2(table.length);
  if (!Number.isInteger(variables) || variables > MAX_CELL_INPUTS || /[^01-]/.test(table)) {
    throw new InputError(`a table has a 0, 1 or - for each minterm of up to ${MAX_CELL_INPUTS} variables`);
  }
  const [on, off] = [..."10"].map((mark) => tabulate(variables, (minterm) => table[minterm] === mark));
  const search = new AssignmentSearch(on, off, variables);
  return plainForms(library).flatMap((form) => search.matches(form)).map((
    { form, leaves, phases, flip },
  ) => ({
    cell: form.cell,
    pins: leaves.map((variable) => ({ variable, inverted: (phases >> variable & 1) === 1 })),
    inverted: flip === 1,
  }));
}
