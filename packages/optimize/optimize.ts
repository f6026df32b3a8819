import { type NetworkStats, networkStats } from "@logos-stream/decompose/stats";
import {
  type Design,
  type Logic,
  type Network,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
  toNetwork,
} from "@logos-stream/mbd-core";
import { checkChoice, expectCircuit, Run, searching, solve } from "@logos-stream/mbd-core/unstable";
import { simplify } from "./dont_cares/simplify.ts";
import { attempt, candidateOf } from "./recipe.ts";
import { type Rounds, search } from "./search.ts";

/** Options for {@linkcode optimize}. */
export interface OptimizeOptions extends RunOptions {
  /**
   * `auto` restructures the network freely. `sdc` keeps its nodes and minimizes each with its satisfiability
   * don't cares; `odc` then does so with the observability don't cares as well (Jacobi, 1993).
   *
   * @default {"auto"}
   */
  method?: "auto" | "sdc" | "odc";
}

/** Figures about an optimized network. */
export interface OptimizeStats extends NetworkStats {
  /** The factored literals of the design as it was given. `factoredLiterals` is never more. */
  initialFactoredLiterals: number;
}

function minimizeNodes(network: Network, method: "sdc" | "odc", run: Run): Logic {
  const logic = simplify(network, run, { observability: false });
  return method === "sdc" ? logic : simplify({ ...network, ...logic }, run, { observability: true });
}

/** {@linkcode optimize} as the rounds of a portfolio, whose tasks `attempt` carries out. */
export function* optimizeRounds(
  design: Design,
  options: OptimizeOptions = {},
): Rounds<Result<Network, OptimizeStats>> {
  const { method = "auto" } = options;
  checkChoice("method", method, ["auto", "sdc", "odc"]);
  const run = new Run(options), circuit = expectCircuit(design), network = toNetwork(circuit);
  const given = candidateOf(network, network);
  const found = method === "auto"
    ? yield* search(circuit, run)
    : candidateOf(network, minimizeNodes(network, method, run));
  const { nodes, drivers } = found.literals <= given.literals ? found : given;
  const result = { ...network, nodes, drivers };
  return run.result(result, { ...networkStats(result), initialFactoredLiterals: given.literals });
}

/**
 * A network for a circuit with few literals in its nodes' factored forms, and never more than it had. The
 * don't cares are used and also passed on, so the result may differ from the circuit only where they hold.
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
  return solve({ rounds: optimizeRounds(design, options), attempt });
}

/** {@linkcode optimize} as a stage of a stream of designs. */
export class OptimizeStream extends Stage<Network, OptimizeStats> {
  /** Optimizes every design with the same options. */
  constructor(options: OptimizeOptions & StageOptions<Network, OptimizeStats> = {}) {
    super(searching({ name: "optimize", attempt }, optimizeRounds, options), options);
  }
}
