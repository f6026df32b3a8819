import { not } from "@logos-stream/mbd-core";
import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import type { CubeList } from "./cubes/cube_list.ts";
import { type Problem, problemOfOutput } from "./cubes/problem.ts";
import { packCubes } from "./cubes/text.ts";
import { NO_CUBES } from "./diagram/isop.ts";
import { graphRows, intervalOf, isopGraphs } from "./diagram/isop_rows.ts";
import { minimizeCubes } from "./loop/loop.ts";
import { exchangeOutputs, type Source } from "./source.ts";

/** The work of the search, by effort. */
const WORK = { fast: 50e6, normal: 400e6, high: 4000e6 };
/** A complement with more than this many times the cubes of the whole cover, plus the slack, cannot win. */
const HOPELESS_FACTOR = 4, HOPELESS_SLACK = 200;

/** A problem with some outputs complemented, and a cover of it. */
export interface Phased {
  flipped: number[];
  problem: Problem;
  cover: CubeList;
}

/** A cover of the complement of each output for which that is small, and those outputs. */
function complements(source: Source, problem: Problem): { cubes: CubeList; outputs: number[] } {
  const { space, circuit } = source, all = circuit.outputs.map((_, output) => output);
  if (problem.off) return { cubes: problem.off, outputs: all };
  const { manager, roots } = source.functions, limit = HOPELESS_FACTOR * problem.on.length + HOPELESS_SLACK;
  const graphs = [...isopGraphs(manager, roots.map((root) => intervalOf(manager, not(root))), limit)];
  const rows = graphRows(graphs.map((graph) => graph ?? NO_CUBES), circuit.inputs.length, {
    maxCubes: Infinity,
  });
  return { cubes: packCubes(space, rows!), outputs: all.filter((output) => graphs[output]) };
}

/** Flips one output after another, and keeps each flip that makes the cover smaller. */
function descend(
  best: Phased,
  outputs: number[],
  flip: (from: Phased, output: number) => Phased,
  budget: Budget,
): Phased {
  for (let next = 0, failures = 0; failures < outputs.length && !budget.exhausted; next++, failures++) {
    const trial = flip(best, outputs[next % outputs.length]);
    if (trial.cover.isSmallerThan(best.cover)) [best, failures] = [trial, 0];
  }
  return best;
}

/**
 * The outputs whose complement gives a smaller cover. The search starts from three choices: no output, each
 * one that is smaller alone, and all. With `singleOutput` no cube is shared, so the second is the answer.
 */
export function choosePhases(source: Source, problem: Problem, singleOutput: boolean, run: Run): Phased {
  const { cubes: opposite, outputs } = complements(source, problem);
  const budget = run.budget(run.byEffort(WORK)), random = run.random();
  const problemFor = (flipped: number[]): Problem => ({
    on: exchangeOutputs(problem.on, opposite, flipped),
    off: problem.off && exchangeOutputs(problem.off, problem.on, flipped),
    dontCare: problem.dontCare,
  });
  const evaluate = (flipped: number[], start?: (on: CubeList) => CubeList): Phased => {
    const phased = problemFor(flipped), options = { patience: 1, random, start: start?.(phased.on) };
    return { flipped, problem: phased, cover: minimizeCubes(phased, budget, options) };
  };
  const alone = (flipped: number[], output: number): CubeList =>
    minimizeCubes(problemOfOutput(problemFor(flipped), output), budget, { patience: 1 });
  const flip = ({ flipped, cover }: Phased, output: number): Phased =>
    evaluate(
      flipped.includes(output) ? flipped.filter((other) => other !== output) : [...flipped, output],
      (on) => exchangeOutputs(cover, on, [output]),
    );

  const smallerAlone = outputs.filter((k) => !budget.exhausted && alone([k], k).isSmallerThan(alone([], k)));
  if (singleOutput) return evaluate(smallerAlone);
  const starts = [[], smallerAlone, outputs].map((flipped) => evaluate(flipped));
  return starts.sort((a, b) => a.cover.length - b.cover.length)
    .map((start) => descend(start, outputs, flip, budget))
    .reduce((best, other) => other.cover.isSmallerThan(best.cover) ? other : best);
}
