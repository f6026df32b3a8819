import { type Aig, referenceCounts } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Annealer } from "./annealer.ts";

/** Options for {@linkcode annealAig}. */
export interface AnnealOptions {
  budget: Budget;
  random: Random;
  literals?: boolean;
  dontCares?: Aig;
}

export function literalCount(aig: Aig): number {
  const references = referenceCounts(aig);
  for (const output of aig.outputs) references[output >> 1]++;
  let literals = 0;
  for (let node = aig.firstAnd; node < aig.size; node++) literals += Math.min(2, references[node]);
  return literals;
}

export function annealAig(aig: Aig, options: AnnealOptions): Aig {
  const { budget, random, literals, dontCares } = options, total = budget.remaining;
  const annealer = new Annealer(aig, literals ? 1 : 0, random, dontCares);
  const cost = (graph: Aig): number => literals ? literalCount(graph) : graph.andCount;
  let best = aig, bestCost = cost(aig);
  while (!budget.exhausted && annealer.graph.andCount > 0) {
    const left = budget.remaining / total;
    annealer.sweep(0.2 * Math.max(0, left - 0.1), budget);
    const graph = annealer.graph.toAig();
    if (cost(graph) <= bestCost) [best, bestCost] = [graph, cost(graph)];
  }
  return best;
}
