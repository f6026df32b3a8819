import { popCount } from "@logos-stream/aig/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import { type Budget, Run } from "@logos-stream/mbd-core/unstable";
import { align, type AlignedPair } from "../circuit/align.ts";
import { checkCircuit, PROOF_WORK } from "../circuit/check_circuit.ts";
import type { Point } from "../circuit/miter.ts";
import type { VerifyOptions } from "../verdict.ts";
import { cubeChanges } from "./cube_changes.ts";
import type { Candidate, Diagnosis, Location } from "./location.ts";
import { Netlist } from "./netlist.ts";
import { hasReleasedPattern, newFunctions } from "./new_function.ts";
import { type ChangeFamily, RepairSearch } from "./repair_search.ts";
import { Samples } from "./samples.ts";
import { localChanges, wiringChanges } from "./simple_changes.ts";
import { findSuspects, type Suspect } from "./suspect.ts";

/** Blocks of 32 patterns to start with. A few patterns clear nearly every gate (Zhang, section 3.5). */
const NEAR_BLOCKS = 4, RANDOM_BLOCKS = 48;
/** Where no simple change works, a gate may be rewritten over this many more signals. */
const MAX_NEW_WIRES = 2;

function firstSamples(pair: AlignedPair, point: Point, run: Run, budget: Budget): Samples {
  const samples = new Samples(pair, run.random(), budget);
  for (let k = 0; k < NEAR_BLOCKS; k++) samples.addAround(point);
  for (let k = 0; k < RANDOM_BLOCKS && !budget.exhausted; k++) samples.addRandom();
  // The most distinguishing patterns first, so that an innocent gate takes one simulation.
  samples.blocks.sort((a, b) => popCount(b.wrong) - popCount(a.wrong));
  return samples;
}

function searchRepairs(search: RepairSearch, suspects: Suspect[]): void {
  const sweep = (family: ChangeFamily): void =>
    suspects.forEach((suspect) => search.attempt(suspect, family));
  sweep(localChanges);
  sweep(cubeChanges);
  sweep(wiringChanges);
  sweep((suspect, netlist) => newFunctions(suspect, netlist, 0));
  if (search.repairs.size === 0) sweep((suspect, netlist) => newFunctions(suspect, netlist, MAX_NEW_WIRES));
}

/** Orders the suspects that remain. Once a repair is known, those that only carry the error are dropped. */
function rank(suspects: Suspect[], { repairs, unsettled }: RepairSearch): Suspect[] {
  const repairable = [...repairs].sort(([, a], [, b]) => b.odds - a.odds).map(([suspect]) => suspect);
  const others = suspects.filter((suspect) => !repairs.has(suspect) && suspect.explainsAll()).reverse();
  const carriers = new Set(others.filter(hasReleasedPattern));
  return [
    ...repairable,
    ...others.filter((suspect) => !carriers.has(suspect)),
    ...[...carriers].filter((suspect) => repairs.size === 0 || unsettled.has(suspect)),
  ];
}

function diagnose(pair: AlignedPair, point: Point, run: Run): Diagnosis {
  const budget = run.budget(run.byEffort(PROOF_WORK)), samples = firstSamples(pair, point, run, budget);
  const netlist = new Netlist(pair.impl, samples.fanouts),
    suspects = findSuspects(pair.impl, samples, budget);
  const search = new RepairSearch(pair, netlist, samples, run, budget);
  searchRepairs(search, suspects);
  const ranked = rank(suspects, search), best = search.repairs.get(ranked[0]);
  const candidates = ranked.map((suspect): Candidate => {
    const change = search.repairs.get(suspect), { line } = suspect.gate;
    return {
      signal: netlist.nameOf(suspect.signal),
      ...(line === undefined ? {} : { line }),
      ...(change ? { repair: { kind: change.kind, description: change.describe() } } : {}),
    };
  });
  const complete = !budget.exhausted &&
    ranked.every((suspect) => search.repairs.has(suspect) || !search.unsettled.has(suspect));
  return {
    candidates,
    complete,
    ...(best ? { repaired: netlist.replace(ranked[0].signal, best.node) } : {}),
  };
}

/**
 * Compares two circuits as `verify` does and, if they differ, finds the gates of `impl` that could alone be at
 * fault (Zhang, section 3). Gates for which a change provably repairs the circuit come first.
 */
export function locate(spec: Design, impl: Design, options: VerifyOptions = {}): Location {
  if (spec.kind === "machine" || impl.kind === "machine") {
    throw new InputError(
      'locate compares logic, not state tables; use "verify", or "encode" the table first',
    );
  }
  const run = new Run(options),
    pair = align(spec, impl, options.byPosition),
    result = checkCircuit(pair, run);
  if (result.verdict !== "different" || result.difference.kind !== "pattern") {
    return { ...result, candidates: [], complete: result.verdict !== "undecided" };
  }
  return { ...result, ...diagnose(pair, [...result.difference.pattern].map((bit) => bit === "1"), run) };
}
