import { type Diagram, LimitError } from "@logos-stream/mbd-core";
import { type Budget, Manager, type Random } from "@logos-stream/mbd-core/unstable";
import { Compatibility } from "./compatibility.ts";
import { Guide } from "./guide.ts";
import { type Habits, Sweep } from "./sweep.ts";

/** The sweeps from nothing that may give the first solution. */
const FIRST_HABITS: readonly Habits[] = [
  { skipFirst: 1, joinAbove: 0, standAlone: 0 },
  { skipFirst: 0, joinAbove: 0, standAlone: 0 },
  { skipFirst: 0, joinAbove: 1, standAlone: 0 },
];
/** A manager is replaced once it holds this much garbage. */
const GARBAGE_NODES = 200_000;
/** A step that adds one node is taken about once in twenty times. */
const TEMPERATURE = 0.33;
/** The most nodes that one sweep dissolves. */
const MOST_DISSOLVED = 12;

/** The limits of {@linkcode regroup}. */
export interface RegroupOptions {
  budget: Budget;
  random: Random;
  maxNodes: number;
  /**
   * The search ends after this many sweeps without gain for each node of the diagram.
   *
   * @default {30}
   */
  patience?: number;
  onProgress?: (nodes: number) => void;
}

/** A specification and a solution, in a manager that never collects. */
class Workspace {
  readonly manager: Manager;
  /** The solution that the search stands on, and the smallest so far. */
  guide: Guide;
  best: Guide;
  readonly #wanted: number[];
  readonly #compatibility: Compatibility;
  readonly #random: Random;

  constructor(spec: Diagram, solution: Diagram, { budget, random, maxNodes }: RegroupOptions) {
    this.manager = new Manager(spec.order, { maxNodes, budget });
    this.#wanted = this.manager.load(spec);
    this.#compatibility = new Compatibility(this.manager);
    this.#random = random;
    this.best = this.guide = this.guideOf(this.manager.load(solution));
  }

  guideOf(roots: readonly number[]): Guide {
    return new Guide(this.manager, this.#compatibility, roots, this.#random);
  }

  /** Sweeps along `guide`, and takes the result unless it has over `slack` more nodes than the solution. */
  attempt(guide: Guide, habits: Habits, slack = 0): void {
    const roots = new Sweep(this.manager, this.#compatibility, guide, habits, this.#random).run(this.#wanted);
    if (roots.every((root, k) => root === this.guide.roots[k])) return;
    const result = this.guideOf(roots);
    if (result.nodes.length <= this.guide.nodes.length + slack) this.guide = result;
    if (result.nodes.length <= this.best.nodes.length) this.best = result;
  }
}

/**
 * A diagram that implements `spec` and is no larger than `start`, which is one without X. Each step drops a
 * few nodes of the solution and sweeps again, so that their users regroup around the others.
 */
export function regroup(spec: Diagram, start: Diagram, options: RegroupOptions): Diagram {
  const { budget, random, patience = 30 } = options;
  let space: Workspace | undefined;
  try {
    space = new Workspace(spec, start, options);
    const room = space.manager.size * 2 + GARBAGE_NODES;
    for (const habits of FIRST_HABITS) space.attempt(space.guideOf([]), habits);
    for (let idle = 0; idle < patience * space.best.nodes.length && budget.spend(); idle++) {
      if (space.manager.size > room) {
        space = new Workspace(spec, space.manager.toDiagram(space.best.roots, spec), options);
      }
      const size = space.best.nodes.length;
      space.guide.loosen(random.below(size >> 2), random.below(MOST_DISSOLVED));
      const habits = {
        skipFirst: random.fraction(),
        joinAbove: random.below(2),
        standAlone: random.fraction() ** 2,
      };
      space.attempt(space.guide, habits, -TEMPERATURE * Math.log(random.fraction()));
      if (space.best.nodes.length === size) continue;
      idle = 0;
      options.onProgress?.(space.best.nodes.length + 1);
    }
  } catch (error) {
    // Out of work or of nodes in the middle of a sweep: the last solution stands.
    if (!(error instanceof LimitError)) throw error;
  }
  return space ? space.manager.toDiagram(space.best.roots, spec) : start;
}
