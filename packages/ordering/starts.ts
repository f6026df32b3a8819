import { type Circuit, type Diagram, LimitError, type Network, toNetwork } from "@logos-stream/mbd-core";
import { type Budget, DEFAULT_MAX_NODES, Manager, Run } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "./build.ts";
import { depthFirstOrder } from "./initial_order.ts";

/** The work that one order gets to build a first diagram, per node allowed. By default, tens of seconds. */
const BUILD_WORK_PER_NODE = 30;
/** Every order gets this share of it before the one that got furthest has all: one may be far cheaper. */
const SHORT_TRY = 0.1;
/** The work that the declared order gets to prove itself, once there is a diagram. */
const SECOND_OPINION_WORK = 1.5e6;
/** A further start is given up at this many times the work of the cheapest, since dear builds end large. */
const PATIENCE = 2;
/** The kinds of further start, in turn. Those that win most often come up most often. */
const WALKS = [
  { interleave: true, reversed: false },
  { interleave: true, reversed: true },
  { interleave: false, reversed: false },
  { interleave: true, reversed: false },
  { interleave: false, reversed: false },
  { interleave: false, reversed: true },
];
/** Without a diagram there is no result at all, so the first may take this many milliseconds past the limit. */
const GRACE = 500;

/** Builds a circuit's diagram from one starting order after another. */
export class Starts {
  readonly #circuit: Circuit;
  readonly #run: Run;
  #network: Network | undefined;
  /** How many of the circuit's nodes the last build got through. */
  #nodesBuilt = 0;
  #cheapestBuild = Infinity;

  constructor(circuit: Circuit, run: Run) {
    this.#circuit = circuit;
    this.#run = run;
  }

  /** A diagram's own order; otherwise that of the inputs. */
  get declaredOrder(): number[] {
    const circuit = this.#circuit;
    return circuit.kind === "diagram" ? circuit.order : circuit.inputs.map((_, input) => input);
  }

  /** The diagram under exactly this order. */
  imposed(order: number[]): Diagram {
    const advice = 'let "reorder" choose the order';
    return this.#tryBuild(order, false, this.#firstBudget()) ?? this.#giveUp(advice);
  }

  /**
   * The diagrams to improve on: the circuit if it is one; otherwise the first that can be built, and that from
   * the declared order if it comes cheap.
   */
  first(): Diagram[] {
    if (this.#circuit.kind === "diagram") return [this.#circuit];
    const structural = depthFirstOrder(this.#logic()), declared = this.declaredOrder;
    let furthest = structural, mostNodes = 0;
    for (const order of [structural, declared, structural.toReversed()]) {
      const diagram = this.#tryBuild(order, true, this.#firstBudget(SHORT_TRY));
      if (diagram) {
        if (order !== structural || order.every((input, level) => input === level)) return [diagram];
        const second = this.#tryBuild(declared, true, this.#run.budget(SECOND_OPINION_WORK));
        return second ? [diagram, second] : [diagram];
      }
      if (this.#nodesBuilt > mostNodes) [furthest, mostNodes] = [order, this.#nodesBuilt];
    }
    return [this.#tryBuild(furthest, true, this.#firstBudget()) ?? this.#giveUp("raise --max-nodes")];
  }

  /** One of an endless series of further starts, or undefined if it takes too much of `budget` to build. */
  further(index: number, budget: Budget): Diagram | undefined {
    const random = index < 2 ? undefined : this.#run.random(index), network = this.#logic();
    const { interleave, reversed } = WALKS[index % WALKS.length];
    const order = depthFirstOrder(network, { interleave, random });
    const part = budget.part(this.#cheapestBuild * PATIENCE);
    const diagram = this.#tryBuild(reversed ? order.reverse() : order, true, part);
    budget.spend(order.length + 4 * network.nodes.length + part.spent);
    return diagram;
  }

  #logic(): Network {
    return this.#network ??= toNetwork(this.#circuit);
  }

  #firstBudget(share = 1): Budget {
    const { deadline = Infinity } = this.#run.options;
    const work = share * BUILD_WORK_PER_NODE * Math.max(DEFAULT_MAX_NODES, this.#run.maxNodes);
    return new Run({ deadline: deadline + GRACE }).budget(work);
  }

  #tryBuild(order: number[], sift: boolean, budget: Budget): Diagram | undefined {
    const circuit = this.#circuit, manager = new Manager(order, { maxNodes: this.#run.maxNodes, budget });
    this.#run.progress("building");
    this.#nodesBuilt = 0;
    try {
      const options = { sift, onNode: () => this.#nodesBuilt++ };
      const roots = buildInto(manager, circuit.kind === "diagram" ? circuit : this.#logic(), options);
      this.#cheapestBuild = Math.min(this.#cheapestBuild, budget.spent);
      return manager.toDiagram(roots, circuit);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  #giveUp(advice: string): never {
    const { name } = this.#circuit, { timedOut, maxNodes } = this.#run;
    const cause = timedOut
      ? "could not be built within the time limit; raise --time-limit"
      : `is too large to build within the limit of ${maxNodes} nodes and the work that goes with it; ${advice}`;
    throw new LimitError(`the diagram of ${name} ${cause}, or run "map" directly, which needs no diagram`);
  }
}
