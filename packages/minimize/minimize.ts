import {
  type Cover,
  type Cube,
  type Design,
  InputError,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, expectCircuit, portsOf, Run } from "@logos-stream/mbd-core/unstable";
import { type CoverStats, coverStats } from "./cover_stats.ts";
import { tooManyCubes } from "./diagram/isop.ts";
import { fromDiagram, searchCubes } from "./methods.ts";
import { Source } from "./source.ts";
import { maxCubesOf } from "./to_cover.ts";

/** Options for {@linkcode minimize}. */
export interface MinimizeOptions extends RunOptions {
  /**
   * `auto` finds the minimum where that is cheap and searches for a small cover elsewhere. `exact` works much
   * longer for a proof. `isop` (Minato, 1993) and `bottom-up` (Jacobi, 1993) read a cover off the diagram.
   *
   * @default {"auto"}
   */
  method?: "auto" | "isop" | "bottom-up" | "exact";
  /**
   * `best` covers the complement of an output where that gives fewer cubes, and marks it as inverted.
   *
   * @default {"keep"}
   */
  phase?: "keep" | "best";
  /**
   * Covers the complement of every output and marks each as inverted, which is a product of sums.
   *
   * @default {false}
   */
  productOfSums?: boolean;
  /**
   * Minimizes each output alone, so that no cube feeds two.
   *
   * @default {false}
   */
  singleOutput?: boolean;
  /**
   * Adds rows for the don't cares after the minimized ones, for a later stage to use.
   *
   * @default {false}
   */
  keepDontCares?: boolean;
  /**
   * A result with more cubes is refused with a `LimitError`.
   *
   * @default {10000000}
   */
  maxCubes?: number;
}

/** What is known about a minimized cover. */
export interface CoverGuarantees {
  /** True if it is proven that no cover has fewer cubes, under the same phases and sharing of cubes. */
  minimum: boolean;
  /** True if no cube or literal can go. It is false only if the time or the work ran out first. */
  primeAndIrredundant: boolean;
}

/** Figures about a minimized cover. */
export interface MinimizeStats extends CoverStats, CoverGuarantees {}

/** A minimized cover whose rows need not fit in memory. Its `design` has none of its own. */
export interface LazyCover extends Result<Cover, CoverGuarantees & { cubes: number }> {
  /** The rows, which may be read more than once. */
  rows: Iterable<Cube>;
}

/**
 * {@linkcode minimize}, with the rows apart from the design. Those of an ISOP are made as they are read; they
 * are counted first, so a cover beyond `maxCubes` is refused before any is written.
 */
export function minimizeLazily(design: Design, options: MinimizeOptions = {}): LazyCover {
  checkArguments(options, design);
  const { method = "auto", phase = "keep", productOfSums = false, singleOutput = false } = options;
  checkChoice("method", method, ["auto", "isop", "bottom-up", "exact"]);
  checkChoice("phase", phase, ["keep", "best"]);
  if (productOfSums && phase === "best") {
    throw new InputError("the best phases and a product of sums exclude each other");
  }
  const run = new Run(options), circuit = expectCircuit(design), maxCubes = maxCubesOf(options);
  const source = new Source(
    circuit,
    run,
    maxCubes,
    productOfSums ? circuit.outputs.map(() => true) : undefined,
  );
  const request = { run, exact: method === "exact", bestPhase: phase === "best", singleOutput };
  const { rows, inverted, proven, prime } = method === "auto" || method === "exact"
    ? searchCubes(source, request)
    : fromDiagram(source, method, request);
  if (rows.length > maxCubes) throw tooManyCubes(maxCubes);

  const dontCares = options.keepDontCares ? source.dontCareRows() : [];
  const cover: Cover = { kind: "cover", ...portsOf(circuit), cubes: [], rest: "off" };
  if (inverted.includes(true)) cover.inverted = [...inverted];
  if (circuit.kind === "cover" && circuit.multipleValued) cover.multipleValued = circuit.multipleValued;
  return {
    ...run.result(cover, { cubes: rows.length, minimum: proven, primeAndIrredundant: prime }),
    rows: {
      *[Symbol.iterator](): Generator<Cube> {
        yield* rows;
        yield* dontCares;
      },
    },
  };
}

/**
 * A small two-level cover of a circuit: fewest cubes first, then fewest literals. Don't cares are spent.
 *
 * @example
 * ```ts
 * import { minimize } from "@logos-stream/minimize";
 *
 * const { design } = minimize({
 *   kind: "cover",
 *   name: "top",
 *   inputs: ["a", "b"],
 *   outputs: ["y"],
 *   latches: [],
 *   cubes: [{ inputs: "10", outputs: "1" }, { inputs: "11", outputs: "-" }],
 *   rest: "off",
 * });
 * console.log(design.cubes); // [{ inputs: "1-", outputs: "1" }]
 * ```
 */
export function minimize(design: Design, options: MinimizeOptions = {}): Result<Cover, MinimizeStats> {
  const { design: header, rows, stats, timedOut } = minimizeLazily(design, options);
  const cover = { ...header, cubes: [...rows] };
  return { design: cover, stats: { ...stats, ...coverStats(cover) }, timedOut };
}

/** {@linkcode minimize} as a stage of a stream of designs. */
export class MinimizeStream extends Stage<Cover, MinimizeStats> {
  /** Minimizes every design with the same options. */
  constructor(options: MinimizeOptions & StageOptions<Cover, MinimizeStats> = {}) {
    super((design) => minimize(design, options), options);
  }
}
