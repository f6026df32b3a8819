import { AigSolver, sweepAig } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Miter, Point } from "./miter.ts";

/** Merges the nodes that the two sides have in common, which proves the outputs that become one. */
export function sweepMiter(
  miter: Miter,
  budget: Budget,
  conflicts: number,
  random: Random,
  sharedOnly = false,
): undefined {
  miter.aig = sweepAig(miter.aig, { budget, conflicts, random, sharedOnly }).aig;
}

/** Asks the solver about each open output, allowing each at most `conflicts`. */
export function solveOutputs(miter: Miter, budget: Budget, conflicts: number): Point | undefined {
  const { aig } = miter, solver = new AigSolver(aig);
  for (const output of miter.open) {
    if (budget.exhausted) break;
    const status = solver.solve([aig.outputs[output]], { budget, conflicts });
    if (status === "unsat") miter.close([output]);
    if (status !== "sat") continue;
    const point = new Array<boolean>(aig.inputCount).fill(false);
    for (const input of solver.support) point[input] = solver.value(aig.input(input));
    return point;
  }
}
