import { type Aig, aigToLogic, logicToAig } from "@logos-stream/aig/unstable";
import type { Circuit, Logic, RunOptions } from "@logos-stream/mbd-core";
import { type Budget, type Random, Run } from "@logos-stream/mbd-core/unstable";
import { annealAig, type AnnealOptions } from "../anneal/anneal.ts";
import type { Breadth } from "../anneal/annealer.ts";
import { resynthesizeExactly } from "../exact/resynthesize.ts";
import { optimizeAig } from "../passes/optimize_aig.ts";
import type { Candidate } from "../recipe.ts";
import { type Start, startingAig } from "../starts/starting_aig.ts";
import { throughLuts } from "./through_luts.ts";

/** What an attempt does beside annealing. */
export type Move = "anneal" | "rewire" | "exact" | "luts" | "passes";

/** One attempt at few AND gates: from one of a circuit's starts, or on from an earlier result. */
export interface AndTask {
  circuit: Circuit;
  dontCares: Logic | undefined;
  from: Start | Logic;
  move: Move;
  /** The first chance of going uphill, where there is work enough to come down again. */
  uphill: number;
  /** In the annealer's units. The lesser counts. */
  workPerGate: number;
  maxWork: number;
  /** A start with more gates than this is not worth any work. */
  maxGates: number;
  /** Attempts that differ in this number are independent. */
  stream: number;
  options: RunOptions;
}

/** With less work per gate than this, the annealer is left to choose its heat, and its moves stay narrow. */
const DEEP_WORK = 2e5;
const WIDE: Breadth = { widening: 0.7, deepShare: 0.6 };
/** A graph of more gates is slow to come down again, and gets this much heat for each doubling of that work. */
const SLOW_GATES = 250;
const SLOW_HEAT = 0.1;
/** The part of an attempt's work that exact synthesis gets. */
const EXACT_SHARE = 0.2;
/** Rewiring climbs by itself, and needs only this part of the heat. */
const REWIRING_HEAT = 0.3;

/** A graph with its number of gates. */
export function andCandidate(aig: Aig): Candidate {
  return { ...aigToLogic(aig), cost: aig.andCount };
}

/** How hot and how wide an attempt can afford to be. */
function temperOf(gates: number, work: number, uphill: number): Pick<AnnealOptions, "uphill" | "breadth"> {
  const doublings = 31 - Math.clz32(work / gates / DEEP_WORK);
  if (gates <= SLOW_GATES) return doublings < 0 ? {} : { uphill, breadth: WIDE };
  return doublings <= 0 ? { uphill: 0 } : { uphill: Math.min(uphill, SLOW_HEAT * doublings), breadth: WIDE };
}

function improve(aig: Aig, task: AndTask, budget: Budget, random: Random, run: Run): Aig {
  const dontCares = task.dontCares && logicToAig(task.dontCares, aig.inputCount);
  const options = { budget, random, dontCares, ...temperOf(aig.andCount, budget.remaining, task.uphill) };
  switch (task.move) {
    case "anneal":
      return annealAig(aig, options);
    case "rewire":
      return annealAig(aig, { ...options, uphill: REWIRING_HEAT * (options.uphill ?? 0), rewiring: 1 });
    case "luts":
      return annealAig(optimizeAig(throughLuts(aig, run, random), run, { rounds: 1 }), options);
    case "passes":
      return annealAig(optimizeAig(aig, run, { rounds: 1 }), options);
    case "exact": {
      const share = budget.part(EXACT_SHARE * budget.remaining);
      const changed = resynthesizeExactly(aig, { budget: share, random, dontCares });
      budget.spend(share.spent);
      return annealAig(changed, options);
    }
  }
}

/** Carries out one task. A start that does not suit the circuit gives nothing. */
export function attemptAnds(task: AndTask): Candidate | undefined {
  const { circuit, from, stream } = task;
  const run = new Run(task.options);
  if (run.timedOut) return undefined;
  const aig = typeof from === "string"
    ? startingAig(circuit, from, run, { stream, rounds: 2 })
    : logicToAig(from, circuit.inputs.length);
  if (!aig || aig.andCount > task.maxGates) return undefined;
  const budget = run.budget(Math.min(task.maxWork, task.workPerGate * aig.andCount));
  return andCandidate(improve(aig, task, budget, run.random(stream), run));
}
