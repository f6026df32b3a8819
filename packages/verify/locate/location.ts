import type { Network } from "@logos-stream/mbd-core";
import type { Verdict } from "../verdict.ts";

/** The mistake that a repair undoes. `"function"` is any other change of the one gate. */
export type RepairKind = "gate" | "inverter" | "extra-wire" | "wrong-wire" | "missing-wire" | "function";

/** A change of one gate that is proven to make the implementation right, alone or together with others. */
export interface Repair {
  /** The mistake that it undoes. */
  kind: RepairKind;
  /** What to do to the gate, in words. */
  description: string;
}

/** A gate that could account for every wrong output that was seen, alone or together with the others. */
export interface Candidate {
  /** The name of the gate's output. */
  signal: string;
  /** The line of the source file that defines the gate. */
  line?: number;
  /** Missing if none was found. */
  repair?: Repair;
}

/** Where an implementation goes wrong. */
export interface Diagnosis {
  /** The likeliest first. Those with a repair precede those without. */
  candidates: Candidate[];
  /** True if the candidates are not alternatives: it takes all their changes to repair the implementation. */
  together?: boolean;
  /** False if a limit ended the search, so that candidates or repairs may be missing. */
  complete: boolean;
  /** The implementation with the first candidate's repair, or with all if they go together. */
  repaired?: Network;
}

/** The verdict on an implementation and, if it is wrong, where. */
export type Location = Verdict & Diagnosis;
