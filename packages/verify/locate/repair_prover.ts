import type { Network } from "@logos-stream/mbd-core";
import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import { findDifference } from "../circuit/check_circuit.ts";
import type { Point } from "../circuit/miter.ts";

/** One proof may take this share of what is left, so that a hard one does not end the search. */
const PROOF_SHARE = 1 / 4;

/** Proves one repaired implementation after another. */
export class RepairProver {
  readonly #run: Run;
  #reference: Network;

  constructor(spec: Network, run: Run) {
    this.#reference = spec;
    this.#run = run;
  }

  /** Proves an implementation right, or finds a pattern on which it is wrong. */
  prove(impl: Network, budget: Budget): Point | "equal" | "undecided" {
    const part = budget.part(budget.remaining * PROOF_SHARE);
    const found = findDifference({ spec: this.#reference, impl }, this.#run, part);
    budget.spend(part.spent);
    // A proven repair says all that the specification says, and shares most of its gates with the next one.
    if (found === "equal") this.#reference = { ...impl, dontCares: this.#reference.dontCares };
    return found;
  }
}
