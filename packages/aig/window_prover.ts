import { Solver } from "@logos-stream/sat";
import type { Aig } from "./aig.ts";
import { encodeAnd, type QuestionLimits } from "./aig_solver.ts";

/** The gates of the first window. Each later step may add `GROWTH` times as many. */
const FIRST_GATES = 48, GROWTH = 3;
/** Encoding a gate takes as long as this many steps of the solver. */
const WORK_PER_GATE = 8;

/**
 * Proves two nodes equal from the gates near them alone, with all beyond taken as free inputs. That is enough
 * for most pairs that a mapper or a rewriter makes, and its cost does not grow with the graph.
 */
export class WindowProver {
  /** Per node, 1 if two structures are known to meet there. A window stops at those for as long as it can. */
  readonly junctions: Uint8Array;
  readonly #aig: Aig;
  readonly #solver = new Solver();
  /** Per node, the last question that met it, and its variable there. */
  readonly #stamps: Int32Array;
  readonly #variables: Int32Array;
  #question = 0;
  /** The nodes at the window's edge: those to take in next, and the junctions that wait for the next window. */
  #near: number[] = [];
  #far: number[] = [];

  /** The graph may grow up to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.#aig = aig;
    this.junctions = new Uint8Array(capacity);
    this.#stamps = new Int32Array(capacity);
    this.#variables = new Int32Array(capacity);
  }

  /** Whether a window, widened by steps of up to `mostGates`, shows two literals equal. False proves nothing. */
  proves(a: number, b: number, mostGates: number, limits: QuestionLimits): boolean {
    const solver = this.#solver;
    solver.reset();
    this.#question++;
    this.#near = [];
    this.#far = [];
    const left = this.#literal(a), right = this.#literal(b);
    let flip = 0;
    for (let gates = FIRST_GATES; gates <= mostGates; gates *= GROWTH) {
      const added = this.#widen(gates);
      if (added === 0) break;
      limits.budget?.spend(WORK_PER_GATE * added);
      for (;; flip++) {
        if (flip === 2) return true;
        const status = solver.solve([left ^ flip, right ^ flip ^ 1], limits);
        if (status === "unknown") return false;
        if (status === "sat") break;
      }
    }
    return false;
  }

  /** Takes in up to `gates` more gates, nearest first, and returns how many. */
  #widen(gates: number): number {
    const aig = this.#aig, near = this.#near = this.#near.concat(this.#far.splice(0));
    let added = 0;
    for (; added < gates && added < near.length; added++) {
      const node = near[added], output = this.#literal(2 * node);
      encodeAnd(this.#solver, output, this.#literal(aig.fanin0(node)), this.#literal(aig.fanin1(node)));
    }
    near.splice(0, added);
    return added;
  }

  /** The solver's literal for one of the graph's. A node that is new joins the window's edge. */
  #literal(literal: number): number {
    const node = literal >> 1;
    if (this.#stamps[node] !== this.#question) {
      this.#stamps[node] = this.#question;
      this.#variables[node] = this.#solver.addVariable();
      if (node === 0) this.#solver.addUnit(2 * this.#variables[node] + 1);
      if (this.#aig.isAnd(node)) (this.junctions[node] ? this.#far : this.#near).push(node);
    }
    return 2 * this.#variables[node] + (literal & 1);
  }
}
