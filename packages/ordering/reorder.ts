import { type Design, type Diagram, InputError, type Result, type RunOptions } from "@logos-stream/mbd-core";
import { Stage, type StageOptions } from "@logos-stream/mbd-core";
import {
  checkArguments,
  checkChoice,
  diagramSize,
  expectCircuit,
  Run,
  searching,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { orderAutomatically, proved, sifted } from "./auto.ts";
import { swapAll, swapDown } from "./greedy.ts";
import { attemptOrdering, type Rounds } from "./race.ts";
import { type Candidate, Search, smallest } from "./search.ts";
import { type Cost, sizeOf } from "./size.ts";
import { Starts } from "./starts.ts";
import { evolve } from "./stochastic.ts";

/** Bounds the methods that work by adjacent swaps. */
export const SWAP_WORK = { fast: 2e7, normal: 2e8, high: 2e9 };
/** The work after which the exact method settles for the best order found. */
const EXACT_WORK = { fast: 2e7, normal: 3e8, high: 3e9 };

/** A way to look for a variable order. */
export type ReorderMethod = "auto" | "none" | "swap-all" | "swap-down" | "sift" | "stochastic" | "exact";

/** Options for {@linkcode reorder}. */
export interface ReorderOptions extends RunOptions {
  /**
   * How to search. `none` keeps the declared order, or `order`, and never sifts.
   *
   * @default {"auto", or "none" if `order` is given}
   */
  method?: ReorderMethod;
  /**
   * What to minimize.
   *
   * @default {"nodes"}
   */
  cost?: Cost;
  /** Input names to start with, top level first. Inputs that are left out follow in their declared order. */
  order?: readonly string[];
}

/** What {@linkcode reorder} reports. Every count includes the terminals. */
export interface ReorderStats {
  /** The result's nodes, with complement edges. */
  nodes: number;
  /** The result's nodes, without complement edges. */
  plainNodes: number;
  /** The cost of the diagram that was given, or else of the one built before the search. */
  initialCost: number;
  /** True if it is proven that no order has a lower cost. */
  proven: boolean;
}

const METHODS: ReorderMethod[] = ["auto", "none", "swap-all", "swap-down", "sift", "stochastic", "exact"];

function* improve(
  method: ReorderMethod,
  search: Search,
  first: Candidate[],
  starts: Starts,
): Rounds<Candidate> {
  const { run } = search;
  const bySwaps = (step: string, swaps: Parameters<Search["improve"]>[3]): Candidate =>
    search.improve(smallest(first), step, run.budget(run.byEffort(SWAP_WORK)), swaps);
  switch (method) {
    case "auto":
      return yield* orderAutomatically(search, starts, first);
    case "none":
      return first[0];
    case "swap-all":
      return bySwaps("swapping", swapAll);
    case "swap-down":
      return bySwaps("swapping", swapDown);
    case "sift":
      return smallest(first.map((start) => sifted(search, start)));
    case "stochastic":
      return bySwaps("evolving", (space) => evolve(space, run.random()));
    case "exact": {
      const bound = yield* orderAutomatically(search, starts, first);
      return bound.proven ? bound : proved(search, bound, run.byEffort(EXACT_WORK));
    }
  }
}

/** The positions of the inputs `names`, followed by the rest of `declared`. */
function resolveOrder(design: Design, names: readonly string[], declared: number[]): number[] {
  const positions = new Map(design.inputs.map((name, input) => [name, input])), order = new Set<number>();
  for (const name of names) {
    const input = positions.get(name);
    if (input === undefined) {
      const some = design.inputs.slice(0, 8).join(", ") + (design.inputs.length > 8 ? ", ..." : "");
      throw new InputError(`the order names "${name}", but the inputs of ${design.name} are ${some}`);
    }
    if (order.has(input)) throw new InputError(`the order names "${name}" twice`);
    order.add(input);
  }
  for (const input of declared) order.add(input);
  return [...order];
}

/** {@linkcode reorder} as rounds of attempts, which a caller may spread over workers. */
export function* reorderRounds(
  design: Design,
  options: ReorderOptions,
): Rounds<Result<Diagram, ReorderStats>> {
  const { order, method = order ? "none" : "auto", cost = "nodes" } = options;
  checkChoice("method", method, METHODS);
  checkChoice("cost", cost, ["nodes", "plain"]);
  const run = new Run(options),
    search = new Search(run, cost),
    starts = new Starts(expectCircuit(design), run);
  const diagrams = order || method === "none"
    ? [starts.imposed(resolveOrder(design, order ?? [], starts.declaredOrder))]
    : starts.first();
  const first = diagrams.map((diagram) => search.candidate(diagram));
  const { diagram, proven } = yield* improve(method, search, first, starts);
  return run.result(diagram, {
    ...diagramSize(diagram),
    initialCost: design.kind === "diagram" ? sizeOf(design, cost) : first[first.length - 1].size,
    proven,
  });
}

/**
 * Builds a design's diagram, don't cares included, and looks for a variable order that makes it small. Unless
 * an order is imposed, a diagram never comes back larger than it was. Throws a `LimitError` if no diagram can
 * be built.
 */
export function reorder(design: Design, options: ReorderOptions = {}): Result<Diagram, ReorderStats> {
  checkArguments(options, design);
  return solve({ rounds: reorderRounds(design, options), attempt: attemptOrdering });
}

/** A design as a diagram: itself if it is one, and otherwise built and sifted. */
export function buildDiagram(design: Design, options: RunOptions = {}): Diagram {
  checkArguments(options, design);
  return design.kind === "diagram" ? design : reorder(design, { ...options, method: "sift" }).design;
}

/** {@linkcode reorder} as a stage. */
export class ReorderStream extends Stage<Diagram, ReorderStats> {
  /** Treats every design with the same options. */
  constructor(options: ReorderOptions & StageOptions<Diagram, ReorderStats> = {}) {
    super(searching({ name: "reorder", attempt: attemptOrdering }, reorderRounds, options), options);
  }
}
