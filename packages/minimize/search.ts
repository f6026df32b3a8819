import type { Effort } from "@logos-stream/mbd-core";
import type { Budget, Random, Run } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "./cubes/cube_list.ts";
import type { Problem } from "./cubes/problem.ts";
import { findEssentials } from "./exact/essentials.ts";
import { allPrimes } from "./exact/primes.ts";
import { hasWitnesses } from "./exact/witnesses.ts";
import { improve, primeCover } from "./loop/loop.ts";
import { selectCubes, type Selection } from "./loop/select.ts";
import { makeSparse } from "./loop/sparse.ts";

/** What a search may spend on each of its steps, in millions of units of work. */
interface Plan {
  /** Finding all primes, and building their table. */
  primes: number;
  table: number;
  /** Solving the table. */
  solver: number;
  /** The loop, and how many of its rounds in a row may fail. */
  loop: number;
  patience: number;
  /** Proving a cover minimum without its primes. */
  witnesses: number;
  /** The most primes that are worth a table. */
  maxPrimes: number;
}

const PLANS: Record<Effort | "exact", Plan> = {
  fast: { primes: 2, table: 10, solver: 3, loop: 30, patience: 3, witnesses: 0, maxPrimes: 5000 },
  normal: { primes: 70, table: 150, solver: 150, loop: 150, patience: 20, witnesses: 10, maxPrimes: 15e4 },
  high: { primes: 240, table: 1500, solver: 3000, loop: 1500, patience: 80, witnesses: 100, maxPrimes: 1e6 },
  exact: { primes: 240, table: 1500, solver: 4000, loop: 150, patience: 20, witnesses: 100, maxPrimes: 1e6 },
};
/** With so few primes, found with so little work, the table is the quickest way. */
const FEW_PRIMES = 30_000, FEW_PRIMES_WORK = 4;
/** Each step that makes the cover prime and irredundant may take this much, whatever the effort. */
const GUARANTEE_WORK = 2000;
/** At high effort the exact method searches this many times longer for its proof. */
const LONG_PROOF = 10;

/** The result of a search. */
export interface Found {
  cubes: CubeList;
  /** Whether no cover has fewer cubes. */
  proven: boolean;
  /** Whether the work sufficed to make the cubes prime and irredundant. */
  prime: boolean;
}

/** The search for a smallest cover: exact where that is affordable, and heuristic from there on. */
export class CoverSearch {
  readonly #run: Run;
  readonly #plan: Plan;
  readonly #share: number;
  readonly #random: Random;

  /** `share` is the part of the run's work that each problem gets, if it has several. */
  constructor(run: Run, exact: boolean, share = 1) {
    const plan = PLANS[exact ? "exact" : run.effort];
    this.#run = run;
    this.#plan = exact && run.effort === "high" ? { ...plan, solver: LONG_PROOF * plan.solver } : plan;
    this.#share = share;
    this.#random = run.random();
  }

  /** The smallest cover that the plan finds. It has no more cubes than `start`, which is any cover. */
  solve(problem: Problem, start: CubeList): Found {
    const first = this.#budget(GUARANTEE_WORK), cover = primeCover(problem, start, first, this.#random);
    if (first.exhausted) return { cubes: cover, proven: false, prime: false };
    const { essential, rest } = findEssentials(problem, cover, this.#budget(this.#plan.loop));
    const remainder = { ...problem, dontCare: CubeList.concat(essential, problem.dontCare) };
    const { cubes, proven } = this.#coverRemainder(remainder, rest, (count) => {
      this.#run.progress("covering", essential.length + count, "cubes");
    });
    const last = this.#budget(GUARANTEE_WORK);
    const sparse = makeSparse(problem, CubeList.concat(essential, cubes), last, this.#random);
    return { cubes: sparse, proven, prime: !last.exhausted };
  }

  #coverRemainder(problem: Problem, cover: CubeList, onProgress: (cubes: number) => void): Selection {
    if (cover.length === 0) return { cubes: cover, proven: true };
    onProgress(cover.length);
    const plan = this.#plan;
    const loop = (patience: number, work: number): CubeList =>
      improve(problem, cover, patience, this.#budget(work), this.#random);
    const witnessed = (): boolean => hasWitnesses(problem, cover, this.#budget(plan.witnesses), this.#random);
    if (plan === PLANS.fast) {
      const primes = allPrimes(problem, cover, plan.maxPrimes, this.#budget(plan.primes));
      const selection = primes && this.#select(problem, cover, primes, onProgress);
      if (selection && selection.cubes.length <= cover.length) return selection;
      return { cubes: loop(plan.patience, plan.loop), proven: false };
    }

    let primes = allPrimes(problem, cover, FEW_PRIMES, this.#budget(FEW_PRIMES_WORK));
    if (!primes) {
      cover = loop(PLANS.fast.patience, PLANS.fast.loop);
      if (witnessed()) return { cubes: cover, proven: true };
      primes = allPrimes(problem, cover, plan.maxPrimes, this.#budget(plan.primes));
    }
    const selection = primes && this.#select(problem, cover, primes, onProgress);
    if (selection?.proven) return selection;
    if (selection?.cubes.isSmallerThan(cover)) cover = selection.cubes;
    // After a search among all primes, only the first rounds of the loop have a chance.
    const before = cover.length, { patience, loop: work } = selection ? PLANS.fast : plan;
    cover = loop(patience, work);
    return { cubes: cover, proven: !selection && cover.length < before && witnessed() };
  }

  #select(
    problem: Problem,
    cover: CubeList,
    primes: CubeList,
    onProgress: (cubes: number) => void,
  ): Selection | undefined {
    const plan = this.#plan;
    return selectCubes(problem, cover, primes, {
      budget: this.#run.budget(Infinity),
      random: this.#random,
      tableWork: this.#work(plan.table),
      solverWork: this.#work(plan.solver),
      onProgress,
    });
  }

  #work(millions: number): number {
    return millions * 1e6 * this.#share;
  }

  #budget(millions: number): Budget {
    return this.#run.budget(this.#work(millions));
  }
}
