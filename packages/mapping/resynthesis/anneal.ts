import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Editor, isBox, type Netlist, PIN_BITS, type Problem } from "@logos-stream/netlist/unstable";
import type { Moves, Target } from "../target.ts";
import { Energy } from "./energy.ts";
import { PathWeights } from "./path_weights.ts";

/** The temperature, in typical gates, at the start and at the end. It lets a move add a wire often and a gate seldom. */
const HOT = 0.08;
const COLD = 0.03;
/** With less work for each gate, there is no time to come down again, and the start is cooler. */
const WARM_WORK = 6e5;
/** The share of the visits to a late gate that try to make it earlier, and the energy that they may spend. */
const HURRY_SHARE = 0.4;
const HURRY_ALLOWANCE = 0.3;
/** A gate that hurries must gain this share of a typical gate's delay. */
const HURRY_GAIN = 0.05;
/** While there are late gates, the share of the visits to the others that are made. */
const SLACK_SHARE = 0.1;
/** The visits that a gate gets for certain after a change. */
const FREE_VISITS = 3;
/** The work that each gate may take in one sweep, on average. */
const VISIT_SHARE = 1e4;
/** The work of choosing a gate and a move. */
const VISIT_WORK = 150;

/** Random moves on one netlist. */
class Annealer {
  readonly editor: Editor;
  readonly energy: Energy;
  readonly #target: Target;
  readonly #moves: Moves;
  readonly #budget: Budget;
  readonly #work: number;
  #charged = 0;
  /** Per gate, the visits in a row that have left it as it was, and its revision then. */
  readonly #failures: Uint16Array;
  readonly #revisions: Int32Array;
  /** Per gate, the work of its visits beyond their share. It sits out sweeps until that is paid off. */
  readonly #debts: Float32Array;

  constructor(problem: Problem, target: Target, budget: Budget, random: Random) {
    this.editor = new Editor(problem, target, {
      maxFanins: target.maxFanins,
      spareRows: target.spareRows,
      random,
    });
    this.#target = target;
    this.energy = new Energy(this.editor, target);
    this.#moves = target.moves(this.editor, this.energy);
    this.#budget = budget;
    this.#work = budget.remaining;
    this.#failures = new Uint16Array(this.editor.graph.gateLimit);
    this.#debts = new Float32Array(this.editor.graph.gateLimit);
    this.#revisions = new Int32Array(this.editor.graph.gateLimit);
  }

  /** Visits each gate once, and returns whether there is work left. Late gates get most of it if they `hurry`. */
  sweep(hurry: boolean): boolean {
    const { graph, timer, random } = this.editor;
    const workPerGate = this.#work / graph.gates.length;
    const warmth = Math.min(1, workPerGate / WARM_WORK) * this.#budget.remaining / this.#work;
    const [hot, cold] = this.#target.tactics?.temperatures ?? [HOT, COLD];
    const temperature = cold + (hot - cold) * warmth;
    for (const node of random.shuffle(graph.gates.slice())) {
      if (!graph.isGate(node) || isBox(graph, node)) continue;
      if (!this.#isWorthVisiting(node)) continue;
      if (hurry && !timer.isLate(node) && random.fraction() > SLACK_SHARE) continue;
      if (hurry && timer.isLate(node) && random.fraction() < HURRY_SHARE) {
        this.#moves.attempt(
          node,
          HURRY_ALLOWANCE,
          timer.arrivals[node] - HURRY_GAIN * this.#target.unitDelay,
        );
      } else {
        // Drawing the rise that a move may make beforehand amounts to Metropolis' rule.
        this.#moves.attempt(node, -temperature * Math.log(1 - random.fraction()), timer.allowedTime(node));
      }
      this.#debts[node] += this.editor.work - this.#charged;
      if (!this.#spend(VISIT_WORK)) return false;
    }
    return this.#spend(VISIT_WORK + 20 * graph.gates.length) && graph.area > 0;
  }

  /** A gate that has resisted many moves gets ever fewer, until it or one of its fanins changes. */
  #isWorthVisiting(node: number): boolean {
    const { graph, random } = this.editor;
    this.#debts[node] = Math.max(0, this.#debts[node] - VISIT_SHARE);
    if (this.#debts[node] > 0) return false;
    let revision = graph.revisions[node];
    for (let k = 0; k < graph.faninCounts[node]; k++) {
      revision += graph.revisions[graph.fanins[node << PIN_BITS | k]];
    }
    if (revision !== this.#revisions[node]) this.#failures[node] = 0;
    this.#revisions[node] = revision;
    if (random.fraction() * this.#failures[node] > FREE_VISITS) return false;
    this.#failures[node]++;
    return true;
  }

  #spend(more: number): boolean {
    const work = this.editor.work - this.#charged;
    this.#charged += work;
    return this.#budget.spend(work + more);
  }
}

/**
 * Simulated annealing over a mapped netlist, within its required times. Most moves keep the area and only shift wires,
 * which opens the way for the few that remove a gate. It spends the budget, and returns the smallest netlist met.
 */
export function anneal(problem: Problem, target: Target, budget: Budget, random: Random): Netlist {
  const annealer = new Annealer(problem, target, budget, random);
  const { editor } = annealer;
  let best = problem.netlist;
  let bestArea = editor.graph.area;
  for (let goesOn = true, sweeps = 1; goesOn; sweeps++) {
    goesOn = annealer.sweep(false);
    if (goesOn ? sweeps % 8 !== 0 || editor.graph.area >= bestArea : editor.graph.area > bestArea) continue;
    best = editor.toNetlist();
    bestArea = editor.graph.area;
  }
  return best;
}

/** Makes late gates earlier by the same moves, until none is late or the budget ends. No move makes one later. */
export function hasten(problem: Problem, target: Target, budget: Budget, random: Random): Netlist {
  const annealer = new Annealer(problem, target, budget, random);
  const { graph, timer } = annealer.editor;
  const weights = annealer.energy.pathWeights = new PathWeights(graph, timer, target.unitDelay);
  do weights.refresh(); while (graph.gates.some((node) => timer.isLate(node)) && annealer.sweep(true));
  return annealer.editor.toNetlist();
}
