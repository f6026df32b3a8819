import type { Logic, Sop } from "@logos-stream/mbd-core";
import { Solver, type SolveStatus } from "@logos-stream/sat";
import { A0, A1, B0, type Pins, S0, S1, SA } from "../cell_netlist.ts";
import type { CellGraph } from "./cell_graph.ts";
import type { View } from "./view.ts";

/** A change that takes more conflicts to prove is not worth the time. */
const MAX_CONFLICTS = 60;
/** The work of one step of the solver, of encoding one gate, and of visiting one. */
const STEP_WORK = 14, GATE_WORK = 700, VISIT_WORK = 40;
/** The solver's literals for the constants, which share variable 0. */
const FALSE = 1, TRUE = 0;

/** Proves by SAT that new pins for a view's pivot leave the circuit's function alone. */
export class CellProver {
  readonly #solver = new Solver();
  readonly #graph: CellGraph;
  readonly #view: View;
  readonly #dontCares: Logic | undefined;
  /** Per signal, its literal or -1. A literal stands for one function of the inputs for good. */
  readonly #literals: Int32Array;
  /** Per variable, the literals that define it. */
  readonly #operands: (readonly number[])[] = [];
  readonly #seen: number[] = [];
  /** Per output, the literal that frees it. */
  #free: number[] = [];
  /** The solver starts afresh once it has this many variables. */
  #maxVariables = 0;
  #question = 0;
  #cone: number[] = [];
  #work = 0;

  constructor(graph: CellGraph, view: View, dontCares: Logic | undefined) {
    this.#graph = graph;
    this.#view = view;
    this.#dontCares = dontCares;
    this.#literals = new Int32Array(graph.capacity);
  }

  get work(): number {
    return this.#work + STEP_WORK * this.#solver.work;
  }

  /** After "sat", the inputs on which the change shows: twice the position, plus 1 for the value 0. */
  get counterexample(): number[] {
    return this.#cone.filter((variable) => variable > 0 && variable <= this.#graph.inputCount)
      .map((variable) => 2 * variable - (this.#solver.value(variable) ? 2 : 1));
  }

  /** Must be called for a cell that takes the place of a removed one. */
  forget(cell: number): void {
    this.#literals[cell] = -1;
  }

  /**
   * Looks for inputs on which a change shows: outside the window if the pivot's function `changes`, and
   * otherwise at the pivot. On "unsat" the change must be made.
   */
  refute(pins: Pins, changes: boolean): SolveStatus {
    if (this.#operands.length >= this.#maxVariables) this.#restart();
    const graph = this.#graph, view = this.#view, [pivot] = view.window, solver = this.#solver;
    const after = new Map([[pivot, this.#cell(pins.map((signal) => this.#literalOf(signal)))]]);
    const differs = (cell: number, free = FALSE): number =>
      this.#difference(this.#literalOf(cell), after.get(cell)!, free);
    const assumptions = [differs(pivot)], effects: number[] = [];
    for (const cell of changes ? view.window : []) {
      if (cell !== pivot) {
        after.set(
          cell,
          this.#cell(graph.functions[cell].map((signal) => after.get(signal) ?? this.#literalOf(signal))),
        );
      }
      if (view.isExposed(cell)) effects.push(differs(cell));
      else for (const output of graph.outputsOf[cell]) effects.push(differs(cell, this.#free[output]));
    }
    if (changes) {
      assumptions.push(this.#variable(effects));
      solver.addClause([assumptions[1] ^ 1, ...effects]);
    }
    this.#question++;
    this.#cone = [];
    for (const literal of assumptions) this.#gather(literal >> 1);
    const status = solver.solve(assumptions, { conflicts: MAX_CONFLICTS, cone: this.#cone.reverse() });
    if (status !== "unsat") return status;
    for (let cell = graph.firstGate; cell < graph.capacity; cell++) {
      if (view.isDownstream(cell)) this.#literals[cell] = after.get(cell) ?? -1;
    }
    return status;
  }

  #restart(): void {
    const graph = this.#graph;
    this.#solver.reset();
    this.#operands.length = 0;
    this.#solver.addUnit(this.#variable([]));
    this.#literals.fill(-1).set([FALSE, TRUE]);
    const signals = Array.from(
      { length: graph.inputCount },
      (_, k) => this.#literals[2 + k] = this.#variable([]),
    );
    for (const node of this.#dontCares?.nodes ?? []) {
      signals.push(this.#sum(node, node.fanins.map((fanin) => signals[fanin])));
    }
    this.#free = this.#dontCares?.drivers.map((driver) => signals[driver]) ?? [];
    this.#maxVariables = 2 * this.#operands.length + 3 * graph.capacity;
  }

  #literalOf(signal: number): number {
    if (this.#literals[signal] < 0) {
      this.#literals[signal] = this.#cell(
        this.#graph.functions[signal].map((fanin) => this.#literalOf(fanin)),
      );
    }
    return this.#literals[signal];
  }

  #gather(variable: number): void {
    if (this.#seen[variable] === this.#question) return;
    this.#seen[variable] = this.#question;
    for (const operand of this.#operands[variable]) this.#gather(operand >> 1);
    this.#cone.push(variable);
    this.#work += VISIT_WORK;
  }

  #variable(operands: readonly number[]): number {
    this.#seen[this.#operands.push(operands) - 1] = 0;
    return 2 * this.#solver.addVariable();
  }

  /** A literal that implies that two literals differ and that `free` is false. */
  #difference(a: number, b: number, free: number): number {
    const differs = this.#variable([a, b, free]);
    this.#solver.addTernary(differs ^ 1, a, b);
    this.#solver.addTernary(differs ^ 1, a ^ 1, b ^ 1);
    this.#solver.addBinary(differs ^ 1, free ^ 1);
    return differs;
  }

  #cell(pins: readonly number[]): number {
    const output = this.#variable(pins);
    this.#half(output, pins, A0, pins[S0], pins[S1]);
    this.#half(output, pins, B0, pins[S0] ^ 1, FALSE);
    if (pins[S1] !== FALSE) this.#half(output, pins, B0, pins[S1] ^ 1, FALSE);
    this.#work += GATE_WORK;
    return output;
  }

  /** Makes `output` follow one half, unless one of the two literals holds. */
  #half(output: number, pins: readonly number[], half: number, unless: number, orUnless: number): void {
    for (let value = 0; value < 2; value++) {
      const select = pins[half + SA] ^ value, data = pins[half + value * A1];
      for (let phase = 0; phase < 2; phase++) {
        if (select === TRUE || unless === TRUE || (data ^ phase) === TRUE) continue;
        this.#solver.addClause([unless, orUnless, select, data ^ phase, output ^ phase ^ 1]);
      }
    }
  }

  #and(operands: readonly number[]): number {
    const output = this.#variable(operands);
    for (const operand of operands) this.#solver.addBinary(output ^ 1, operand);
    this.#solver.addClause([output, ...operands.map((operand) => operand ^ 1)]);
    this.#work += GATE_WORK;
    return output;
  }

  #sum({ cubes, onSet }: Sop, fanins: readonly number[]): number {
    const products = cubes.map((cube) =>
      this.#and(fanins.flatMap((fanin, k) => cube[k] === "-" ? [] : fanin ^ Number(cube[k] === "0")))
    );
    return this.#and(products.map((product) => product ^ 1)) ^ Number(onSet);
  }
}
