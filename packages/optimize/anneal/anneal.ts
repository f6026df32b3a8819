import type { Aig } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { Graph } from "../graph/graph.ts";
import { Annealer, type Breadth } from "./annealer.ts";
import { improvePieces } from "./pieces.ts";

/** A move takes time in proportion to its node's fanout cone, so a larger graph is annealed in pieces. */
const MAX_NODES = 4000, PIECE_NODES = 1500;
/** Larger logic for the don't cares takes too much time and memory to simulate. */
const MAX_DONT_CARE_NODES = 20_000;
/** With less work per node than this, climbing does not pay: there is no time to come down again. */
const COLD_WORK = 7e4;
/** The first chance of going uphill rises by this much for each doubling of the work, up to a limit. */
const UPHILL_PER_DOUBLING = 0.13, MAX_UPHILL = 0.7;
/** The last part of the work, in which no move goes uphill. */
const COLD_SHARE = 0.1;

/** Options for {@linkcode annealAig}. */
export interface AnnealOptions {
  /** Must be finite, and is all spent. One move at each node takes about 3000 units a node. */
  budget: Budget;
  random: Random;
  /** Counts factored literals instead of nodes. */
  literals?: boolean;
  /** Per output, where its value is free. They go unused if either graph has many thousand nodes. */
  dontCares?: Aig;
  /** The first chance of going uphill. By default it rises with the work per node. */
  uphill?: number;
  /** The share of the gates that get a redundant input before each sweep. It falls as `uphill` does. */
  rewiring?: number;
  breadth?: Breadth;
}

function annealWhole(aig: Aig, options: AnnealOptions): Aig {
  const { budget, random, literals, dontCares, rewiring = 0, breadth } = options;
  const sharedCost = literals ? 1 : 0, total = budget.remaining;
  const doublings = 32 - Math.clz32(Math.min(2 ** 30, total / aig.andCount / COLD_WORK));
  const uphill = options.uphill ?? Math.min(MAX_UPHILL, UPHILL_PER_DOUBLING * doublings);
  const usable = dontCares && dontCares.andCount <= MAX_DONT_CARE_NODES ? dontCares : undefined;
  const annealer = new Annealer(aig, sharedCost, random, usable, breadth), { graph } = annealer;
  let best = aig, bestCost = graph.cost(sharedCost);
  for (let goesOn = true; goesOn;) {
    const heat = Math.max(0, budget.remaining / total - COLD_SHARE);
    if (rewiring * heat > 0) annealer.rewire(rewiring * heat, budget);
    goesOn = annealer.sweep(uphill * heat, budget);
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
  const { budget, literals } = options, workPerNode = budget.remaining / aig.andCount;
  if (aig.andCount === 0 || budget.exhausted) return aig;
  if (aig.andCount <= MAX_NODES) return annealWhole(aig, options);
  const result = improvePieces(aig, PIECE_NODES, (piece) => {
    const share = budget.part(workPerNode * piece.andCount);
    const annealed = annealAig(piece, { ...options, budget: share, dontCares: undefined });
    budget.spend(share.spent);
    return annealed;
  });
  // A piece does not see how many references its leaves have elsewhere.
  return literals && new Graph(result).cost(1) > new Graph(aig).cost(1) ? aig : result;
}
