import type { Diagram } from "@logos-stream/mbd-core";
import type { Budget, Run } from "@logos-stream/mbd-core/unstable";
import { type Cost, sizeOf } from "./size.ts";
import { Workspace } from "./workspace.ts";

/** A diagram with its cost. */
export interface Candidate {
  diagram: Diagram;
  size: number;
  /** True if it is proven that no order does better. */
  proven: boolean;
}

/** The smallest of some candidates; the first among equals. */
export function smallest(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, candidate) => candidate.size < best.size ? candidate : best);
}

/** One candidate of each size, smallest first. Equal sizes nearly always mean one order, give or take ties. */
export function distinct(field: Candidate[]): Candidate[] {
  return field.toSorted((a, b) => a.size - b.size).filter(({ size }, k, all) => size !== all[k - 1]?.size);
}

/** What all methods of one run share. */
export class Search {
  readonly run: Run;
  readonly cost: Cost;
  #best = Infinity;

  constructor(run: Run, cost: Cost) {
    this.run = run;
    this.cost = cost;
  }

  /** Measures a diagram. */
  candidate(diagram: Diagram): Candidate {
    const size = sizeOf(diagram, this.cost);
    this.#best = Math.min(this.#best, size);
    return { diagram, size, proven: false };
  }

  /** Tells the caller of the run about the best size so far. */
  report(step: string, size = this.#best): void {
    this.run.progress(step, Math.min(size, this.#best), "nodes");
  }

  /** Lays out a candidate for a method that `budget` pays for. */
  open(candidate: Candidate, budget: Budget): Workspace {
    return new Workspace(candidate.diagram, this.cost, budget, this.run.maxNodes);
  }

  /** The result of a method that leaves its workspace in the best order that it found. */
  improve(candidate: Candidate, step: string, budget: Budget, method: (space: Workspace) => void): Candidate {
    if (budget.exhausted) return candidate;
    const space = this.open(candidate, budget), before = space.size;
    space.onProgress = () => this.report(step, candidate.size - before + space.size);
    space.onProgress();
    method(space);
    return space.size < before ? this.candidate(space.toDiagram()) : candidate;
  }
}
