import { AigSolver, sweepAig } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Miter, Point } from "./miter.ts";

/** The first sweeps look only at nodes with several readers, which is where a mapped copy meets its original. */
const SHARED_ROUNDS = 2;

/**
 * Merges the nodes that the two sides have in common, which proves the outputs that become one. Every other
 * round passes over the hard pairs inside the specification, which would otherwise take all the work.
 */
export function sweepMiter(
  miter: Miter,
  budget: Budget,
  conflicts: number,
  random: Random,
  round = 0,
): undefined {
  const sharedOnly = round < SHARED_ROUNDS, conesFrom = round % 2 === 1 ? miter.firstImplNode : 0;
  const { aig, images } = sweepAig(miter.aig, { budget, conflicts, random, sharedOnly, conesFrom });
  miter.aig = aig;
  miter.firstImplNode = 1 + (images.subarray(0, miter.firstImplNode).reduce((a, b) => Math.max(a, b)) >> 1);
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
