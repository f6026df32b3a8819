import {
  type Design,
  InputError,
  type Network,
  type Result,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import { checkArguments, searching, solve } from "@logos-stream/mbd-core/unstable";
import { basicLibrary } from "./basic_library.ts";
import { attemptClosure, type ClosureTask } from "./closure/attempt.ts";
import { timedRounds } from "./closure/schedule.ts";
import { attemptFixed, fixedRounds, type FixedTask } from "./fixed_delays.ts";
import type { CellMapOptions, CellMapStats } from "./options.ts";

/** One attempt of the portfolio. */
export type CellTask = FixedTask | ClosureTask;

/** Carries out one task. */
export function attemptCells(task: CellTask): unknown {
  return "job" in task ? attemptFixed(task) : attemptClosure(task);
}

/** The schedule of {@linkcode mapCells}, for a caller that runs the attempts itself. */
export function cellRounds(
  design: Design,
  options: CellMapOptions = {},
): Generator<CellTask[], Result<Network, CellMapStats>, unknown[]> {
  const { library = basicLibrary(), constraints } = options;
  const fixed = (["maxDelay", "arrivalTimes", "requiredTimes", "outputDelays", "boxPaths"] as const)
    .find((name) => options[name] !== undefined);
  if (constraints && fixed) throw new InputError(`give either constraints or ${fixed}, not both`);
  const isTimed = constraints || library.timing && !fixed;
  return isTimed ? timedRounds(design, { ...options, library }) : fixedRounds(design, options);
}

/**
 * Maps a circuit to the cells of a library, spending its don't cares (Jacobi, section 7.3; Trullemans, Zhang and Jacobi,
 * section 4). Every node of the result has a `cell`, except a constant that the library lacks. If the library has delay
 * tables, the netlist is sized and buffered under them, and its registers become the library's. If a limit on the time
 * cannot be met, the closest netlist comes back, with a negative `slack`.
 *
 * @throws {InputError} If the library cannot build every function.
 */
export function mapCells(design: Design, options: CellMapOptions = {}): Result<Network, CellMapStats> {
  checkArguments(options, design);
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
