import {
  type Design,
  type Library,
  type Network,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import {
  checkChoice,
  expectCircuit,
  portsOf,
  Run,
  searching,
  share,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { startsFor } from "@logos-stream/optimize/unstable";
import { attemptCells, type CellTask, compareMappings, type Mapping } from "./attempt.ts";
import { basicLibrary } from "./basic_library.ts";
import { matcherFor } from "./matching/matcher.ts";

/** Options for {@linkcode mapCells}. */
export interface CellMapOptions extends RunOptions {
  /**
   * The cells to use.
   *
   * @default {basicLibrary()}
   */
  library?: Library;
  /**
   * What to minimize first. The other comes second.
   *
   * @default {"area"}
   */
  goal?: "area" | "delay";
  /**
   * Fixes the design's don't cares at the values that it gives them, and matches cells only exactly.
   *
   * @default {false}
   */
  ignoreDontCares?: boolean;
}

/** Figures about a netlist of cells, in the library's own units. */
export interface CellMapStats {
  /** The cells' areas, summed. */
  area: number;
  /** The slowest path, by the pins' delays. */
  delay: number;
  /** How many instances there are of each cell, by name. */
  cells: Record<string, number>;
}

/** Rounds of improvement, each of two attempts, and the cycles in one attempt. */
const ROUNDS = { fast: 0, normal: 2, high: 12 }, CYCLES = { fast: 0, normal: 2, high: 4 };

/** A netlist of more cells than this gets one cycle a round, since covering it is then most of the work. */
const LARGE_NETLIST = 3000;

/** With cells of more inputs than this, matching is most of the work, and there are half as many rounds. */
const WIDE_CELL = 6;

/** The runner-up among the starts gets an attempt of its own if it is within this factor of the best. */
const RIVAL_FACTOR = 1.15;

/** The schedule of {@linkcode mapCells}, for a caller that runs the attempts itself. */
export function* cellRounds(
  design: Design,
  options: CellMapOptions = {},
): Generator<CellTask[], Result<Network, CellMapStats>, (Mapping | undefined)[]> {
  const { library = basicLibrary(), goal = "area", ignoreDontCares = false } = options;
  const circuit = expectCircuit(design), run = new Run(options);
  checkChoice("goal", goal, ["area", "delay"]);
  const rounds = run.byEffort(ROUNDS) / (matcherFor(library, goal).widest > WIDE_CELL ? 2 : 1);
  const common = {
    circuit: share(circuit),
    library: share(library),
    goal,
    ignoreDontCares,
    options: run.options,
  };
  const ranked = (found: (Mapping | undefined)[]): Mapping[] =>
    found.filter((mapping) => mapping !== undefined).sort((a, b) => compareMappings(goal, a, b));

  run.progress("mapping");
  let [best, rival] = ranked(
    yield startsFor(circuit).map((from) => ({ ...common, from, cycles: 0, stream: 0 })),
  );
  for (let round = 0; round < rounds && !run.timedOut; round++) {
    run.progress("improving", Number(best[goal].toFixed(2)), goal);
    const cycles = best.logic.nodes.length > LARGE_NETLIST ? 1 : run.byEffort(CYCLES);
    const sources = [best, round === 0 && rival?.[goal] <= RIVAL_FACTOR * best[goal] ? rival : best];
    [best] = ranked(yield sources.map((from, k) => ({ ...common, from, cycles, stream: 1 + 2 * round + k })));
  }

  const { logic, ...stats } = best;
  return run.result({ kind: "network", ...portsOf(circuit), ...logic }, stats);
}

/**
 * Maps a circuit to the cells of a library, spending its don't cares (Jacobi, section 7.3; Trullemans and Zhang,
 * section 4). Every node of the result has a `cell`, except a constant that the library lacks.
 *
 * @throws {InputError} If the library cannot build every function.
 */
export function mapCells(design: Design, options: CellMapOptions = {}): Result<Network, CellMapStats> {
  return solve({ rounds: cellRounds(design, options), attempt: attemptCells });
}

/** Maps each design of a stream with {@linkcode mapCells}. */
export class CellMapStream extends Stage<Network, CellMapStats> {
  /** The options hold for every design. */
  constructor(options: CellMapOptions & StageOptions<Network, CellMapStats> = {}) {
    const library = options.library ?? basicLibrary();
    super(
      searching({ name: "map_cells", attempt: attemptCells }, cellRounds, { ...options, library }),
      options,
    );
  }
}
