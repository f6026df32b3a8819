import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "./netlist.ts";
import type { RepairProver } from "./repair_prover.ts";
import type { Samples } from "./samples.ts";
import type { Change } from "./simple_changes.ts";
import type { Suspect } from "./suspect.ts";

/** A gate is given up after this many changes of one family that the samples allowed and a proof refuted. */
export const MAX_ATTEMPTS = 40;

/** Lists the changes of one kind that meet a suspect's demands. */
export type ChangeFamily = (suspect: Suspect, netlist: Netlist) => Change[];

/** A family's changes for a suspect, the likeliest first. Their odds take the netlist's habits into account. */
export function rankedChanges(
  suspect: Suspect,
  family: ChangeFamily,
  netlist: Netlist,
  budget: Budget,
): Change[] {
  const { gate } = suspect;
  budget.spend(netlist.signalCount * (gate.fanins.length + 1) ** 2 * (gate.cubes.length + 1));
  return family(suspect, netlist)
    .map((change) => ({ ...change, odds: change.odds * netlist.familiarity(change.node, gate) }))
    .sort((a, b) => b.odds - a.odds);
}

/** Guesses changes from the samples and proves them. Each counterexample joins the samples. */
export class RepairSearch {
  /** The proven change of each suspect that has one. */
  readonly repairs = new Map<Suspect, Change>();
  /** The suspects for which a limit left a change untried or unproven. */
  readonly unsettled = new Set<Suspect>();
  readonly #samples: Samples;
  readonly #prover: RepairProver;
  readonly #budget: Budget;

  constructor(samples: Samples, prover: RepairProver, budget: Budget) {
    this.#samples = samples;
    this.#prover = prover;
    this.#budget = budget;
  }

  /** Looks for a repair in one family, unless the suspect has one already. */
  attempt(suspect: Suspect, family: ChangeFamily): void {
    const { netlist } = this.#samples;
    for (let attempts = 0; attempts < MAX_ATTEMPTS && !this.#budget.exhausted; attempts++) {
      if (this.repairs.has(suspect) || !suspect.explainsAll()) return;
      const [change] = rankedChanges(suspect, family, netlist, this.#budget);
      if (!change) return;
      const found = this.#prover.prove(netlist.replace(suspect.signal, change.node).network, this.#budget);
      if (found === "undecided") break;
      if (found === "equal") return void this.repairs.set(suspect, change);
      this.#samples.addAround(found);
    }
    this.unsettled.add(suspect);
  }
}
