import { type Aig, aigToLogic, logicToAig } from "@logos-stream/aig/unstable";
import { networkStats } from "@logos-stream/decompose/stats";
import { type Circuit, type Logic, type Network, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig } from "./algebraic/factored_aig.ts";
import { annealAig } from "./anneal/anneal.ts";
import { simplify } from "./dont_cares/simplify.ts";
import { eliminate } from "./network/eliminate.ts";
import { SumNetwork } from "./network/sum_network.ts";
import { sweep } from "./network/sweep.ts";
import { optimizeAig } from "./passes/optimize_aig.ts";
import { type Start, startingAig, startsFor } from "./starts/starting_aig.ts";

/** One attempt at a circuit: from one of its starts, or on from an earlier result. */
export interface OptimizeTask {
  circuit: Circuit;
  from: Start | Logic;
  /** Work for annealing, per node. */
  work: number;
  /** Attempts that differ in this number are independent. */
  stream: number;
  options: RunOptions;
}

/** Logic that implements the circuit, with its factored literals. */
export interface Candidate extends Logic {
  literals: number;
}

/** Some logic for `network` with its cost. */
export function candidateOf(network: Network, { nodes, drivers }: Logic): Candidate {
  return { nodes, drivers, literals: networkStats({ ...network, nodes, drivers }).factoredLiterals };
}

/** A graph as few nodes: each fanout-free tree is one, and a shared node stays only if it saves literals. */
function collapse(aig: Aig, run: Run): Logic {
  const network = new SumNetwork(aigToLogic(aig), aig.inputCount);
  sweep(network);
  eliminate(network, 0, run.budget(Infinity));
  sweep(network);
  return network.toLogic();
}

/** Carries out one task. A start that does not suit the circuit gives nothing. */
export function attempt({ circuit, from, work, stream, options }: OptimizeTask): Candidate | undefined {
  const run = new Run(options), network = toNetwork(circuit), inputCount = circuit.inputs.length;
  const aig = typeof from === "string"
    ? startingAig(circuit, from, run, { literals: true })
    : optimizeAig(factoredAig(from, inputCount, run), run, { literals: true });
  if (!aig) return undefined;
  const annealed = annealAig(aig, {
    budget: run.budget(work * Math.min(aig.andCount, 2000)),
    random: run.random(stream),
    literals: true,
    dontCares: network.dontCares && logicToAig(network.dontCares, inputCount),
  });
  const collapsed = { ...network, ...collapse(annealed, run) };
  return candidateOf(
    network,
    simplify(collapsed, new Run({ ...options, effort: "fast" }), { observability: true }),
  );
}

/** The schedule of `auto`: every start has a short try, and the best go on for longer. */
export function* search(
  circuit: Circuit,
  run: Run,
): Generator<OptimizeTask[], Candidate[], (Candidate | undefined)[]> {
  const { options } = run;
  const ranked = (all: (Candidate | undefined)[]): Candidate[] =>
    all.filter((candidate) => candidate !== undefined).sort((a, b) => a.literals - b.literals);
  let best = ranked(
    yield startsFor(circuit).map((from) => ({ circuit, from, work: 3e5, stream: 0, options })),
  );
  run.progress("annealing", best[0].literals, "literals");
  best = ranked([...best, ...yield [{ circuit, from: best[0], work: 1e6, stream: 1, options }]]);
  return best;
}
