import { type Design, type Diagram, InputError, type Result, type RunOptions } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { buildDiagram, SWAP_WORK } from "./reorder.ts";
import { evolve } from "./stochastic.ts";
import { Workspace } from "./workspace.ts";

/** What {@linkcode reorderBy} reports. */
export interface ReorderByStats {
  /** The cost of the result. */
  cost: number;
  /** The cost of the diagram that was given, or else of the one built before the search. */
  initialCost: number;
}

/** The work of handing a diagram to the caller, per node and besides. */
const NODE_WORK = 20;
const CALL_WORK = 500;

/**
 * Looks for the variable order under which `cost` is least, by stochastic evolution (Jacobi, 1993, section 4.3). The
 * result never costs more than the diagram that it starts from.
 *
 * @param cost Rates the design's diagram under one order, and is called after every swap. It must depend on the diagram
 * alone, and be scaled so that 1 is a small difference, as with a count of nodes.
 */
export function reorderBy(
  design: Design,
  cost: (diagram: Diagram) => number,
  options: RunOptions = {},
): Result<Diagram, ReorderByStats> {
  if (typeof cost !== "function") throw new InputError("the cost must be a function of a diagram");
  const run = new Run(options);
  const rate = (diagram: Diagram): number => {
    const value = cost(diagram);
    if (!Number.isFinite(value)) {
      throw new InputError(`the cost of a diagram must be a finite number, not ${value}`);
    }
    return value;
  };
  const start = buildDiagram(design, run.options);
  const initialCost = rate(start);
  const space = new Workspace(start, "nodes", run.budget(run.byEffort(SWAP_WORK)), run.maxNodes);
  space.onProgress = () => run.progress("evolving");
  evolve(space, run.random(), () => {
    space.budget.spend(CALL_WORK + NODE_WORK * space.size);
    return rate(space.toDiagram());
  });
  const found = space.toDiagram();
  const least = rate(found);
  return run.result(least < initialCost ? found : start, { cost: Math.min(least, initialCost), initialCost });
}
