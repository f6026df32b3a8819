import type { Rows } from "../../rewiring/signatures.ts";
import { A0, A1, B0, B1, PINS, S0, S1, SA, SB } from "../cell_netlist.ts";
import type { CellFunction } from "./cell_function.ts";

/** The work of simulating a cell, and of each of its words. */
const CELL_WORK = 10, WORD_WORK = 4;

/** Rows on which cells are simulated. Row 0 stays 0, and the next stays 1. */
export class CellRows implements Rows<CellFunction> {
  readonly data: Int32Array;
  work = 0;
  /** The row of each slot of the cell being simulated. */
  readonly #rows = new Int32Array(2 + PINS);

  constructor(count: number, stride: number) {
    this.data = new Int32Array(count * stride).fill(-1, stride, 2 * stride);
    this.#rows[1] = stride;
  }

  connect(fanin: number, row: number): void {
    this.#rows[2 + fanin] = row;
  }

  simulate({ slots }: CellFunction, target: number, from: number, to: number): void {
    const { data } = this, rows = this.#rows;
    const a0 = rows[slots[A0]], a1 = rows[slots[A1]], sa = rows[slots[SA]];
    const b0 = rows[slots[B0]], b1 = rows[slots[B1]], sb = rows[slots[SB]];
    const s0 = rows[slots[S0]], s1 = rows[slots[S1]];
    for (let word = from; word < to; word++) {
      const a = data[a0 + word] ^ (data[a0 + word] ^ data[a1 + word]) & data[sa + word];
      const b = data[b0 + word] ^ (data[b0 + word] ^ data[b1 + word]) & data[sb + word];
      data[target + word] = a ^ (a ^ b) & (data[s0 + word] | data[s1 + word]);
    }
    this.work += CELL_WORK + WORD_WORK * (to - from);
  }
}
