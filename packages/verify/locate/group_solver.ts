import type { LogicNode } from "@logos-stream/mbd-core";
import { type Budget, lowestBit } from "@logos-stream/mbd-core/unstable";
import { literal, Solver } from "@logos-stream/sat";
import type { Block, Samples } from "./samples.ts";

/** Bounds the memory of the copies of the netlist, at a few hundred megabytes. */
const MAX_VARIABLES = 2e6;
/** The work of adding a literal to the solver. */
const LITERAL_WORK = 10;

/**
 * Finds groups of gates that could together account for every wrong output, by SAT (Smith, Veneris, Ali and Viglas,
 * 2005). It holds a copy of the netlist for each of some patterns, in which a selected gate may take any value. A pattern
 * gets its copy only once simulation shows that a group fails on it.
 */
export class GroupSolver {
  readonly #solver = new Solver();
  readonly #samples: Samples;
  readonly #true: number;
  /** Per signal of a gate, the literal that selects it. */
  readonly #selectors = new Map<number, number>();

  /** No group will have more than `size` gates. */
  constructor(samples: Samples, size: number) {
    const { network, signalCount } = samples.netlist;
    this.#samples = samples;
    this.#true = this.#fresh();
    this.#solver.addUnit(this.#true);
    // Literal `k` holds if more than `k` of the gates so far are selected (Sinz, 2005).
    let counts = Array.from({ length: size }, () => this.#true ^ 1);
    for (let signal = network.inputs.length; signal < signalCount; signal++) {
      const selector = this.#fresh();
      this.#selectors.set(signal, selector);
      this.#solver.addBinary(selector ^ 1, counts[size - 1] ^ 1);
      counts = counts.map((before, k, all) => {
        const after = this.#fresh();
        this.#solver.addBinary(before ^ 1, after);
        this.#solver.addTernary(selector ^ 1, (all[k - 1] ?? this.#true) ^ 1, after);
        return after;
      });
    }
  }

  /** Rules out a group and all that contain it. */
  exclude(group: readonly number[]): void {
    this.#solver.addClause(group.map((signal) => this.#selectors.get(signal)! ^ 1));
  }

  /** A group that has not been ruled out and explains every sample, if there is one and the limits allow. */
  next(budget: Budget): number[] | "none" | "undecided" {
    const solver = this.#solver;
    while (solver.variableCount < MAX_VARIABLES) {
      const status = solver.solve([], { budget });
      if (status !== "sat") return status === "unsat" ? "none" : "undecided";
      const group = [...this.#selectors.keys()].filter((signal) =>
        solver.holds(this.#selectors.get(signal)!)
      );
      const block = this.#samples.blocks.find((block) => this.#samples.unexplained(block, group) !== 0);
      if (!block) return group;
      if (block.open !== 0) return "none";
      this.#addCopy(block, lowestBit(this.#samples.unexplained(block, group)), budget);
    }
    return "undecided";
  }

  #fresh(): number {
    return literal(this.#solver.addVariable());
  }

  #addCopy({ values, expected, care }: Block, bit: number, budget: Budget): void {
    const { inputs, nodes, drivers } = this.#samples.netlist.network;
    const literals = inputs.map((_, input) => this.#true ^ (~values[input] >> bit & 1));
    for (const node of nodes) {
      const output = this.#fresh();
      this.#solver.suggest(output >> 1, (values[literals.length] >> bit & 1) === 1);
      this.#addGate(node, literals, output, this.#selectors.get(literals.length)!);
      literals.push(output);
      budget.spend(LITERAL_WORK * node.cubes.length * node.fanins.length);
    }
    drivers.forEach((driver, k) => {
      if (care[k] >> bit & 1) this.#solver.addUnit(literals[driver] ^ (~expected[k] >> bit & 1));
    });
  }

  /** Requires `output` to be the gate's function of its fanins, unless the gate is selected. */
  #addGate({ fanins, cubes, onSet }: LogicNode, literals: number[], output: number, selector: number): void {
    const solver = this.#solver;
    const sum = onSet ? output : output ^ 1;
    const products = cubes.map((cube) => {
      const factors = fanins.flatMap((fanin, pin) =>
        cube[pin] === "-" ? [] : literals[fanin] ^ +(cube[pin] === "0")
      );
      solver.addClause([selector, sum, ...factors.map((factor) => factor ^ 1)]);
      if (factors.length === 1) return factors[0];
      const product = cubes.length === 1 ? sum : this.#fresh();
      for (const factor of factors) solver.addTernary(selector, product ^ 1, factor);
      return product;
    });
    if (products[0] !== sum) solver.addClause([selector, sum ^ 1, ...products]);
  }
}
