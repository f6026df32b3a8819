import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Dichotomy, Framework } from "./framework.ts";

/** One bit of every state's code: 0, 1 or `OPEN`. */
export type Column = Uint8Array;
export const OPEN = 2;

/** What every column must keep to. */
export type GlobalPart = Pick<Framework, "partners" | "outputs">;

export function satisfies(column: Column, { side, seed }: Dichotomy): boolean {
  return column[seed] !== OPEN && side.every((state) => column[state] === 1 - column[seed]);
}

/**
 * Generates a column by moves in order of gain (Calazans, 1993, section 12.2). A dichotomy has two cubes that
 * satisfy it: cube `2 * k + v` of dichotomy `k` gives its seed the value `v`.
 */
export class ColumnSearch {
  readonly #dichotomies: Dichotomy[];
  readonly #global: GlobalPart;
  /** Per state, the cubes that want it to be 0. The cube that wants it to be 1 is the other of each pair. */
  readonly #cubes: number[][];
  /** Per cube, how many states have yet to move to satisfy it, and their exclusive or, which names the last. */
  readonly #distance: Int32Array;
  readonly #missing: Int32Array;
  /** Per state and value, the weight that a move to it satisfies; per state, the weight that any move loses. */
  readonly #reward: Float64Array;
  readonly #loss: Float64Array;
  readonly #budget: Budget;
  #column: Column = new Uint8Array();
  #satisfied = 0;

  constructor(dichotomies: Dichotomy[], global: GlobalPart, budget: Budget) {
    const { partners } = global;
    this.#dichotomies = dichotomies;
    this.#global = global;
    this.#budget = budget;
    this.#cubes = partners.map(() => []);
    dichotomies.forEach(({ side, seed }, k) => {
      this.#cubes[seed].push(2 * k);
      for (const state of side) this.#cubes[state].push(2 * k + 1);
    });
    this.#distance = new Int32Array(2 * dichotomies.length);
    this.#missing = new Int32Array(2 * dichotomies.length);
    this.#reward = new Float64Array(2 * partners.length);
    this.#loss = new Float64Array(partners.length);
  }

  /**
   * Makes one pass from `start`, and more while they help and the budget lasts. Only the states in `movable` move.
   * Among equal gains the first of them goes first, or else a `random` one.
   */
  improve(start: Column, movable: number[], random?: Random): { column: Column; satisfied: number } {
    for (let best = { column: start, satisfied: -1 };;) {
      const next = this.#pass(best.column, random?.shuffle([...movable]) ?? [...movable]);
      if (next.satisfied <= best.satisfied || this.#budget.exhausted) return next;
      best = next;
    }
  }

  /** Moves each state at most once, even at a loss, and returns the best column seen on the way. */
  #pass(start: Column, unlocked: number[]): { column: Column; satisfied: number } {
    this.#load(start);
    const column = this.#column;
    let best = { column: start, satisfied: this.#satisfied };
    for (;;) {
      let place = -1, value = 0, most = -Infinity;
      for (let k = 0; k < unlocked.length; k++) {
        const state = unlocked[k];
        for (let to = 0; to < 2; to++) {
          const gain = this.#reward[2 * state + to] - this.#loss[state];
          if (gain <= most || column[state] === to || !isAllowed(this.#global, column, state, to)) continue;
          [place, value, most] = [k, to, gain];
        }
      }
      if (place < 0) return best;
      this.#budget.spend(unlocked.length);
      this.#move(unlocked.splice(place, 1)[0], value);
      if (this.#satisfied > best.satisfied) best = { column: column.slice(), satisfied: this.#satisfied };
    }
  }

  #load(start: Column): void {
    const column = this.#column = start.slice(), distance = this.#distance.fill(0);
    const missing = this.#missing.fill(0);
    this.#reward.fill(0);
    this.#loss.fill(0);
    this.#satisfied = 0;
    this.#cubes.forEach((cubes, state) => {
      for (let value = 0; value < 2; value++) {
        if (column[state] === value) continue;
        for (const cube of cubes) {
          distance[cube ^ value]++;
          missing[cube ^ value] ^= state;
        }
      }
      this.#budget.spend(cubes.length);
    });
    for (let cube = 0; cube < distance.length; cube++) if (distance[cube] < 2) this.#count(cube, 1);
  }

  #move(state: number, value: number): void {
    const old = this.#column[state], cubes = this.#cubes[state];
    for (const cube of cubes) {
      this.#shift(cube ^ value, state, -1);
      if (old !== OPEN) this.#shift(cube ^ old, state, 1);
    }
    this.#column[state] = value;
    this.#budget.spend(2 * cubes.length);
  }

  #shift(cube: number, state: number, step: number): void {
    if (this.#distance[cube] < 2) this.#count(cube, -1);
    this.#distance[cube] += step;
    this.#missing[cube] ^= state;
    if (this.#distance[cube] < 2) this.#count(cube, 1);
  }

  /** Adds to the gains, or takes from them, the share of a cube that is satisfied or one move away. */
  #count(cube: number, sign: number): void {
    const { side, seed, weight } = this.#dichotomies[cube >> 1], share = sign * weight;
    if (this.#distance[cube] === 1) {
      const state = this.#missing[cube];
      this.#reward[2 * state + (state === seed ? cube & 1 : ~cube & 1)] += share;
      return;
    }
    this.#satisfied += share;
    this.#loss[seed] += share;
    for (const state of side) this.#loss[state] += share;
  }
}

/** Whether a state may take a value without being separated from a partner, or breaking an output constraint. */
export function isAllowed(
  { partners, outputs }: GlobalPart,
  column: Column,
  state: number,
  value: number,
): boolean {
  for (const partner of partners[state]) if (column[partner] === 1 - value) return false;
  return !outputs || outputs.complete(column.with(state, value)) !== undefined;
}
