import { type Aig, notTable, pruneAig, Simulation, wordCount } from "@logos-stream/aig/unstable";
import type { AnnealOptions } from "../anneal/anneal.ts";
import { improvePieces } from "../anneal/pieces.ts";
import { growSubcircuit, readersOf, relationOf, replaceSubcircuit, type Scope } from "./subcircuit.ts";
import { synthesize } from "./synthesis.ts";

/** The gates of a subcircuit. */
const FEWEST_GATES = 4;
const MOST_GATES = 7;
/** The conflicts after which a question is given up. */
const CONFLICTS = 300;
/** With up to this many inputs a subcircuit is judged within the whole graph, and otherwise by itself. */
const MAX_GLOBAL_INPUTS = 14;
/** Each step takes time in proportion to the graph, so a larger one is cut into pieces. */
const MAX_NODES = 2000;
/** Larger logic for the don't cares takes too much memory to simulate. */
const MAX_DONT_CARE_NODES = 20_000;
/** The measured cost of the parts of a step, in the annealer's units. */
const WORK = { growth: 40_000, node: 10, word: 4, clause: 25, solver: 12 };

/** Options for {@linkcode resynthesizeExactly}. */
export type ExactOptions = Pick<AnnealOptions, "budget" | "random" | "dontCares">;

function careTables(dontCares: Aig | undefined): Int32Array[] | undefined {
  if (!dontCares || dontCares.andCount > MAX_DONT_CARE_NODES) return undefined;
  const simulation = new Simulation(dontCares, wordCount(dontCares.inputCount)).enumerate();
  return dontCares.outputs.map((output) => notTable(simulation.row(output)));
}

function wholeScope(aig: Aig, cares: Int32Array[] | undefined): Scope {
  return {
    sources: aig.inputs().map((input) => input >> 1),
    gates: Array.from({ length: aig.andCount }, (_, k) => aig.firstAnd + k),
    observed: aig.outputs.map((output) => output >> 1),
    cares,
  };
}

/**
 * Replaces small subcircuits with several outputs by others that SAT finds: with a gate less, or else as many
 * (after Reichl, Slivovsky and Szeider, 2023). The budget must be finite. The graph never grows.
 */
export function resynthesizeExactly(source: Aig, { budget, random, dontCares }: ExactOptions): Aig {
  if (source.andCount > MAX_NODES) {
    const workPerNode = budget.remaining / source.andCount;
    return improvePieces(source, MAX_NODES, (piece) => {
      const share = budget.part(workPerNode * piece.andCount);
      const improved = resynthesizeExactly(piece, { budget: share, random });
      budget.spend(share.spent);
      return improved;
    });
  }
  const isGlobal = source.inputCount <= MAX_GLOBAL_INPUTS;
  const cares = isGlobal ? careTables(dontCares) : undefined;
  const limits = {
    conflicts: CONFLICTS,
    budget: { spend: (work: number) => budget.spend(WORK.solver * work) },
  };
  let aig = pruneAig(source);
  let readers = readersOf(aig);
  while (aig.andCount > 1 && budget.spend(WORK.growth + WORK.node * aig.size)) {
    const part = growSubcircuit(
      aig,
      readers,
      FEWEST_GATES + random.below(MOST_GATES - FEWEST_GATES + 1),
      random,
    );
    if (!part) continue;
    const { gates, leaves, roots } = part;
    const scope = isGlobal ? wholeScope(aig, cares) : { sources: leaves, gates, observed: roots };
    const relation = relationOf(aig, part, scope);
    budget.spend(WORK.word * wordCount(scope.sources.length) * (scope.gates.length + 32) << roots.length);
    for (const gateCount of [gates.length - 1, gates.length]) {
      budget.spend(WORK.clause * 4 * gateCount * (leaves.length + gateCount) << leaves.length);
      const found = synthesize(relation, gateCount, random, limits);
      if (typeof found === "string") continue;
      aig = replaceSubcircuit(aig, part, found);
      readers = readersOf(aig);
      break;
    }
  }
  return aig;
}
