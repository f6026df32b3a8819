import type { Circuit, Effort } from "@logos-stream/mbd-core";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import { gateCount, levelsOf, type Netlist, TIME_EPSILON } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import { type Boxes, boxesOf, type BoxPath } from "./boxes.ts";
import { Objective, type Rating, type TimingOptions } from "./objective.ts";
import { type Plan, planImprovement } from "./plans.ts";
import type { Start } from "./starts.ts";
import type { Recipe, Step } from "./steps.ts";
import type { Job, MappingRounds } from "./tasks.ts";

/** Options for `searchMapping`. */
export interface MappingOptions<Technology> extends TimingOptions {
  readonly target: Target;
  /** What a worker makes the same target from. */
  readonly technology: Technology;
  /** What progress reports call the unit of area. */
  readonly unit: string;
  readonly boxPaths?: readonly BoxPath[];
}

/** The tasks for a netlist of no more gates come one at a time, since they end before a worker would have warmed up. */
const MAX_BRIEF_GATES = 700;
/** The netlists that the pool keeps. */
const POOL_SIZE = 2;

/** The best netlists so far for one circuit, and the rounds of tasks that add to them. */
export class Search<Technology> {
  readonly circuit: Circuit;
  readonly options: MappingOptions<Technology>;
  readonly target: Target;
  readonly boxes: Boxes;
  readonly objective: Objective;
  readonly run: Run;
  readonly random: Random;
  /** The effort under way, which rises to that of the run. */
  effort: Effort = "fast";
  dontCares: Netlist | undefined;
  /** The best first. */
  pool: Rating[] = [];
  /** A netlist that has been restructured but never annealed. Its paths are less entangled, and easier to shorten. */
  unannealed: Netlist | undefined;
  /** Under the area goal, the area of the best netlist on time of a lower effort, which no result may exceed. */
  #ceiling = Infinity;
  #round = 0;
  #streams = 0;

  constructor(circuit: Circuit, options: MappingOptions<Technology>, run: Run) {
    this.boxes = boxesOf(circuit, options.boxPaths);
    this.circuit = circuit;
    this.options = options;
    this.target = options.target;
    this.objective = new Objective(circuit, this.boxes.positions, options.target, options);
    this.run = run;
    this.random = run.random();
  }

  get best(): Rating {
    return this.pool[0];
  }

  /** Whether the tasks of a round are handed out together. */
  get isSideBySide(): boolean {
    return this.effort === "high" || gateCount(this.best.netlist) > MAX_BRIEF_GATES;
  }

  /** Begins an effort, unless the time is up or every gate reads only inputs, which leaves next to nothing to gain. */
  begins(effort: Effort): boolean {
    this.effort = effort;
    this.lowerCeiling(this.best);
    return !this.run.timedOut && levelsOf(this.best.netlist) > 1;
  }

  /** Under the area goal, lets no result be larger than a netlist that is on time. */
  lowerCeiling({ area, slack }: Rating): void {
    if (this.objective.goal === "area" && slack >= 0) this.#ceiling = Math.min(this.#ceiling, area);
  }

  /** Lets netlists compete with the pool. */
  admit(...netlists: Netlist[]): void {
    const isOver = ({ area }: Rating): number => +(area > this.#ceiling + TIME_EPSILON);
    this.pool.push(...netlists.map((netlist) => this.objective.rate(netlist)));
    this.pool.sort((a, b) => isOver(a) - isOver(b) || this.objective.compare(a, b));
    this.pool.length = Math.min(this.pool.length, POOL_SIZE);
    const more = { round: this.#round + 1, levels: levelsOf(this.best.netlist) };
    this.run.progress("mapping", Number(this.best.area.toFixed(2)), this.options.unit, more);
  }

  *#perform(jobs: Job[]): MappingRounds<Technology, (Netlist | undefined)[]> {
    const { technology } = this.options;
    const options = { ...this.run.options, effort: this.effort };
    this.#round++;
    const tasks = jobs.map((job) => ({ job, technology, options, stream: ++this.#streams }));
    if (tasks.length > 1 && this.isSideBySide) return yield tasks;
    const outcomes: (Netlist | undefined)[] = [];
    for (const task of tasks) outcomes.push(...yield [task]);
    return outcomes;
  }

  *carryOut(plans: Plan[]): MappingRounds<Technology, Netlist[]> {
    const outcomes = (yield* this.#perform(plans.flatMap(({ jobs }) => jobs))) as Netlist[];
    return plans.map(({ jobs, join }) => join(outcomes.splice(0, jobs.length)));
  }

  /** The first netlists of the starts that suit the circuit, or of the target's own. */
  *start(starts: Start[]): MappingRounds<Technology, Netlist[]> {
    if (this.boxes.paths.size > 0) return [];
    const constraints = this.objective.constraintsFor(this.best);
    const outcomes = yield* this.#perform(
      (this.target.tactics?.starts(this.circuit, this.effort) ?? starts).map((start) => ({
        start,
        circuit: this.circuit,
        constraints,
        rivalArea: this.effort === "high" ? Infinity : this.best.area,
      })),
    );
    return outcomes.filter((netlist) => netlist !== undefined);
  }

  /** Replaces some netlists of the pool by what becomes of them, in one round. */
  *improve(
    ratings: Rating[],
    steps: Step[],
    work: number,
    plan = planImprovement,
  ): MappingRounds<Technology, void> {
    if (this.run.timedOut) return;
    const recipe: Recipe = { steps: this.target.tactics?.steps[this.effort] ?? steps, work };
    const plans = ratings.map((rating) => {
      const constraints = this.objective.constraintsFor(rating);
      return plan(
        { netlist: rating.netlist, constraints, dontCares: this.dontCares },
        this.target,
        recipe,
        this.random,
      );
    });
    const improved = (yield* this.carryOut(plans)).map((netlist, k) =>
      this.objective.compare(this.objective.rate(netlist), ratings[k]) <= 0 ? netlist : ratings[k].netlist
    );
    this.pool = this.pool.filter((rating) => !ratings.includes(rating));
    this.admit(...improved);
  }
}
