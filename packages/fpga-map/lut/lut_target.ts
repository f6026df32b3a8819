import { InputError } from "@logos-stream/mbd-core";
import type { Energy, Moves, Target } from "@logos-stream/mapping/unstable";
import { type Editor, MAX_FANINS } from "@logos-stream/netlist/unstable";
import { LutMoves } from "./moves.ts";

/** The look-up table with some number of inputs. */
export interface LutKind {
  /** In any unit. */
  area: number;
  /** The time from each input to the output, the fastest first. A single number holds for all. */
  delays: number[];
}

/** Throws an {@linkcode InputError} unless `luts` describes look-up tables of 1 input and up. */
export function checkLuts(luts: readonly LutKind[]): void {
  if (luts.length < 2 || luts.length > MAX_FANINS) {
    throw new InputError(`a LUT has from 2 to ${MAX_FANINS} inputs, not ${luts.length}`);
  }
  luts.forEach(({ area, delays }, k) => {
    const fits = delays?.length === 1 || delays?.length === k + 1;
    if (fits && [area, ...delays].every((value) => Number.isFinite(value) && value >= 0)) return;
    throw new InputError(
      `the LUT of ${k + 1} inputs needs an area and ${k + 1} delays, none of them negative`,
    );
  });
}

/** Look-up tables. A function that a wider table builds in less area or time is counted as that. */
export class LutTarget implements Target {
  readonly programmable = true;
  readonly maxFanins: number;
  readonly unitArea: number;
  readonly unitDelay: number;
  readonly spareRows: number;
  readonly #areas = new Float64Array(MAX_FANINS + 1);
  readonly #delays = new Float64Array((MAX_FANINS + 1) * MAX_FANINS);

  /** Entry `k - 1` is the table with `k` inputs. */
  constructor(luts: readonly LutKind[]) {
    this.maxFanins = luts.length;
    for (let size = 1; size <= luts.length; size++) {
      const wider = luts.slice(size - 1);
      this.#areas[size] = Math.min(...wider.map(({ area }) => area));
      for (let pin = 0; pin < size; pin++) {
        const slowest = wider.map(({ delays }) => Math.max(...delays.slice(0, pin + 1)));
        this.#delays[size * MAX_FANINS + pin] = Math.min(...slowest);
      }
    }
    const typical = Math.min(4, luts.length);
    this.unitArea = this.area(typical) || 1;
    this.unitDelay = this.delay(typical, typical - 1) || 1;
    this.spareRows = LutMoves.spareRows(luts.length);
  }

  area(size: number): number {
    return this.#areas[size];
  }

  delay(size: number, pin: number): number {
    return this.#delays[size * MAX_FANINS + pin];
  }

  moves(editor: Editor, energy: Energy): Moves {
    return new LutMoves(editor, energy, this);
  }
}
