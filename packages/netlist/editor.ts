import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Gate } from "./gate.ts";
import { Graph, type Surroundings } from "./graph.ts";
import { type Costs, gateCount, type Netlist } from "./netlist.ts";
import { proofNodes, Prover } from "./prover.ts";
import { Signatures } from "./simulation/signatures.ts";
import { Timer } from "./timer.ts";
import type { Constraints } from "./timing.ts";
import { Window } from "./window.ts";

/** Simulating every pattern beats a sample and SAT while the gates times the patterns are at most this. */
const MAX_EXHAUSTIVE_BITS = 4e6;
const MAX_EXHAUSTIVE_INPUTS = 14;
/** The most gates in a window when every pattern is simulated, and when SAT has to prove each change. */
const EXACT_WINDOW = 64;
const SAMPLED_WINDOW = 12;
/** Room for the gates that a search adds on its way. */
const SPARE_GATES = 16;
const SPARE_SHARE = 0.2;
/** The work of connecting one gate. */
const CONNECT_WORK = 350;

/** A netlist, with all that a change to it has to keep to and all that it may rely on. */
export interface Problem extends Surroundings {
  readonly netlist: Netlist;
  readonly constraints: Constraints;
}

/** Options for {@linkcode Editor}. */
export interface EditorOptions {
  /** The most fanins of a gate that will be added. */
  maxFanins: number;
  /** How many rows of the signatures the moves will reserve. */
  spareRows: number;
  random: Random;
  /** Makes the timer, for another delay model than fixed pin delays. */
  timerOf?: (graph: Graph) => Timer;
}

/** A netlist under change, with its timing and its signatures. It makes only the changes that keep its function. */
export class Editor {
  readonly random: Random;
  readonly graph: Graph;
  readonly timer: Timer;
  readonly window: Window;
  readonly signatures: Signatures;
  readonly #constraints: Constraints;
  readonly #prover: Prover | undefined;
  #work = 0;

  constructor(problem: Problem, costs: Costs, { maxFanins, spareRows, random, timerOf }: EditorOptions) {
    const { netlist, constraints, context, dontCares } = problem;
    const spareGates = SPARE_GATES + Math.floor(SPARE_SHARE * gateCount(netlist));
    const scratchNodes = proofNodes(SAMPLED_WINDOW);
    const graph = new Graph(netlist, costs, { spareGates, scratchNodes, context, dontCares });
    const freeCount = graph.isFree.reduce((sum, isFree) => sum + isFree, 0);
    const exhaustive = freeCount <= MAX_EXHAUSTIVE_INPUTS &&
      gateCount(netlist) * 2 ** freeCount <= MAX_EXHAUSTIVE_BITS;
    this.random = random;
    this.graph = graph;
    this.timer = timerOf?.(graph) ?? new Timer(graph, constraints);
    this.timer.update();
    this.window = new Window(graph, this.timer.levels, exhaustive ? EXACT_WINDOW : SAMPLED_WINDOW);
    this.signatures = new Signatures(graph, this.window, { exhaustive, maxFanins, spareRows, random });
    this.#constraints = constraints;
    this.#prover = exhaustive ? undefined : new Prover(graph, this.window, random);
  }

  /** The work done so far, in units of about a nanosecond. */
  get work(): number {
    return this.#work + this.signatures.work + this.window.work + this.timer.work + (this.#prover?.work ?? 0);
  }

  /** Whether the patterns are all that there are, so that simulation alone decides. */
  get isExhaustive(): boolean {
    return this.#prover === undefined;
  }

  /** Records a move's own work. */
  charge(work: number): void {
    this.#work += work;
  }

  /** Makes a gate the pivot, and finds its care patterns in a window of at most `limit` gates. */
  focus(node: number, limit = this.window.nodes.length): void {
    this.window.open(node, Math.min(limit, this.window.nodes.length));
    this.signatures.findCareSet();
  }

  /** Adds a gate for a replacement to use. If none does, it must be released. */
  add(gate: Gate): number {
    const node = this.graph.add(gate);
    this.signatures.admit(node);
    this.timer.admit(node);
    this.#work += CONNECT_WORK;
    return node;
  }

  /** Removes a gate that was added, if nothing uses it. */
  release(node: number): void {
    this.graph.release(node);
    this.timer.update();
  }

  /** Gives a gate another form of the very same function of the same signals. Nothing checks that. */
  restate(node: number, gate: Gate): void {
    this.graph.rewire(node, gate);
    this.timer.update();
    this.#work += CONNECT_WORK;
  }

  /**
   * Replaces the pivot by a gate whose fanins do not depend on it, if that proves to change no output. A
   * counterexample joins the patterns. Whatever the outcome, the next change needs a new `focus`.
   */
  replace(gate: Gate): boolean {
    if (!this.adopt(gate)) return false;
    this.timer.update();
    return true;
  }

  /** As `replace`, for a caller that makes more changes before it updates the timer. */
  adopt(gate: Gate): boolean {
    const draft = this.graph.firstScratch;
    this.graph.write(draft, gate);
    if (!this.signatures.propose(draft)) return false;
    const prover = this.#prover;
    const status = prover ? prover.findEffect(draft) : "unsat";
    if (status === "sat") this.signatures.addCounterexample(prover!.counterexample);
    if (status !== "unsat") return false;
    this.signatures.adoptProposal();
    this.graph.rewire(this.window.pivot, gate);
    this.#work += CONNECT_WORK;
    return true;
  }

  /** The present state. */
  toNetlist(): Netlist {
    this.#work += CONNECT_WORK * this.graph.gates.length;
    return this.graph.toNetlist(this.#constraints.arrivals);
  }
}
