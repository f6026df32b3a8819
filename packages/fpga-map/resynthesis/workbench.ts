import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Lut, Netlist } from "../netlist/netlist.ts";
import { maxClusterLeaves } from "./cluster.ts";
import { Energy } from "../rewiring/energy.ts";
import { LutFunction } from "./lut_function.ts";
import { LutGraph } from "./lut_graph.ts";
import { PatternClasses } from "./pattern_classes.ts";
import { addPattern, type Patterns } from "../rewiring/patterns.ts";
import { Prover } from "./prover.ts";
import { Signatures } from "./signatures.ts";
import { type Deadlines, Timing } from "../rewiring/timing.ts";
import { Window } from "./window.ts";

/** The LUTs in a window when every pattern is simulated, and when SAT has to prove each change. */
const EXACT_WINDOW = 100, SAMPLED_WINDOW = 6;
/** The work of compiling and connecting one LUT. */
const REPLACE_WORK = 1500;

/** What resynthesis has to keep to. */
export interface Constraints {
  lutSize: number;
  /** Per output, where its value is free. */
  dontCares?: Netlist;
  deadlines?: Deadlines;
}

/** A netlist under resynthesis with all that is known about it, which the moves share. */
export class Workbench {
  readonly lutSize: number;
  readonly random: Random;
  readonly graph: LutGraph;
  readonly window: Window;
  readonly classes: PatternClasses;
  readonly energy: Energy;
  readonly timing: Timing | undefined;
  readonly signatures: Signatures;
  readonly #patterns: Patterns;
  readonly #prover: Prover | undefined;
  #work = 0;

  constructor(netlist: Netlist, constraints: Constraints, patterns: Patterns, random: Random) {
    const { lutSize, dontCares, deadlines } = constraints;
    const graph = this.graph = new LutGraph(netlist, dontCares);
    this.lutSize = lutSize;
    this.random = random;
    this.#patterns = patterns;
    this.window = new Window(graph, patterns.pinned ? SAMPLED_WINDOW : EXACT_WINDOW);
    this.signatures = new Signatures(graph, this.window, patterns, lutSize);
    this.classes = new PatternClasses(this.signatures, maxClusterLeaves(lutSize));
    this.energy = new Energy(graph);
    this.timing = deadlines && new Timing(graph, deadlines);
    this.#prover = patterns.pinned && new Prover(graph, this.window);
  }

  /** The work done so far. */
  get work(): number {
    return this.#work + this.signatures.work + this.window.work + this.classes.work +
      (this.#prover?.work ?? 0) + (this.timing?.work ?? 0);
  }

  /** Whether the patterns are all that there are, so that simulation alone decides. */
  get isExhaustive(): boolean {
    return this.#prover === undefined;
  }

  /** Whether a signal is early enough to feed a LUT at `level`. Without deadlines, any is. */
  arrivesBefore(node: number, level: number): boolean {
    return this.timing === undefined || this.timing.levels[node] < level;
  }

  /** Records a move's own work. */
  charge(work: number): void {
    this.#work += work;
  }

  /** Makes a LUT the pivot and finds its care patterns. Returns false if a constant would do on them. */
  focus(node: number): boolean {
    this.window.open(node);
    this.signatures.findCareSet();
    this.classes.start(node);
    return this.classes.startsWithConflict;
  }

  /** Adds a LUT for a replacement to use. */
  add({ fanins, table }: Lut): number {
    const node = this.graph.add(fanins, new LutFunction(table, fanins.length));
    this.#prover?.forget(node);
    this.signatures.simulateNode(node, 0, this.signatures.words);
    return node;
  }

  /** Gives a node another form of the very same function. */
  restate(node: number, { fanins, table }: Lut): void {
    this.graph.rewire(node, fanins, new LutFunction(table, fanins.length));
  }

  /**
   * Replaces the pivot by a LUT that agrees with it on its care patterns, if that is right on all others too.
   * A counterexample joins the patterns.
   */
  replace({ fanins, table }: Lut): boolean {
    const lutFunction = new LutFunction(table, fanins.length), prover = this.#prover;
    const changes = this.signatures.propose(fanins, lutFunction);
    this.#work += REPLACE_WORK;
    if (prover) {
      const status = changes
        ? prover.findEffect(fanins, lutFunction)
        : prover.findDifference(fanins, lutFunction);
      if (status === "sat") {
        const word = addPattern(this.#patterns, prover.counterexample, this.random);
        this.signatures.refresh(word, word + 1);
      }
      if (status !== "unsat") return false;
    }
    if (changes) this.signatures.adoptProposal();
    this.graph.rewire(this.window.nodes[0], fanins, lutFunction);
    return true;
  }
}
