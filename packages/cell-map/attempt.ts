import { type Aig, logicToAig } from "@logos-stream/aig/unstable";
import { type Circuit, type Library, type Logic, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { cellUsage, type Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  annealAig,
  balance,
  factoredAig,
  optimizeAig,
  type Start,
  startingAig,
} from "@logos-stream/optimize/unstable";
import { annealGates, coverGraphs, optimizePhases } from "./improve.ts";
import { type Goal, type Matcher, matcherFor } from "./matching/matcher.ts";
import { EPSILON } from "./netlist/netlist.ts";
import { netlistToLogic } from "./netlist/to_logic.ts";

/** A circuit as cells. */
export interface Mapping {
  logic: Logic;
  area: number;
  delay: number;
  cells: Record<string, number>;
}

/** One attempt of the portfolio: map a circuit from a start, or improve a mapping of it some `cycles` times. */
export interface CellTask {
  circuit: Circuit;
  library: Library;
  goal: Goal;
  ignoreDontCares: boolean;
  options: RunOptions;
  from: Start | Mapping;
  cycles: number;
  /** Tells apart the random choices of attempts. */
  stream: number;
}

/** Work for annealing a graph: per node, and at most. Small circuits settle early; large ones get a share. */
const GRAPH_WORK = { perNode: 2e5, most: 8e7 };
/** The share of that work which a start gets, before it is known to be the best. */
const START_SHARE = 0.4;
/** Work for matching gates again. Every gate gets at least one visit, which takes about `least`. */
const GATE_WORK = { perGate: 3000, most: 8e5, least: 600 };

/** Negative if `a` is the better mapping for the goal. */
export function compareMappings(goal: Goal, a: Mapping, b: Mapping): number {
  const later = a.delay - b.delay, larger = a.area - b.area;
  const [first, second] = goal === "area" ? [larger, later] : [later, larger];
  return Math.abs(first) > EPSILON ? first : second;
}

/** The steps of one task. */
class Attempt {
  readonly #task: CellTask;
  readonly #run: Run;
  readonly #random: Random;
  readonly #matcher: Matcher;
  readonly #dontCares: Aig | undefined;

  constructor(task: CellTask) {
    this.#task = task;
    this.#run = new Run(task.options);
    this.#random = this.#run.random(task.stream);
    this.#matcher = matcherFor(task.library, task.goal);
    const dontCares = task.ignoreDontCares ? undefined : toNetwork(task.circuit).dontCares;
    this.#dontCares = dontCares && logicToAig(dontCares, task.circuit.inputs.length);
  }

  start(start: Start): Mapping | undefined {
    const { circuit, goal, ignoreDontCares } = this.#task;
    if (start !== "given" && this.#run.timedOut) return undefined;
    const options = { ignoreDontCares, keepDepth: goal === "delay", literals: true };
    const aig = startingAig(circuit, start, this.#run, options);
    return aig && this.#map(aig, this.#run.effort === "fast" ? aig : this.#restructure(aig, START_SHARE));
  }

  /** Takes each cycle's netlist apart and maps it anew, even where it has grown, and returns the best. */
  improve(mapping: Mapping): Mapping {
    const { circuit, goal, cycles } = this.#task, run = this.#run;
    let best = mapping;
    for (let cycle = 0; cycle < cycles && !run.timedOut; cycle++) {
      const aig = factoredAig((goal === "area" ? mapping : best).logic, circuit.inputs.length, run);
      mapping = this.#map(aig, this.#restructure(aig, 1));
      if (compareMappings(goal, mapping, best) < 0) best = mapping;
    }
    return best;
  }

  /** Cell area follows a graph's literals more closely than its nodes. */
  #restructure(aig: Aig, share: number): Aig {
    const run = this.#run, random = this.#random;
    if (this.#task.goal === "delay") return optimizeAig(balance(aig), run, { keepDepth: true, rounds: 1 });
    const budget = run.budget(share * Math.min(GRAPH_WORK.most, GRAPH_WORK.perNode * aig.andCount));
    return annealAig(aig, { budget, random, literals: true, dontCares: this.#dontCares });
  }

  #map(before: Aig, after: Aig): Mapping {
    const run = this.#run, random = this.#random;
    const netlist = coverGraphs([after, before, balance(after)], this.#matcher, random, run);
    optimizePhases(netlist, random, run);
    if (!this.#task.ignoreDontCares) {
      const gates = netlist.gates.length - netlist.inputCount, isQuick = this.#task.cycles === 0;
      const work = isQuick ? 0 : Math.min(GATE_WORK.most, GATE_WORK.perGate * gates);
      annealGates(netlist, Math.max(work, GATE_WORK.least * gates), random, run);
      optimizePhases(netlist, random, run);
    }
    const logic = netlistToLogic(netlist);
    return { logic, ...cellUsage(logic, netlist.inputCount) };
  }
}

/** Carries out a task. A start that does not suit the circuit gives nothing. */
export function attemptCells(task: CellTask): Mapping | undefined {
  const attempt = new Attempt(task);
  return typeof task.from === "string" ? attempt.start(task.from) : attempt.improve(task.from);
}
