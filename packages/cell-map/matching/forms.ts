import {
  bitAt,
  countOnes,
  notTable,
  sopToTable,
  supportOf,
  tabulate,
  type TruthTable,
} from "@logos-stream/aig/unstable";
import { type Cell, InputError, type Library } from "@logos-stream/mbd-core";
import { observations } from "./observation.ts";
import { symmetryClasses } from "./symmetry.ts";

/** Wider cells are not matched: cuts of more leaves are too many to list, and seldom pay. */
export const MAX_CELL_INPUTS = 8;

/** Pins that are tied to a constant, in `Form.wiring`. */
export const TIED_LOW = -1, TIED_HIGH = -2;

/** One way to use a cell: as it is, or with some pins tied together or to constants. */
export interface Form {
  cell: Cell;
  area: number;
  /** Per pin of the cell, the variable that drives it. */
  wiring: number[];
  variables: number;
  table: TruthTable;
  /** Per variable. */
  delays: number[];
  observations: Uint8Array;
  /** Per variable, the one before it in its symmetry class, or -1. */
  twins: number[];
}

export function makeForm(cell: Cell, wiring: number[], variables: number, table: TruthTable): Form {
  const delays = new Array<number>(variables).fill(0), twins = new Array<number>(variables);
  wiring.forEach((variable, pin) => {
    if (variable >= 0) delays[variable] = Math.max(delays[variable], cell.delays[pin]);
  });
  for (const members of symmetryClasses(table, variables, false)) {
    members.forEach((variable, k) => twins[variable] = members[k - 1] ?? -1);
  }
  const seen = observations(table, notTable(table), variables);
  return {
    cell,
    area: cell.area,
    wiring,
    variables,
    table,
    delays,
    observations: seen,
    twins,
  };
}

export function isInverter({ variables, table }: Pick<Form, "variables" | "table">): boolean {
  return variables === 1 && bitAt(table, 0) > bitAt(table, 1);
}

/** An AND of two variables, up to phases. With an inverter, it builds every function. */
function isConjunction({ variables, table }: Pick<Form, "variables" | "table">): boolean {
  return variables === 2 && countOnes(table, 2) % 2 === 1;
}

/** The cheapest way to get a wanted function of one or two variables by tying a cell's pins. */
function tiedForm(forms: Form[], variables: number, isWanted: typeof isInverter): Form | undefined {
  const sources = [0, 1].slice(0, variables).concat(TIED_LOW, TIED_HIGH);
  for (const { cell, wiring: pins, table: whole } of forms.toSorted((a, b) => a.area - b.area)) {
    for (let code = 0; code < sources.length ** pins.length; code++) {
      const wiring = pins.map((pin) => sources[Math.floor(code / sources.length ** pin) % sources.length]);
      const table = tabulate(variables, (minterm) => {
        const bit = (source: number): number =>
          source < 0 ? Number(source === TIED_HIGH) : minterm >> source & 1;
        return bitAt(whole, wiring.reduce((point, source, pin) => point | bit(source) << pin, 0)) === 1;
      });
      if (isWanted({ variables, table })) return makeForm(cell, wiring, variables, table);
    }
  }
}

/** What the mapper may use of a library: its cells, among them an inverter and a conjunction. */
export function formsOf(library: Library): Form[] {
  const forms = library.cells.filter(({ pins }) => pins.length <= MAX_CELL_INPUTS).flatMap((cell) => {
    const variables = cell.pins.length, table = sopToTable(cell, variables);
    if (supportOf(table, variables).length < variables) return [];
    return [makeForm(cell, cell.pins.map((_, pin) => pin), variables, table)];
  });
  const needs = [
    { variables: 1, isWanted: isInverter, lack: "inverts" },
    { variables: 2, isWanted: isConjunction, lack: "can form an AND or an OR" },
  ];
  const tied = needs.filter(({ isWanted }) => !forms.some(isWanted)).map(({ variables, isWanted, lack }) => {
    const form = tiedForm(forms, variables, isWanted);
    if (form) return form;
    throw new InputError(
      `library ${library.name} cannot build every function: it has no cell of up to ${MAX_CELL_INPUTS} inputs that ${lack}`,
    );
  });
  return [...forms, ...tied];
}
