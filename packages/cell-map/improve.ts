import type { Aig } from "@logos-stream/aig/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import { structuralChoices } from "@logos-stream/optimize/unstable";
import { Covering } from "./covering/cover.ts";
import type { Matcher } from "./matching/matcher.ts";
import { netlistOfCover } from "./netlist/from_cover.ts";
import type { Netlist } from "./netlist/netlist.ts";
import { PhaseOptimizer } from "./netlist/phases.ts";
import { Rematcher } from "./netlist/rematch.ts";

/** Per pass of exact area, the noise on each match, in inverters. */
const RECOVERY_NOISE = [0, 0.5, 0.25, 0, 0];

/** The growth that the first pass of matching again forgives, and the last, in inverters. */
const FIRST_NOISE = 1.5, LAST_NOISE = 0.5;

/** Covers equivalent graphs at once, taking each part from whichever suits the library. The first is the best. */
export function coverGraphs(graphs: Aig[], matcher: Matcher, random: Random, run: Run): Netlist {
  const { aig, nextChoice } = structuralChoices(graphs, run);
  const covering = new Covering(aig, nextChoice, matcher);
  covering.recoverByFlow();
  for (const noise of run.effort === "fast" ? [0] : RECOVERY_NOISE) {
    if (!run.timedOut) covering.recoverExactly(noise * matcher.inverter.area, random);
  }
  return netlistOfCover(covering.state, matcher);
}

/** Removes inverters by the greedy and then the stochastic method. */
export function optimizePhases(netlist: Netlist, random: Random, run: Run): void {
  const phases = new PhaseOptimizer(netlist, run.budget(Infinity));
  phases.greedy(random);
  phases.stochastic(run.byEffort({ fast: 0, normal: 1, high: 2 }), random);
}

/** Matches the gates again with their don't cares for `work`, forgiving less growth with each pass. */
export function annealGates(netlist: Netlist, work: number, random: Random, run: Run): void {
  const budget = run.budget(work), rematcher = new Rematcher(netlist, random, budget);
  const inverter = netlist.matcher.inverter.area;
  let best = netlist.gates.slice(), bestArea = netlist.area;
  for (let noise = LAST_NOISE; budget.spend() && !budget.exhausted;) {
    rematcher.pass(noise * inverter);
    if (netlist.area <= bestArea) [best, bestArea] = [netlist.gates.slice(), netlist.area];
    noise = LAST_NOISE + (FIRST_NOISE - LAST_NOISE) * budget.remaining / work;
  }
  netlist.restore(best);
}
