import type { Candidate } from "../recipe.ts";
import type { Start } from "../starts/starting_aig.ts";

/** The latest result of a line of attempts that began at one start. */
export interface Lineage {
  start: Start;
  best: Candidate;
  /** The attempts that it has had since its last gain. */
  idle: number;
}

/** Each attempt without a gain counts as this share of a lineage's gates, so that others get their turn. */
const IDLE_PENALTY = 0.015;
/** The most lineages that are kept. */
const MAX_LINEAGES = 16;

/** Good and different results. They differ in that none descends from another. */
export class Population {
  /** The smallest so far. */
  best: Candidate;
  #lineages: Lineage[];

  constructor(given: Candidate) {
    this.best = given;
    this.#lineages = [{ start: "given", best: given, idle: 0 }];
  }

  /** Begins a lineage. */
  add(start: Start, found: Candidate): void {
    this.#lineages.push({ start, best: found, idle: 0 });
    this.#lineages = this.#lineages.sort((a, b) => a.best.cost - b.best.cost).slice(0, MAX_LINEAGES);
    if (found.cost < this.best.cost) this.best = found;
  }

  /** Takes the outcome of an attempt on a lineage. An equal one is kept, so that the search drifts on. */
  update(lineage: Lineage, found: Candidate): void {
    lineage.idle = found.cost < lineage.best.cost ? 0 : lineage.idle + 1;
    if (found.cost <= lineage.best.cost) lineage.best = found;
    if (found.cost < this.best.cost) this.best = found;
  }

  /** `count` lineages to go on from, all within `margin` times the best. If they are too few, some repeat. */
  choose(count: number, margin: number): Lineage[] {
    const promise = ({ best, idle }: Lineage): number => best.cost * (1 + IDLE_PENALTY * idle);
    const ranked = this.#lineages.filter(({ best }) => best.cost <= margin * this.best.cost)
      .sort((a, b) => promise(a) - promise(b));
    return Array.from({ length: count }, (_, k) => ranked[k % ranked.length]);
  }
}
