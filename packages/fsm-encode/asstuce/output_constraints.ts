import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Disjunction } from "../search/disjunction.ts";
import { type Column, OPEN } from "./column.ts";

/**
 * Dominance and disjunctive constraints, which every column must keep (Calazans, 1993, section 9.1.2). Each says that a
 * state is 0 if one or two others are, so a partial column can be finished just if passing its zeros on meets no 1.
 */
export class OutputConstraints {
  /** Per state, the rules that its 0 takes part in: `forced` is 0 if `other` is 0 as well. */
  readonly #rules: { other: number; forced: number }[][];
  readonly #budget: Budget;

  /** In a pair of `dominance`, the code of the first state has every 1 of that of the second. */
  constructor(stateCount: number, dominance: number[][], disjunctions: Disjunction[], budget: Budget) {
    this.#rules = Array.from({ length: stateCount }, () => []);
    this.#budget = budget;
    const implied = disjunctions.flatMap(([state, first, second]) => [[state, first], [state, second]]);
    for (const [above, below] of [...dominance, ...implied]) {
      this.#rules[above].push({ other: above, forced: below });
    }
    for (const [forced, first, second] of disjunctions) {
      this.#rules[first].push({ other: second, forced });
      this.#rules[second].push({ other: first, forced });
    }
  }

  /** The column with a 1 for every open state that need not be 0, or nothing if no values keep the constraints. */
  complete(partial: Column): Column | undefined {
    const column = partial.slice();
    const zeros = [...column.keys()].filter((state) => column[state] === 0);
    this.#budget.spend(column.length);
    for (const state of zeros) {
      for (const { other, forced } of this.#rules[state]) {
        if (column[other] !== 0 || column[forced] === 0) continue;
        if (column[forced] === 1) return undefined;
        column[forced] = 0;
        zeros.push(forced);
      }
      this.#budget.spend(this.#rules[state].length);
    }
    return column.map((value) => value === OPEN ? 1 : value);
  }
}
