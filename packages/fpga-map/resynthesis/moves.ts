import { Repacking } from "./repack.ts";
import { Resubstitution } from "./resubstitute.ts";
import type { Workbench } from "./workbench.ts";

/** In LUTs. It lets a move add a wire often and a LUT hardly ever; cooling gained nothing. */
const TEMPERATURE = 0.08;
/** The share of the moves that repack, which take a tenth of the time of the others. */
const REPACK_SHARE = 0.7;
/** The work of choosing a LUT and a move. */
const VISIT_WORK = 300;

/** Random moves on a workbench, and the count of their work. */
export class Moves {
  readonly #bench: Workbench;
  readonly #repacking: Repacking;
  readonly #resubstitution: Resubstitution;
  #taken = 0;

  constructor(bench: Workbench) {
    this.#bench = bench;
    this.#repacking = new Repacking(bench);
    this.#resubstitution = new Resubstitution(bench);
  }

  /** The LUTs in random order, over and over while there are any. */
  *visits(): Generator<number> {
    const { graph, random } = this.#bench;
    while (graph.gates.length > 0) {
      for (const node of random.shuffle(graph.gates.slice())) if (graph.references[node] > 0) yield node;
    }
  }

  /** How much the energy may rise in one move. Drawing it beforehand amounts to Metropolis' rule. */
  drawAllowance(): number {
    return -TEMPERATURE * Math.log(1 - this.#bench.random.fraction());
  }

  /** Tries one move on a LUT. With `lower`, only one that lowers its level counts. */
  attempt(node: number, allowance: number, lower = false): void {
    const { timing, random } = this.#bench;
    const maxLevel = !timing ? 0 : lower ? timing.levels[node] - 1 : timing.allowedLevel(node);
    if (random.fraction() < REPACK_SHARE) this.#repacking.attempt(node, allowance, maxLevel);
    else this.#resubstitution.attempt(node, allowance, maxLevel);
    timing?.update();
  }

  /** The work of one visit: all since the last call. */
  takeWork(): number {
    const work = this.#bench.work - this.#taken;
    this.#taken += work;
    return work + VISIT_WORK;
  }
}
