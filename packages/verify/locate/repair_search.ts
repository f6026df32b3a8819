import type { Network } from "@logos-stream/mbd-core";
import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import type { AlignedPair } from "../circuit/align.ts";
import { findDifference } from "../circuit/check_circuit.ts";
import type { Netlist } from "./netlist.ts";
import type { Samples } from "./samples.ts";
import type { Change } from "./simple_changes.ts";
import type { Suspect } from "./suspect.ts";

/** A gate is given up after this many changes of one family that the samples allowed and a proof refuted. */
const MAX_ATTEMPTS = 40;
/** One proof may take this share of what is left, so that a hard one does not end the search. */
const PROOF_SHARE = 1 / 4;

/** Lists the changes of one kind that meet a suspect's demands. */
export type ChangeFamily = (suspect: Suspect, netlist: Netlist) => Change[];

/** Guesses changes from the samples and proves them. Each counterexample joins the samples. */
export class RepairSearch {
  /** The proven change of each suspect that has one. Its odds take the netlist's habits into account. */
  readonly repairs = new Map<Suspect, Change>();
  /** The suspects for which a limit left a change untried or unproven. */
  readonly unsettled = new Set<Suspect>();
  readonly #netlist: Netlist;
  readonly #samples: Samples;
  readonly #run: Run;
  readonly #budget: Budget;
  #reference: Network;

  constructor(pair: AlignedPair, netlist: Netlist, samples: Samples, run: Run, budget: Budget) {
    this.#reference = pair.spec;
    this.#netlist = netlist;
    this.#samples = samples;
    this.#run = run;
    this.#budget = budget;
  }

  /** Looks for a repair in one family, unless the suspect has one already. */
  attempt(suspect: Suspect, family: ChangeFamily): void {
    for (let attempts = 0; attempts < MAX_ATTEMPTS && !this.#budget.exhausted; attempts++) {
      const change = this.repairs.has(suspect) || !suspect.explainsAll()
        ? undefined
        : this.#likeliest(suspect, family);
      if (!change) return;
      const impl = this.#netlist.replace(suspect.signal, change.node);
      const budget = this.#budget.part(this.#budget.remaining * PROOF_SHARE);
      const found = findDifference({ spec: this.#reference, impl }, this.#run, budget);
      this.#budget.spend(budget.spent);
      if (found === "undecided") break;
      if (found === "equal") return this.#accept(suspect, change, impl);
      this.#samples.addAround(found);
    }
    this.unsettled.add(suspect);
  }

  #likeliest(suspect: Suspect, family: ChangeFamily): Change | undefined {
    const netlist = this.#netlist, { gate } = suspect;
    this.#budget.spend(netlist.signalCount * (gate.fanins.length + 1) ** 2 * (gate.cubes.length + 1));
    let best: Change | undefined;
    for (const change of family(suspect, netlist)) {
      const odds = change.odds * netlist.familiarity(change.node, gate);
      if (!best || odds > best.odds) best = { ...change, odds };
    }
    return best;
  }

  #accept(suspect: Suspect, change: Change, repaired: Network): void {
    this.repairs.set(suspect, change);
    // A proven repair says all that the specification says, and shares most of its gates with the next one.
    this.#reference = { ...repaired, dontCares: this.#reference.dontCares };
  }
}
