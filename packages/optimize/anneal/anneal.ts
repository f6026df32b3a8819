import type { Aig } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Graph } from "../graph/graph.ts";
import { Annealer } from "./annealer.ts";
import { improvePieces } from "./pieces.ts";

/** A move takes time in proportion to its node's fanout cone, so a larger graph is annealed in pieces. */
const MAX_NODES = 4000, PIECE_NODES = 1500;
/** The chance, at the start, that a move may add to the cost. */
const FIRST_UPHILL = 0.3;
/** The last part of the work, in which no move may. */
const COLD_SHARE = 0.1;

/** Options for {@linkcode annealAig}. */
export interface AnnealOptions {
  /** Must be finite, and is all spent. One move at each node takes about 3000 units a node. */
  budget: Budget;
  random: Random;
  /** Counts factored literals instead of nodes. */
  literals?: boolean;
  /** Per output, where its value is free. They are used if the graph is small and has at most 16 inputs. */
  dontCares?: Aig;
}

function annealWhole(aig: Aig, { budget, random, literals, dontCares }: AnnealOptions): Aig {
  const sharedCost = literals ? 1 : 0, total = budget.remaining;
  const annealer = new Annealer(aig, sharedCost, random, dontCares), { graph } = annealer;
  let best = aig, bestCost = graph.cost(sharedCost);
  for (let goesOn = true; goesOn;) {
    goesOn = annealer.sweep(FIRST_UPHILL * Math.max(0, budget.remaining / total - COLD_SHARE), budget);
    const cost = graph.cost(sharedCost);
    if (cost < bestCost || (cost === bestCost && !goesOn)) [best, bestCost] = [graph.toAig(), cost];
  }
  return best;
}

/**
 * Shrinks a graph by simulated annealing. A move expresses one node through others, with its observability
 * and external don't cares, or rewrites it. The cost never grows; the depth may.
 */
export function annealAig(aig: Aig, options: AnnealOptions): Aig {
  const { budget, random, literals } = options, workPerNode = budget.remaining / aig.andCount;
  if (aig.andCount === 0 || budget.exhausted) return aig;
  if (aig.andCount <= MAX_NODES) return annealWhole(aig, options);
  const result = improvePieces(aig, PIECE_NODES, (piece) => {
    const share = budget.part(workPerNode * piece.andCount);
    const annealed = annealAig(piece, { budget: share, random, literals });
    budget.spend(share.spent);
    return annealed;
  });
  // A piece does not see how many references its leaves have elsewhere.
  return literals && new Graph(result).cost(1) > new Graph(aig).cost(1) ? aig : result;
}
