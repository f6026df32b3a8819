import {
  type Design,
  type Diagram,
  InputError,
  LimitError,
  type Logic,
  type Network,
} from "@logos-stream/mbd-core";
import { type Result, type RunOptions, Stage, type StageOptions, toNetwork } from "@logos-stream/mbd-core";
import {
  checkArguments,
  checkChoice,
  expectCircuit,
  type Portfolio,
  portsOf,
  Run,
  searching,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { type Attempt, attemptDecomposition, type DiagramMethod } from "./attempts.ts";
import { unlessLimited } from "./covers.ts";
import { diagramWithin } from "./diagram_within.ts";
import { type NetworkStats, networkStats } from "./stats.ts";

/** A way to decompose. */
export type DecomposeMethod = "auto" | "direct" | "path" | "boolean" | "functional" | "resubstitute";

/** The slowest first. */
const DIAGRAM_METHODS: readonly DiagramMethod[] = ["functional", "boolean", "path", "resubstitute", "direct"];
/** A larger diagram does not lead to a smaller network than the circuit's own structure, so `auto` skips it. */
const MAX_AUTO_NODES = { fast: 2000, normal: 10_000, high: 50_000 };

/** Options for {@linkcode decompose}. */
export interface DecomposeOptions extends RunOptions {
  /**
   * How to find the nodes. `auto` tries every method and the circuit's own structure, and keeps the network
   * with the fewest factored literals.
   *
   * @default {"auto"}
   */
  method?: DecomposeMethod;
  /**
   * The most inputs of a node, 2 or more. No node gets more than 16.
   *
   * @default {4}
   */
  maxInputs?: number;
  /**
   * For `direct` and `resubstitute`: a subgraph with this many uses becomes a node.
   *
   * @default {2}
   */
  minFanout?: number;
  /**
   * For `direct` and `resubstitute`: a subgraph with this many diagram nodes becomes a node.
   *
   * @default {Infinity}
   */
  minNodes?: number;
}

/** What {@linkcode decompose} reports. */
export interface DecomposeStats extends NetworkStats {
  /** The method that made the result, or `given` if it is the circuit's own nodes, split to size. */
  method: Exclude<DecomposeMethod, "auto"> | "given";
}

function checkCount(name: string, value: number, least: number): void {
  if (value >= least && Math.floor(value) === value) return;
  throw new InputError(`${name} must be a whole number from ${least} up, not ${value}`);
}

function* decompositions(
  design: Design,
  options: DecomposeOptions,
): Generator<Attempt[], Result<Network, DecomposeStats>, (Logic | undefined)[]> {
  const { method = "auto", maxInputs = 4, minFanout = 2, minNodes = Infinity } = options;
  checkChoice("method", method, ["auto", ...DIAGRAM_METHODS]);
  checkCount("maxInputs", maxInputs, 2);
  checkCount("minFanout", minFanout, 1);
  checkCount("minNodes", minNodes, 1);
  const run = new Run(options), circuit = expectCircuit(design);
  const common = { maxInputs, criteria: { minFanout, minNodes }, options: run.options },
    attempts: Attempt[] = [];
  if (method !== "auto" || diagramWithin(circuit, run.byEffort(MAX_AUTO_NODES), run)) {
    const build = (): Diagram => buildDiagram(circuit, run.options);
    const diagram = method === "auto" ? unlessLimited(build) : build();
    for (const name of method === "auto" ? DIAGRAM_METHODS : [method]) {
      if (diagram) attempts.push({ ...common, method: name, diagram });
    }
  }
  if (method === "auto") attempts.push({ ...common, method: "given", circuit });
  run.progress("decomposing");
  const { dontCares } = toNetwork(circuit), outcomes = yield attempts;
  const [best] = outcomes.flatMap((logic, k) => {
    if (!logic) return [];
    const network: Network = {
      kind: "network",
      ...portsOf(circuit),
      ...logic,
      ...(dontCares && { dontCares }),
    };
    return [run.result(network, { ...networkStats(network), method: attempts[k].method })];
  }).sort((a, b) => a.stats.factoredLiterals - b.stats.factoredLiterals || a.stats.levels - b.stats.levels);
  if (best) return best;
  const limit = run.timedOut ? "the time limit" : "its limit of work or size";
  throw new LimitError(`the ${method} method reached ${limit} on ${circuit.name}; try direct or auto`);
}

/** {@linkcode decompose} as attempts that may run side by side. */
export function decomposePortfolio(
  design: Design,
  options: DecomposeOptions = {},
): Portfolio<Attempt, Logic | undefined, Result<Network, DecomposeStats>> {
  return { rounds: decompositions(design, options), attempt: attemptDecomposition };
}

/**
 * Breaks a circuit into a network of small nodes, and passes its don't cares on. Every method but `auto` needs
 * the circuit's diagram, and throws a `LimitError` if that or its own search grows too large.
 */
export function decompose(design: Design, options: DecomposeOptions = {}): Result<Network, DecomposeStats> {
  checkArguments(options, design);
  return solve(decomposePortfolio(design, options));
}

/** {@linkcode decompose} as a stage. */
export class DecomposeStream extends Stage<Network, DecomposeStats> {
  /** Treats every design with the same options. */
  constructor(options: DecomposeOptions & StageOptions<Network, DecomposeStats> = {}) {
    super(searching({ name: "decompose", attempt: attemptDecomposition }, decompositions, options), options);
  }
}
