import { LimitError } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import type { CubeList } from "./cubes/cube_list.ts";
import { type Problem, problemOfOutput } from "./cubes/problem.ts";
import { packCubes, unpackCubes } from "./cubes/text.ts";
import { bottomUpRows } from "./diagram/bottom_up.ts";
import type { Rows } from "./diagram/isop_rows.ts";
import { minimizeCubes } from "./loop/loop.ts";
import { choosePhases } from "./phases.ts";
import { CoverSearch } from "./search.ts";
import type { Source } from "./source.ts";

/** The loop takes quadratic time, so a given cover longer than this is first tried as a diagram. */
const LONG_COVER = 5000;
/** The nodes that this trial may take. */
const TRIAL_NODES = 500_000;
/** An ISOP longer than this is the result: it is prime and irredundant, and the loop would not get through. */
const MAX_LOOP_CUBES = 40_000;
/** The work for making the cubes from a diagram prime in their multiple-valued inputs. */
const WIDENING_WORK = 2e9;

/** What a method is asked for. */
export interface Request {
  run: Run;
  exact: boolean;
  bestPhase: boolean;
  singleOutput: boolean;
}

/** What a method makes of a source. */
export interface Answer {
  rows: Rows;
  /** Per output, whether the rows cover its complement. */
  inverted: readonly boolean[];
  proven: boolean;
  prime: boolean;
}

function isop(source: Source, singleOutput = false): Rows {
  return source.functions.cover({ maxCubes: source.maxCubes, singleOutput });
}

/** The ISOP in place of a long cover, if its diagram is within reach and it has no more cubes. */
function shorterIsop(source: Source, cubes: number, run: Run): Rows | undefined {
  if (cubes <= LONG_COVER) return undefined;
  try {
    return source.limitedTo(Math.min(TRIAL_NODES, run.maxNodes)).functions.cover({ maxCubes: cubes });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function flip(inverted: readonly boolean[], outputs: readonly number[]): boolean[] {
  const flipped = new Set(outputs);
  return inverted.map((value, output) => value !== flipped.has(output));
}

/** Calls `solve` on the whole problem, or on each output alone. */
function solveParts<T>(
  problem: Problem,
  start: CubeList,
  singleOutput: boolean,
  solve: (problem: Problem, start: CubeList) => T,
): T[] {
  if (!singleOutput) return [solve(problem, start)];
  return Array.from({ length: start.space.outputs }, (_, output) => {
    return solve(problemOfOutput(problem, output), start.within(start.space.outputCube([output])));
  });
}

/** The methods `auto` and `exact`, which work on cubes. */
export function searchCubes(source: Source, request: Request): Answer {
  const { run, exact, bestPhase, singleOutput } = request, listed = source.listedProblem();
  const shorter = listed ? shorterIsop(source, listed.on.length, run) : isop(source);
  if (shorter && shorter.length > MAX_LOOP_CUBES) return fromDiagram(source, "isop", request);
  let start = shorter ? packCubes(source.space, shorter) : listed!.on, { inverted } = source;
  let problem = listed ?? source.problemAround(start);
  if (bestPhase) {
    const phased = choosePhases(source, problem.off ? problem : { ...problem, on: start }, singleOutput, run);
    [problem, start, inverted] = [phased.problem, phased.cover, flip(inverted, phased.flipped)];
  }
  const search = new CoverSearch(run, exact, singleOutput ? 1 / Math.sqrt(source.space.outputs) : 1);
  const parts = solveParts(problem, start, singleOutput, (part, cover) => search.solve(part, cover));
  const rows = parts.flatMap(({ cubes }) => unpackCubes(cubes));
  return {
    rows,
    inverted,
    proven: parts.every(({ proven }) => proven),
    prime: parts.every(({ prime }) => prime),
  };
}

/** The methods `isop` and `bottom-up`, which work on the diagram. */
export function fromDiagram(source: Source, method: "isop" | "bottom-up", request: Request): Answer {
  const { run, bestPhase, singleOutput } = request;
  if (bestPhase) {
    source = source.inPhases(flip(source.inverted, source.functions.smallerInverted(source.maxCubes)));
  }
  // The ISOP is counted without being listed, which spares the other method a hopeless attempt.
  let rows = isop(source, singleOutput), prime = true;
  if (method === "bottom-up") {
    rows = bottomUpRows(source.functions.manager, source.functions.roots, singleOutput);
  }
  if (source.space.sizes.length > 1) {
    const start = packCubes(source.space, rows), budget = run.budget(WIDENING_WORK);
    const widen = (problem: Problem, start: CubeList): CubeList =>
      minimizeCubes(problem, budget, { patience: 0, start });
    rows = solveParts(source.listedProblem() ?? source.problemAround(start), start, singleOutput, widen)
      .flatMap((cubes) => unpackCubes(cubes));
    prime = !budget.exhausted;
  }
  return { rows, inverted: source.inverted, proven: false, prime };
}
