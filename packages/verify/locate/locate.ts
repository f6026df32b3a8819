import { popCount } from "@logos-stream/aig/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import { type Budget, checkArguments, Run } from "@logos-stream/mbd-core/unstable";
import { align, type AlignedPair } from "../circuit/align.ts";
import { checkCircuit, PROOF_WORK } from "../circuit/check_circuit.ts";
import type { Point } from "../circuit/miter.ts";
import type { VerifyOptions } from "../verdict.ts";
import { cubeChanges } from "./cube_changes.ts";
import { GroupSearch } from "./group_search.ts";
import type { Candidate, Diagnosis, Location } from "./location.ts";
import { Netlist } from "./netlist.ts";
import { hasReleasedPattern, MAX_NEW_WIRES, newFunctions } from "./new_function.ts";
import { RepairProver } from "./repair_prover.ts";
import { type ChangeFamily, RepairSearch } from "./repair_search.ts";
import { Samples } from "./samples.ts";
import { type Change, localChanges, wiringChanges } from "./simple_changes.ts";
import { findSuspects, type Suspect } from "./suspect.ts";

/** Blocks of 32 patterns to start with. A few patterns clear nearly every gate (Zhang, section 3.5). */
const NEAR_BLOCKS = 4, RANDOM_BLOCKS = 48;

/** Each more gate doubles the simulation of a group. */
const MAX_ERRORS = 8;

/** Options for {@linkcode locate}. */
export interface LocateOptions extends VerifyOptions {
  /**
   * The most gates that a repair may change, from 1 to 8. Fewer are tried first.
   *
   * @default {1}
   */
  maxErrors?: number;
}

function firstSamples(pair: AlignedPair, point: Point, run: Run, budget: Budget): Samples {
  const samples = new Samples(pair.spec, new Netlist(pair.impl), run.random(), budget);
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

function candidateAt(netlist: Netlist, signal: number, change?: Change): Candidate {
  const { line } = netlist.gate(signal);
  return {
    signal: netlist.nameOf(signal),
    ...(line === undefined ? {} : { line }),
    ...(change ? { repair: { kind: change.kind, description: change.describe() } } : {}),
  };
}

function diagnoseSingly(
  samples: Samples,
  suspects: Suspect[],
  prover: RepairProver,
  budget: Budget,
): Diagnosis {
  const { netlist } = samples;
  const search = new RepairSearch(samples, prover, budget);
  searchRepairs(search, suspects);
  const ranked = rank(suspects, search);
  const best = search.repairs.get(ranked[0]);
  const candidates = ranked.map((suspect) =>
    candidateAt(netlist, suspect.signal, search.repairs.get(suspect))
  );
  const complete = !budget.exhausted &&
    ranked.every((suspect) => search.repairs.has(suspect) || !search.unsettled.has(suspect));
  return {
    candidates,
    complete,
    ...(best ? { repaired: netlist.replace(ranked[0].signal, best.node).network } : {}),
  };
}

function diagnose(pair: AlignedPair, point: Point, maxErrors: number, run: Run): Diagnosis {
  const work = run.byEffort(PROOF_WORK);
  const budget = run.budget(work);
  const prover = new RepairProver(pair.spec, run);
  let samples = firstSamples(pair, point, run, budget);
  const { netlist } = samples;
  const suspects = findSuspects(samples, budget);
  const single = diagnoseSingly(samples, suspects, prover, budget);
  if (single.repaired || maxErrors === 1) return single;
  let { complete } = single;
  let groups = suspects.map(({ signal }) => [signal]);
  for (let size = 2; size <= maxErrors; size++) {
    const budget = run.budget(work);
    samples = samples.on(netlist, budget);
    const search = new GroupSearch(samples, groups, size, prover, budget);
    const repair = search.findRepair();
    complete &&= search.complete;
    groups = search.groups;
    if (!repair) continue;
    const candidates = repair.changes.toSorted((a, b) => a.signal - b.signal)
      .map(({ signal, change }) => candidateAt(netlist, signal, change));
    return { candidates, together: true, complete, repaired: repair.netlist.network };
  }
  return { ...single, complete };
}

/**
 * Compares two circuits as `verify` does and, if they differ, finds the gates of `impl` that could alone be at
 * fault (Zhang, section 3). Gates for which a change provably repairs the circuit come first. If there is none, it
 * looks for two gates that repair it together, then for three, and so on up to `maxErrors`.
 */
export function locate(spec: Design, impl: Design, options: LocateOptions = {}): Location {
  checkArguments(options, spec, impl);
  const { maxErrors = 1 } = options;
  if (!(Number.isInteger(maxErrors) && maxErrors >= 1 && maxErrors <= MAX_ERRORS)) {
    throw new InputError(`maxErrors must be a whole number from 1 to ${MAX_ERRORS}, not ${maxErrors}`);
  }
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
  return {
    ...result,
    ...diagnose(pair, [...result.difference.pattern].map((bit) => bit === "1"), maxErrors, run),
  };
}
