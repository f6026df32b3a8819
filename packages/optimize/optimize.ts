import { networkToAig } from "@logos-stream/aig/unstable";
import { type NetworkStats, networkStats } from "@logos-stream/decompose/stats";
import {
  type Circuit,
  type Design,
  InputError,
  type Logic,
  type Network,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
  toNetwork,
} from "@logos-stream/mbd-core";
import {
  checkArguments,
  checkChoice,
  expectCircuit,
  Run,
  searching,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { andCandidate, type AndTask, attemptAnds } from "./ands/attempt.ts";
import { searchAnds } from "./ands/search.ts";
import { simplify } from "./dont_cares/simplify.ts";
import { attemptLiterals, type Candidate, candidateOf, type OptimizeTask } from "./recipe.ts";
import { search } from "./search.ts";

/** Options for {@linkcode optimize}. */
export interface OptimizeOptions extends RunOptions {
  /**
   * `auto` restructures the network freely. `sdc` keeps its nodes and minimizes each with its satisfiability
   * don't cares; `odc` then does so with the observability don't cares as well (Jacobi, 1993).
   *
   * @default {"auto"}
   */
  method?: "auto" | "sdc" | "odc";
  /**
   * What to minimize: the literals of the nodes' factored forms, or two-input AND gates, with inverters free.
   * `ands` goes with the method `auto` only.
   *
   * @default {"literals"}
   */
  cost?: "literals" | "ands";
}

/** Figures about an optimized network. */
export interface OptimizeStats extends NetworkStats {
  /** The factored literals of the design as it was given. With the cost `literals`, the result has no more. */
  initialFactoredLiterals: number;
  /** With the cost `ands`, the AND gates of the result. */
  ands?: number;
  /** With the cost `ands`, the AND gates of the design as it was given. `ands` is never more. */
  initialAnds?: number;
}

function minimizeNodes(network: Network, method: "sdc" | "odc", run: Run): Logic {
  const logic = simplify(network, run, { observability: false });
  return method === "sdc" ? logic : simplify({ ...network, ...logic }, run, { observability: true });
}

/** The rounds of a search, which yield tasks and get their outcomes. */
export type Rounds<Final> = Generator<(OptimizeTask | AndTask)[], Final, (Candidate | undefined)[]>;

/** Carries out one task of {@linkcode optimizeRounds}. */
export function attempt(task: OptimizeTask | AndTask): Candidate | undefined {
  return "move" in task ? attemptAnds(task) : attemptLiterals(task);
}

function* andRounds(circuit: Circuit, network: Network, run: Run): Rounds<Result<Network, OptimizeStats>> {
  const given = andCandidate(networkToAig(network));
  const { nodes, drivers, cost } = yield* searchAnds(circuit, given, run);
  const result = { ...network, nodes, drivers };
  return run.result(result, {
    ...networkStats(result),
    ands: cost,
    initialAnds: given.cost,
    // Factoring a long truth table takes many seconds, for a figure that this cost has no use for.
    get initialFactoredLiterals(): number {
      return networkStats(network).factoredLiterals;
    },
  });
}

/** {@linkcode optimize} as the rounds of a portfolio, whose tasks `attempt` carries out. */
export function* optimizeRounds(
  design: Design,
  options: OptimizeOptions = {},
): Rounds<Result<Network, OptimizeStats>> {
  const { method = "auto", cost = "literals" } = options;
  checkChoice("method", method, ["auto", "sdc", "odc"]);
  checkChoice("cost", cost, ["literals", "ands"]);
  if (cost === "ands" && method !== "auto") {
    throw new InputError(`method ${method} keeps the nodes and counts literals; cost ands needs method auto`);
  }
  const run = new Run(options);
  const circuit = expectCircuit(design);
  const network = toNetwork(circuit);
  if (cost === "ands") return yield* andRounds(circuit, network, run);
  const given = candidateOf(network, network);
  const found = method === "auto"
    ? yield* search(circuit, run)
    : candidateOf(network, minimizeNodes(network, method, run));
  const { nodes, drivers } = found.cost <= given.cost ? found : given;
  const result = { ...network, nodes, drivers };
  return run.result(result, { ...networkStats(result), initialFactoredLiterals: given.cost });
}

/**
 * A network for a circuit with few literals in its nodes' factored forms, or few AND gates, and never more than
 * it had. The don't cares are used and also passed on, so the result may differ from the circuit only where they hold.
 *
 * @example
 * ```ts
 * import { optimize } from "@logos-stream/optimize";
 *
 * const { stats } = optimize({
 *   kind: "network",
 *   name: "top",
 *   inputs: ["a", "b"],
 *   outputs: ["y"],
 *   latches: [],
 *   nodes: [{ fanins: [0, 1], cubes: ["1-", "01"], onSet: true }],
 *   drivers: [2],
 * });
 * console.log(stats.initialFactoredLiterals, stats.factoredLiterals); // 3 2
 * ```
 */
export function optimize(design: Design, options: OptimizeOptions = {}): Result<Network, OptimizeStats> {
  checkArguments(options, design);
  return solve({ rounds: optimizeRounds(design, options), attempt });
}

/** {@linkcode optimize} as a stage of a stream of designs. */
export class OptimizeStream extends Stage<Network, OptimizeStats> {
  /** Optimizes every design with the same options. */
  constructor(options: OptimizeOptions & StageOptions<Network, OptimizeStats> = {}) {
    super(searching({ name: "optimize", attempt }, optimizeRounds, options), options);
  }
}
