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
import { type Start, startingAig } from "./starts/starting_aig.ts";

/** One attempt at a circuit: from one of its starts, or on from an earlier result. */
export interface OptimizeTask {
  circuit: Circuit;
  from: Start | Logic;
  /** The literals that collapsing one node of an earlier result may add, to let extraction choose anew. */
  maxGrowth: number;
  /** Work for annealing, per node of a graph of typical size. */
  work: number;
  /** Attempts that differ in this number are independent. */
  stream: number;
  options: RunOptions;
}

/** Logic that implements the circuit, with its factored literals or its AND gates. */
export interface Candidate extends Logic {
  cost: number;
}

/** The size at which a node gets the task's work. The total grows with the root of the size. */
const TYPICAL_NODES = 600;
/** A node of a small graph gets at most this many times as much; a tiny graph is soon at its best. */
const MAX_SHARE = 4;
/** Node minimization is slower than annealing, and is left out for logic with more nodes than this. */
const MAX_SIMPLIFIED_NODES = 5000;

/** Some logic for `network` with its cost. */
export function candidateOf(network: Network, { nodes, drivers }: Logic): Candidate {
  return { nodes, drivers, cost: networkStats({ ...network, nodes, drivers }).factoredLiterals };
}

/** Not subject to the time limit, which would leave a graph as two-input nodes; it takes linear time. */
function collapse(logic: Logic, inputCount: number, maxGrowth: number): Logic {
  const network = new SumNetwork(logic, inputCount);
  sweep(network);
  eliminate(network, maxGrowth);
  sweep(network);
  return network.toLogic();
}

function minimizeNodes(network: Network, logic: Logic, run: Run): Logic {
  if (logic.nodes.length > MAX_SIMPLIFIED_NODES) return logic;
  const onePass = new Run({ ...run.options, effort: "fast" });
  return simplify({ ...network, ...logic }, onePass, { observability: true, windowsOnly: true });
}

function restructure(network: Network, logic: Logic, maxGrowth: number, run: Run): Aig {
  const inputCount = network.inputs.length;
  if (maxGrowth > 0) logic = minimizeNodes(network, collapse(logic, inputCount, maxGrowth), run);
  return factoredAig(logic, inputCount, run);
}

/** Carries out one task. A start that does not suit the circuit gives nothing. */
export function attemptLiterals(task: OptimizeTask): Candidate | undefined {
  const { circuit, from } = task, run = new Run(task.options);
  const network = toNetwork(circuit), inputCount = circuit.inputs.length;
  const aig = typeof from === "string"
    ? startingAig(circuit, from, run, { literals: true })
    : restructure(network, from, task.maxGrowth, run);
  if (!aig) return undefined;
  const annealed = annealAig(aig, {
    budget: run.budget(
      task.work * Math.min(MAX_SHARE * aig.andCount, Math.sqrt(aig.andCount * TYPICAL_NODES)),
    ),
    random: run.random(task.stream),
    literals: true,
    dontCares: network.dontCares && logicToAig(network.dontCares, inputCount),
  });
  return candidateOf(network, collapse(aigToLogic(annealed), inputCount, 0));
}

/** The last step: minimizes the nodes of the best candidate, and collapses those that this leaves small. */
export function finish(network: Network, best: Candidate, run: Run): Candidate {
  const logic = minimizeNodes(network, best, run);
  if (logic === best) return best;
  const finished = candidateOf(network, collapse(logic, network.inputs.length, 0));
  return finished.cost <= best.cost ? finished : best;
}
