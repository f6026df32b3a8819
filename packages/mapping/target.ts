import type { Circuit, Effort, Network } from "@logos-stream/mbd-core";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import type { Constraints, Costs, Editor, Netlist, Problem } from "@logos-stream/netlist/unstable";
import type { Matcher } from "./covering/matcher.ts";
import type { Energy } from "./resynthesis/energy.ts";
import type { Step } from "./search/steps.ts";

/** Ways to build one gate anew. */
export interface Moves {
  /** Tries one change to a gate, which may raise the energy by `allowance` and must leave it settled by `time`. */
  attempt(node: number, allowance: number, time: number): void;
}

/** Where the search for gates of fixed functions departs from that for programmable ones. */
export interface Tactics {
  /** The steps of each round of improvement. */
  readonly steps: Readonly<Record<Effort, readonly Step[]>>;
  /** A factor on the work of annealing. */
  workScale(gates: number, effort: Effort): number;
  /** The temperature of annealing, in typical gates, at the start and at the end. */
  readonly temperatures: readonly [number, number];
  /** The names of the first netlists that an effort tries. */
  starts(circuit: Circuit, effort: Effort): string[];
  /** One of those, or nothing if it does not suit the circuit. */
  start(name: string, circuit: Circuit, constraints: Constraints, run: Run): Netlist | undefined;
  /** A network as it is, if it consists of the target's gates. */
  adopt?(network: Network): Netlist | undefined;
  /** The step `polish`: a method of the target's own, which keeps the required times. */
  polish?(problem: Problem, random: Random, run: Run): Netlist;
}

/** A technology: which functions it can build, what each costs, and how long it takes. */
export interface Target extends Costs {
  /** The most fanins of a gate, and so the most leaves of a cut. */
  readonly maxFanins: number;
  /** The area and the delay of a typical gate, in which the search's own constants are measured. */
  readonly unitArea: number;
  readonly unitDelay: number;
  /** How many rows of the signatures the moves reserve. */
  readonly spareRows: number;
  /** These two are there exactly if the gates are not programmable. The area goal then puts no price on delay. */
  readonly matcher?: Matcher;
  readonly tactics?: Tactics;
  moves(editor: Editor, energy: Energy): Moves;
}
