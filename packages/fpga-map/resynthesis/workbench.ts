import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Lut, Netlist } from "../netlist/netlist.ts";
import type { Patterns } from "../rewiring/patterns.ts";
import { Rewirer } from "../rewiring/rewirer.ts";
import type { Deadlines } from "../rewiring/timing.ts";
import { maxClusterLeaves } from "./cluster.ts";
import { LutFunction } from "./lut_function.ts";
import { LutGraph } from "./lut_graph.ts";
import { LutRows } from "./lut_rows.ts";
import { PatternClasses } from "./pattern_classes.ts";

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
export class Workbench extends Rewirer<LutFunction, LutGraph> {
  readonly lutSize: number;
  readonly classes: PatternClasses;
  #work = 0;

  constructor(netlist: Netlist, constraints: Constraints, patterns: Patterns, random: Random) {
    const { lutSize, dontCares, deadlines } = constraints;
    super(new LutGraph(netlist, dontCares), {
      patterns,
      makeRows: (count, stride) => new LutRows(count, stride, lutSize),
      windowLimit: patterns.pinned ? SAMPLED_WINDOW : EXACT_WINDOW,
      deadlines,
      random,
    });
    this.lutSize = lutSize;
    this.classes = new PatternClasses(this.signatures, maxClusterLeaves(lutSize));
  }

  override get work(): number {
    return super.work + this.#work + this.classes.work;
  }

  /** Records a move's own work. */
  charge(work: number): void {
    this.#work += work;
  }

  /** Makes a LUT the pivot and finds its care patterns. Returns false if a constant would do on them. */
  focus(node: number): boolean {
    this.setPivot(node);
    this.classes.start(node);
    return this.classes.startsWithConflict;
  }

  /** Adds a LUT for a replacement to use. */
  add({ fanins, table }: Lut): number {
    return this.addGate(fanins, new LutFunction(table, fanins.length));
  }

  /** Gives a node another form of the very same function. */
  restate(node: number, { fanins, table }: Lut): void {
    this.graph.rewire(node, fanins, new LutFunction(table, fanins.length));
  }

  /** Replaces the pivot by a LUT that agrees with it on its care patterns, if that is right on all others too. */
  replace({ fanins, table }: Lut): boolean {
    this.#work += REPLACE_WORK;
    return this.replacePivot(fanins, new LutFunction(table, fanins.length));
  }
}
