import { type Machine, not, ONE, type Transition, X, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import type { Behaviour, Move, Wiring } from "./behaviour.ts";

interface StateFunctions {
  outputs: number[];
  moves: Move<number>[];
}

/** A state table as a {@linkcode Behaviour}. States are their numbers. */
export class TableBehaviour implements Behaviour<number> {
  readonly #manager: Manager;
  readonly #wiring: Wiring;
  readonly #ownRows: Transition[][];
  readonly #commonRows: Transition[] = [];
  readonly #functions: (StateFunctions | undefined)[];

  constructor(manager: Manager, machine: Machine, wiring: Wiring) {
    this.#manager = manager;
    this.#wiring = wiring;
    this.#ownRows = machine.states.map(() => []);
    this.#functions = machine.states.map(() => undefined);
    for (const row of machine.transitions) {
      (row.from < 0 ? this.#commonRows : this.#ownRows[row.from]).push(row);
    }
  }

  outputs(state: number): readonly number[] {
    return this.#functionsOf(state).outputs;
  }

  moves(state: number, guard: number): Move<number>[] {
    return this.#functionsOf(state).moves
      .map((move) => ({ guard: this.#manager.and(guard, move.guard), to: move.to }))
      .filter((move) => move.guard !== ZERO);
  }

  simulate(state: number, point: readonly boolean[]): { outputs: string; to?: number } {
    const { inputs, outputs } = this.#wiring;
    const rows = this.#rowsOf(state)
      .filter((row) => inputs.every((column, k) => row.inputs[column] !== (point[k] ? "0" : "1")));
    const marks = outputs.map((column) => rows.find((row) => row.outputs[column] !== "-")?.outputs[column]);
    return { outputs: marks.map((mark) => mark ?? "-").join(""), to: rows.find((row) => row.to >= 0)?.to };
  }

  #rowsOf(state: number): Transition[] {
    return this.#ownRows[state].concat(this.#commonRows);
  }

  #functionsOf(state: number): StateFunctions {
    return this.#functions[state] ??= this.#build(this.#rowsOf(state));
  }

  #build(rows: Transition[]): StateFunctions {
    const manager = this.#manager, wiring = this.#wiring;
    const outputs: number[] = wiring.outputs.map(() => X), guards = new Map<number, number>();
    let specified = ZERO;
    for (const row of rows) {
      const variables = wiring.inputs.flatMap((column, k) => row.inputs[column] === "-" ? [] : [k]);
      const cube = manager.cube(variables, (k) => row.inputs[wiring.inputs[k]] === "1");
      wiring.outputs.forEach((column, k) => {
        const mark = row.outputs[column];
        if (mark !== "-") outputs[k] = manager.ite(cube, mark === "1" ? ONE : ZERO, outputs[k]);
      });
      if (row.to < 0) continue;
      guards.set(row.to, manager.or(guards.get(row.to) ?? ZERO, cube));
      specified = manager.or(specified, cube);
    }
    const moves = Array.from(guards, ([to, guard]): Move<number> => ({ guard, to }));
    return { outputs, moves: specified === ONE ? moves : [...moves, { guard: not(specified) }] };
  }
}
