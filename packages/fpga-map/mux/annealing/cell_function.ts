import { NEGATIVE_SHIFT, type PackedCube } from "@logos-stream/aig/unstable";
import { A0, A1, B0, faninsOf, type Pins, S0, S1, SA } from "../cell_netlist.ts";

/** A product that is always 0, because it holds a variable and its complement. */
const NEVER = 1 | 1 << NEGATIVE_SHIFT;

/** A cell as a function of its distinct fanins, compiled for simulation and for SAT. */
export class CellFunction {
  readonly pins: Pins;
  readonly fanins: readonly number[];
  /** What each pin reads: slots 0 and 1 are the constants, and the fanins follow. */
  readonly slots: readonly number[];
  #covers: PackedCube[][] | undefined;

  constructor(pins: Pins) {
    this.pins = pins;
    this.fanins = faninsOf(pins);
    this.slots = pins.map((signal) => signal < 2 ? signal : 2 + this.fanins.indexOf(signal));
  }

  /** Covers of the OFF-set and the ON-set, in that order. */
  get covers(): PackedCube[][] {
    return this.#covers ??= [this.#cover(0), this.#cover(1)];
  }

  /** A product for each way from a data pin to the output. */
  #cover(value: number): PackedCube[] {
    const cubes: PackedCube[] = [];
    const addHalf = (half: number, chosen: PackedCube): void => {
      for (let select = 0; select < 2; select++) {
        const cube = chosen | this.#where(half + SA, select) | this.#where(half + select * A1, value);
        if ((cube & cube >> NEGATIVE_SHIFT) === 0) cubes.push(cube);
      }
    };
    addHalf(A0, this.#where(S0, 0) | this.#where(S1, 0));
    addHalf(B0, this.#where(S0, 1));
    addHalf(B0, this.#where(S1, 1));
    return cubes;
  }

  /** The product that holds where a pin has a value. */
  #where(pin: number, value: number): PackedCube {
    const slot = this.slots[pin];
    if (slot < 2) return slot === value ? 0 : NEVER;
    return 1 << slot - 2 + (value === 1 ? 0 : NEGATIVE_SHIFT);
  }
}
