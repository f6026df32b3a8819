import { bitAt, tabulate, wordCount } from "@logos-stream/aig/unstable";
import type { KnownSignal } from "./bound_set.ts";
import type { Classes } from "./classes.ts";
import { buildFromParts, type Realize, type Workspace } from "./move.ts";
import { overLiterals, type PartialFunction } from "./partial.ts";

/** How a bound set is to be replaced: by the `shared` signals and by `bits` new ones. */
export interface Encoding {
  /** The bound variables, in the order of the bits of a column's number. */
  readonly bound: readonly number[];
  readonly classes: Classes;
  readonly shared: readonly KnownSignal[];
  readonly bits: number;
}

function wordAt(tables: readonly Int32Array[], column: number): number {
  return tables.reduce((word, table, k) => word | bitAt(table, column) << k, 0);
}

/** The code of each column, or -1 where any will do. */
function assignCodes({ classes, shared, bits }: Encoding, space: Workspace): number[] {
  const tables = shared.map(({ table }) => table), sets = new Array<number>(1 << shared.length).fill(0);
  const cells = Array.from(classes.ofColumn, (_, column) => wordAt(tables, column));
  cells.forEach((cell, column) => sets[cell] |= 1 << classes.ofColumn[column]);
  const codes = Array.from({ length: 1 << bits }, (_, code) => code);
  if (space.random.below(3) === 0) space.random.shuffle(codes);
  const colours = sets.map((set) => {
    const colourOf: number[] = [];
    classes.colour(set, colourOf);
    return colourOf;
  });
  return cells.map((cell, column) => {
    const index = classes.ofColumn[column];
    return classes.matters(index, sets[cell]) ? codes[colours[cell][index]] : -1;
  });
}

/** The function that remains, of the free variables and of `literals` in the place of the bound ones. */
function remainder(
  f: PartialFunction,
  bound: readonly number[],
  literals: number[],
  space: Workspace,
): PartialFunction {
  const { chart, blocks, budget } = space;
  chart.load(f);
  chart.bind(bound.reduce((set, variable) => set | 1 << variable, 0), bound.length);
  const signals = chart.order.map((variable) => f.signals[variable]),
    free = signals.splice(0, chart.freeCount);
  const tables = literals.map((literal) => blocks.tableOf(literal, signals, budget));
  const variables = free.length + literals.length;
  const on = new Int32Array(wordCount(variables)), off = new Int32Array(on.length);
  for (let column = 0; column < 1 << bound.length; column++) {
    chart.copyColumn(column, on, off, wordAt(tables, column));
  }
  for (let width = 1 << variables; width < 32; width *= 2) {
    on[0] |= on[0] << width;
    off[0] |= off[0] << width;
  }
  return overLiterals([...free.map((signal) => 2 * signal), ...literals], on, off);
}

/** Builds the code bits, and then what remains of `f`. Codes that never occur become don't cares. */
export function encodeBoundSet(
  f: PartialFunction,
  encoding: Encoding,
  space: Workspace,
  realize: Realize,
): number {
  const { bound, shared, bits } = encoding, signals = bound.map((variable) => f.signals[variable]);
  const codes = assignCodes(encoding, space);
  const where = (bit: number, value: number): Int32Array =>
    tabulate(bound.length, (column) => codes[column] >= 0 && (codes[column] >> bit & 1) === value);
  space.budget.spend(40 * codes.length + 4 * f.on.length);
  return buildFromParts(
    space,
    realize,
    bits,
    (bit) => ({ signals, on: where(bit, 1), off: where(bit, 0) }),
    (literals) => remainder(f, bound, [...shared.map(({ signal }) => 2 * signal), ...literals], space),
  );
}
