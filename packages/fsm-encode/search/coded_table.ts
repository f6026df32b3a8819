import { maskOf } from "../cubes.ts";
import { type Row, type Table, UNSPECIFIED } from "../table.ts";
import { type Face, freeBitsOf, onesOf, parseFace, zerosOf } from "./faces.ts";
import { Trail } from "./trail.ts";

/** The owner of a code that no state has. */
export const VACANT = -1;

/**
 * A row is `ROW_SIZE` cells: the inputs fixed to 0 and to 1, the columns that are OFF and ON, the present state's
 * code and the next state. The columns are the next-state bits, then the outputs.
 */
export const ZEROS = 0, ONES = 1, OFF = 2, ON = 3, FACE = 4, NEXT = 5, ROW_SIZE = 6;

/** A table of at most 32 inputs and 32 columns, under state codes that can be changed and changed back. */
export class CodedTable {
  readonly trail: Trail;
  /** The rows by present state, then each code's owner, then each state's code. */
  readonly cells: Int32Array;
  readonly bits: number;
  /** The mask of all state bits. */
  readonly all: number;
  readonly stateCount: number;
  readonly rows: Row[];
  /** Per state, its first row; then the number of rows. */
  readonly firstRow: Int32Array;
  /** Per state, the rows that enter it or may choose to. */
  readonly entries: number[][];
  /** About one unit for each look at a row or a term. */
  work = 0;
  readonly #owners: number;
  readonly #codes: number;

  /** The codes must be disjoint. */
  constructor(table: Table, codes: string[]) {
    this.rows = table.rows.flat();
    this.bits = codes[0].length;
    this.all = (1 << this.bits) - 1;
    this.stateCount = codes.length;
    this.#owners = ROW_SIZE * this.rows.length;
    this.#codes = this.#owners + this.all + 1;
    this.trail = new Trail(this.#codes + codes.length);
    this.cells = this.trail.cells.fill(VACANT, this.#owners, this.#codes);
    this.firstRow = new Int32Array(codes.length + 1);
    table.rows.forEach((rows, state) => this.firstRow[state + 1] = this.firstRow[state] + rows.length);
    this.entries = codes.map(() => []);
    this.rows.forEach(({ inputs, to, outputs, choices = to === UNSPECIFIED ? [] : [to] }, row) => {
      const columns = [maskOf(outputs, "0") << this.bits, maskOf(outputs, "1") << this.bits];
      this.cells.set([maskOf(inputs, "0"), maskOf(inputs, "1"), ...columns, 0, to], ROW_SIZE * row);
      for (const state of choices) this.entries[state].push(row);
    });
    codes.forEach((code, state) => this.assign(state, parseFace(code)));
    this.rows.forEach(({ to }, row) => to !== UNSPECIFIED && this.direct(row, to));
    this.trail.commit();
  }

  get(row: number, field: number): number {
    return this.cells[ROW_SIZE * row + field];
  }

  codeOf(state: number): Face {
    return this.cells[this.#codes + state];
  }

  ownerOf(code: number): number {
    return this.cells[this.#owners + code];
  }

  /** Whether no state has a code in a face. */
  isVacant(face: Face): boolean {
    const base = onesOf(face), free = freeBitsOf(face, this.all);
    for (let part = free; this.ownerOf(base | part) === VACANT; part = part - 1 & free) {
      if (part === 0) return true;
    }
    return false;
  }

  vacate(state: number): void {
    this.#setOwner(this.codeOf(state), VACANT);
  }

  /** Gives vacant codes to a state that has none. The rows that enter it must then be directed anew. */
  assign(state: number, face: Face): void {
    this.#setOwner(face, state);
    this.trail.set(this.#codes + state, face);
    for (let row = this.firstRow[state]; row < this.firstRow[state + 1]; row++) {
      this.trail.set(ROW_SIZE * row + FACE, face);
    }
  }

  /** Makes a row produce the code that a state now has. */
  direct(row: number, state: number): void {
    const at = ROW_SIZE * row, face = this.codeOf(state);
    this.trail.set(at + NEXT, state);
    this.trail.set(at + OFF, this.cells[at + OFF] & ~this.all | zerosOf(face));
    this.trail.set(at + ON, this.cells[at + ON] & ~this.all | onesOf(face));
  }

  /** The columns that are OFF somewhere in a cube, or all columns as soon as one of `fatal` is. */
  offColumns(zeros: number, ones: number, face: Face, fatal: number): number {
    const cells = this.cells, firstRow = this.firstRow;
    const base = this.#owners, code = onesOf(face), free = freeBitsOf(face, this.all);
    let off = 0, looks = 0, part = 0;
    do {
      const state = cells[base + (code | part)];
      looks += 2;
      if (state !== VACANT) {
        const end = ROW_SIZE * firstRow[state + 1];
        for (let at = ROW_SIZE * firstRow[state]; at < end; at += ROW_SIZE, looks++) {
          if ((cells[at + ZEROS] & ones | cells[at + ONES] & zeros) === 0) off |= cells[at + OFF];
        }
        if (off & fatal) off = -1;
      }
      part = part - free & free;
    } while (part !== 0 && off !== -1);
    this.work += looks;
    return off;
  }

  #setOwner(face: Face, state: number): void {
    const base = onesOf(face), free = freeBitsOf(face, this.all);
    let part = 0;
    do this.trail.set(this.#owners + (base | part), state); while ((part = part - free & free) !== 0);
  }
}
