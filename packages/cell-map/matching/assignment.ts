import { bitAt, type TruthTable } from "@logos-stream/aig/unstable";
import type { Form } from "./forms.ts";
import { observations, withPhases } from "./observation.ts";

/** A form wired to a function's variables, its leaves, so that it computes the function. */
export interface Assignment {
  form: Form;
  /** Per variable of the form, its leaf. */
  leaves: number[];
  /** Bit `k` is set if leaf `k` must arrive complemented. */
  phases: number;
  /** 1 if the form then gives the function's complement. */
  flip: number;
}

/** Ends the search on a wide cell that neither symmetry nor controlling values tell apart. */
const MAX_STEPS = 50_000;

/** Finds the ways to wire forms to one function, which is 1 on `on`, 0 on `off` and free elsewhere. */
export class AssignmentSearch {
  readonly #on: TruthTable;
  readonly #off: TruthTable;
  readonly #variables: number;
  readonly #observations: Uint8Array;
  /** A bit for each leaf that is observed at all, and so needs a pin. */
  readonly #essential: number = 0;
  readonly #isComplete: boolean;
  readonly #leaves: number[] = [];
  #steps = 0;

  constructor(on: TruthTable, off: TruthTable, variables: number) {
    this.#on = on;
    this.#off = off;
    this.#variables = variables;
    this.#observations = observations(on, off, variables);
    for (let x = 0; x < variables; x++) if (this.#observations[x * variables + x]) this.#essential |= 1 << x;
    this.#isComplete = on.every((word, k) => (word | off[k]) === -1);
  }

  /** Every match, but only one of those that differ by exchanging symmetric pins. */
  matches(form: Form): Assignment[] {
    const found: Assignment[] = [];
    if (form.variables > this.#variables) return found;
    this.#steps = 0;
    for (const flip of [0, 1]) this.#extend(form, 0, 0, 0, flip, found);
    return found;
  }

  #extend(form: Form, pin: number, taken: number, phases: number, flip: number, found: Assignment[]): void {
    const leaves = this.#leaves;
    if (pin === form.variables) {
      if ((this.#essential & ~taken) === 0 && this.#holds(form, phases, flip)) {
        found.push({ form, leaves: leaves.slice(0, pin), phases, flip });
      }
      return;
    }
    const twin = form.twins[pin];
    for (let leaf = twin < 0 ? 0 : leaves[twin] + 1; leaf < this.#variables; leaf++) {
      if (taken >> leaf & 1) continue;
      leaves[pin] = leaf;
      for (let phase = 0; phase < 2 && this.#steps++ < MAX_STEPS; phase++) {
        const extended = phases | phase << leaf;
        if (this.#agrees(form, pin, extended, flip)) {
          this.#extend(form, pin + 1, taken | 1 << leaf, extended, flip, found);
        }
      }
    }
  }

  /** Whether the newest pin and those before it hide from each other nothing that the function shows. */
  #agrees(form: Form, pin: number, phases: number, flip: number): boolean {
    for (let other = pin; other >= 0; other--) {
      if (!this.#shows(form, pin, other, phases, flip) || !this.#shows(form, other, pin, phases, flip)) {
        return false;
      }
    }
    return true;
  }

  #shows(form: Form, p: number, q: number, phases: number, flip: number): boolean {
    const x = this.#leaves[p], y = this.#leaves[q];
    const needed = withPhases(
      this.#observations[x * this.#variables + y],
      (phases >> x ^ flip) & 1,
      phases >> y & 1,
    );
    const shown = form.observations[p * form.variables + q];
    return this.#isComplete && form.variables === this.#variables
      ? needed === shown
      : (needed & ~shown) === 0;
  }

  #holds(form: Form, phases: number, flip: number): boolean {
    this.#steps += 1 << this.#variables >> 3;
    for (let minterm = 0; minterm < 1 << this.#variables; minterm++) {
      let point = 0;
      for (let pin = 0; pin < form.variables; pin++) {
        point |= ((minterm ^ phases) >> this.#leaves[pin] & 1) << pin;
      }
      if (bitAt(bitAt(form.table, point) ^ flip ? this.#off : this.#on, minterm)) return false;
    }
    return true;
  }
}
