import type { Costs, Editor } from "@logos-stream/netlist/unstable";
import type { Energy } from "./resynthesis/energy.ts";

/** Ways to build one gate anew. */
export interface Moves {
  /** Tries one change to a gate, which may raise the energy by `allowance` and must leave it settled by `time`. */
  attempt(node: number, allowance: number, time: number): void;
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
  moves(editor: Editor, energy: Energy): Moves;
}
