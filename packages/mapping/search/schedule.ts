import { type Circuit, type Effort, InputError, type Logic, toNetwork } from "@logos-stream/mbd-core";
import { type Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  type Constraints,
  gateCount,
  latenessOf,
  levelsOf,
  type Netlist,
} from "@logos-stream/netlist/unstable";
import { TIME_EPSILON, uniformConstraints } from "@logos-stream/netlist/unstable";
import { factoredAig, startsFor } from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import { givenNetlist } from "../logic.ts";
import type { Target } from "../target.ts";
import { type Boxes, boxesOf, type BoxPath, subjectOf } from "./boxes.ts";
import { Objective, type Rating, type TimingOptions } from "./objective.ts";
import { isLarge, lateGates, type Plan, planImprovement, planNarrowCones, planSpeedUp } from "./plans.ts";
import { givenGraph, type Start } from "./starts.ts";
import type { Recipe, Step } from "./steps.ts";
import type { Job, MappingRounds } from "./tasks.ts";

/** Options for {@linkcode searchMapping}. */
export interface MappingOptions<Technology> extends TimingOptions {
  readonly target: Target;
  /** What a worker makes the same target from. */
  readonly technology: Technology;
  /** What progress reports call the unit of area. */
  readonly unit: string;
  readonly boxPaths?: readonly BoxPath[];
}

/** The best netlist that a search found. */
export interface Mapping extends Rating {
  /** How its inputs stand among the design's. */
  readonly layout: Boxes;
}

/** Under the area goal an output may take this many times the delay of the fastest first cover, and a gate more. */
const STRETCH = 1.25;
/** Each try at a shorter critical path aims this share below it, and at least this part of a gate's delay. */
const AIM_SHARE = 0.08;
const LEAST_AIM = 0.5;
/** The aims that are tried, and the rounds for one aim that may leave more than `PROGRESS` of its lateness. */
const AIMS = { fast: 2, normal: 6, high: 24 };
const PATIENCE = { fast: 1, normal: 2, high: 5 };
const PROGRESS = 0.8;
/** A round that gains more still uses up this much of the patience. */
const ROUND_PATIENCE = 0.2;
const FEW_ROUNDS = 2 * ROUND_PATIENCE;
/** The patience for a limit that the user has set. */
const LIMIT_PATIENCE = { fast: 5, normal: 10, high: 20 };
/** At fast effort, a shorter critical path is not sought at the cost of restructuring more gates than this. */
const MAX_FAST_LATE_GATES = 20_000;
/** Larger logic for the don't cares would slow every proof. */
const MAX_DONT_CARE_GATES = 2000;
/** The work of annealing in one round, per gate. */
const WORK = { fast: 1.5e5, normal: 3.5e5, high: 3e6 };
/** At fast effort, all gates together get no more than this, as long as each gets a visit or two. */
const MAX_FAST_WORK = 1e10;
const LEAST_FAST_WORK = 2e4;
/** A start with this many times the area of the best is not worth annealing. */
const HOPELESS = { normal: 1.15, high: 3 };
/** A start that is this many times as large as a netlist that has been annealed a little is not worth annealing. */
const UNANNEALED = 1.6;
/** From this many gates, going on with the best netlist gains more than trying the second best. */
const MAX_RIVAL_GATES = 100;
/** A netlist that a round does not shrink by this factor seldom gains from another. */
const YIELDING = 0.995;
const NORMAL_ROUNDS = 4;
/** The steps of those rounds, in turn. For a large netlist, annealing gains more in the time than restructuring. */
const LARGE_STEPS: Step[][] = [["anneal"], ["recover", "anneal"]];
const SMALL_STEPS: Step[][] = [["anneal"], ["remap", "refine", "anneal"], ["recover", "anneal"]];
/** Time matters less for a netlist with fewer gates than this, so each gets up to so many times the work. */
const SMALL_GATES = 1000;
const MAX_SMALLNESS = 2.5;
/** The tasks for a netlist of no more gates come one at a time, since they end before a worker would have warmed up. */
const MAX_BRIEF_GATES = 700;
/** A circuit with no more inputs is a narrow cone itself. */
const FEW_INPUTS = 10;
/** The least rounds of high effort and the most without a gain, and the netlists that go on from each, in two attempts apiece. */
const HIGH_ROUNDS = 3;
const SURVIVORS = 2;
/** The starts of high effort that are annealed, and the work after which it begins no further round. */
const HIGH_STARTS = 4;
const HIGH_WORK = 4e10;

/** A pool of netlists for one circuit, and the schedules that fill and improve it. */
class Search<Technology> {
  readonly boxes: Boxes;
  readonly #circuit: Circuit;
  readonly #options: MappingOptions<Technology>;
  readonly #target: Target;
  readonly #objective: Objective;
  readonly #run: Run;
  readonly #random: Random;
  #effort: Effort = "fast";
  #dontCares: Netlist | undefined;
  /** The best first. */
  #pool: Rating[] = [];
  /** Under the area goal, the area of the best netlist on time of a lower effort, which no result may exceed. */
  #ceiling = Infinity;
  #round = 0;
  #streams = 0;

  constructor(circuit: Circuit, options: MappingOptions<Technology>, run: Run) {
    this.boxes = boxesOf(circuit, options.boxPaths);
    this.#circuit = circuit;
    this.#options = options;
    this.#target = options.target;
    this.#objective = new Objective(circuit, this.boxes.positions, options.target, options);
    this.#run = run;
    this.#random = run.random();
  }

  get best(): Rating {
    return this.#pool[0];
  }

  /** Begins an effort, unless the time is up or every gate reads only inputs, which leaves next to nothing to gain. */
  begins(effort: Effort): boolean {
    this.#effort = effort;
    this.#lowerCeiling(this.best);
    return !this.#run.timedOut && levelsOf(this.best.netlist) > 1;
  }

  *fast(): MappingRounds<Technology, void> {
    const network = toNetwork(this.#circuit);
    this.#admit(this.#coverGiven());
    const given = this.boxes.paths.size === 0 &&
      givenNetlist(network, this.#target, this.#objective.arrivals);
    if (given) {
      this.#lowerCeiling(this.#objective.rate(given));
      this.#admit(given);
    }
    if (this.#circuit.kind === "diagram" || this.#target.tactics) {
      this.#admit(...yield* this.#start(["blocks"]));
    }
    if (network.dontCares && this.boxes.paths.size === 0) this.#coverDontCares(network.dontCares);
    this.#pool.length = 1;
    yield* this.#speedUp(this.best);
    const work = Math.min(WORK.fast, Math.max(LEAST_FAST_WORK, MAX_FAST_WORK / gateCount(this.best.netlist)));
    yield* this.#improve([this.best], ["anneal"], work);
  }

  *normal(): MappingRounds<Technology, void> {
    if (!isLarge(this.best.netlist) || this.#circuit.kind !== "network") {
      const limit = UNANNEALED * this.best.area;
      const started = (yield* this.#start(["blocks", "optimized", "cover"])).map((start) =>
        this.#objective.rate(start)
      );
      const [favourite, rival] = started.filter(({ area }) => area <= limit).sort((a, b) => a.area - b.area);
      const isClose =
        rival?.area <= Math.min(MAX_RIVAL_GATES * this.#target.unitArea, HOPELESS.normal * favourite?.area);
      yield* this.#adopt(favourite ? isClose ? [favourite, rival] : [favourite] : [], WORK.normal / 2);
    }
    if (this.best.netlist.inputCount > FEW_INPUTS && this.#target.programmable) {
      yield* this.#improve([this.best], ["collapse", "anneal"], WORK.fast, planNarrowCones);
    }
    yield* this.#speedUp(this.best);
    for (let round = 0; round < NORMAL_ROUNDS; round++) {
      const before = this.best.area;
      const smallness = Math.sqrt(
        SMALL_GATES / Math.max(SMALL_GATES / MAX_SMALLNESS ** 2, gateCount(this.best.netlist)),
      );
      const work = WORK.normal * (this.#target.programmable ? Math.max(1, smallness) : 1);
      const isSmall = !isLarge(this.best.netlist) && this.boxes.paths.size === 0;
      const steps = isSmall ? SMALL_STEPS : LARGE_STEPS;
      yield* this.#improve([this.best], steps[round % steps.length], work);
      if (this.best.area > YIELDING * before && (round > 0 || !isSmall)) break;
    }
  }

  *high(): MappingRounds<Technology, void> {
    const structures = startsFor(this.#circuit, "high").filter((start) => start !== "given");
    const started = yield* this.#start(["annealed", "blocks", "optimized", ...structures]);
    const rated = started.map((start) => this.#objective.rate(start)).sort((a, b) => a.area - b.area);
    const hopeful = rated.filter(({ area }) => area <= HOPELESS.high * this.best.area);
    yield* this.#adopt(hopeful.slice(0, HIGH_STARTS), WORK.normal);
    for (let round = 0, idle = 0, work = 0; !this.#run.timedOut; round++) {
      if (!this.#run.isOpenEnded && round >= HIGH_ROUNDS && (idle >= HIGH_ROUNDS || work > HIGH_WORK)) break;
      const before = this.best;
      yield* this.#speedUp(this.best);
      const parents = this.#pool.slice(0, SURVIVORS);
      const chosen = isLarge(this.best.netlist) ? [this.best] : [...parents, ...parents];
      yield* this.#improve(
        chosen,
        round % 2 === 0 ? ["remap", "refine", "anneal"] : ["recover", "anneal"],
        WORK.high,
      );
      this.#pool.length = Math.min(this.#pool.length, SURVIVORS);
      idle = this.best.area < before.area ? 0 : idle + 1;
      work += WORK.high * chosen.length * gateCount(this.best.netlist);
    }
  }

  /** Covers the circuit's own structure. How fast that can be sets the allowance of the area goal. */
  #coverGiven(): Netlist {
    const objective = this.#objective;
    const { unitDelay } = this.#target;
    const run = new Run({ ...this.#run.options, effort: "fast" });
    const required = (earliest: Float64Array): Float64Array => {
      const delay = objective.delayOf(earliest);
      if (objective.goal === "delay") return objective.constraints(delay).required;
      if (!this.#target.tactics) {
        objective.allowance = unitDelay * Math.floor(STRETCH * delay / unitDelay + 1);
      }
      return objective.constraints(objective.allowance).required;
    };
    const subject = subjectOf(givenGraph(this.#circuit, run), this.boxes);
    const netlist = cover(subject, this.#target, { arrivals: objective.arrivals, required }, run);
    if (!netlist) throw new InputError("the logic has a loop through a box, so it cannot be timed");
    return netlist;
  }

  #coverDontCares(logic: Logic): void {
    const run = new Run({ ...this.#run.options, effort: "fast" });
    const aig = factoredAig(logic, this.boxes.count, run);
    const netlist = cover(
      { aig, boxes: [] },
      this.#target,
      uniformConstraints(aig.inputCount, aig.outputs.length),
      run,
    )!;
    if (gateCount(netlist) <= MAX_DONT_CARE_GATES) this.#dontCares = netlist;
  }

  #lowerCeiling({ area, slack }: Rating): void {
    if (this.#objective.goal === "area" && slack >= 0) this.#ceiling = Math.min(this.#ceiling, area);
  }

  #admit(...netlists: Netlist[]): void {
    const isOver = ({ area }: Rating): number => +(area > this.#ceiling + TIME_EPSILON);
    this.#pool.push(...netlists.map((netlist) => this.#objective.rate(netlist)));
    this.#pool.sort((a, b) => isOver(a) - isOver(b) || this.#objective.compare(a, b));
    const more = { round: this.#round + 1, levels: levelsOf(this.best.netlist) };
    this.#run.progress("mapping", Number(this.best.area.toFixed(2)), this.#options.unit, more);
  }

  *#perform(jobs: Job[]): MappingRounds<Technology, (Netlist | undefined)[]> {
    const { technology } = this.#options;
    const options = { ...this.#run.options, effort: this.#effort };
    this.#round++;
    const tasks = jobs.map((job) => ({ job, technology, options, stream: ++this.#streams }));
    if (tasks.length > 1 && (this.#effort === "high" || gateCount(this.best.netlist) > MAX_BRIEF_GATES)) {
      return yield tasks;
    }
    const outcomes: (Netlist | undefined)[] = [];
    for (const task of tasks) outcomes.push(...yield [task]);
    return outcomes;
  }

  *#carryOut(plans: Plan[]): MappingRounds<Technology, Netlist[]> {
    const outcomes = (yield* this.#perform(plans.flatMap(({ jobs }) => jobs))) as Netlist[];
    return plans.map(({ jobs, join }) => join(outcomes.splice(0, jobs.length)));
  }

  *#start(starts: Start[]): MappingRounds<Technology, Netlist[]> {
    if (this.boxes.paths.size > 0) return [];
    const constraints = this.#objective.constraintsFor(this.best);
    const outcomes = yield* this.#perform(
      (this.#target.tactics?.starts(this.#circuit, this.#effort) ?? starts).map((start) => ({
        start,
        circuit: this.#circuit,
        constraints,
      })),
    );
    return outcomes.filter((netlist) => netlist !== undefined);
  }

  /** Brings new starts up to the timing that the best netlist has to keep, anneals them, and lets them compete. */
  *#adopt(starts: Rating[], work: number): MappingRounds<Technology, void> {
    const netlists: Netlist[] = [];
    for (const start of starts) {
      const isFree = this.#objective.goal === "area" && start.slack >= 0;
      netlists.push(
        isFree
          ? start.netlist
          : yield* this.#meet(start.netlist, this.#objective.constraintsFor(this.best), 1),
      );
    }
    yield* this.#improve(netlists.map((netlist) => this.#objective.rate(netlist)), ["anneal"], work);
  }

  /** Replaces some netlists of the pool by what becomes of them, in one round. */
  *#improve(
    ratings: Rating[],
    steps: Step[],
    work: number,
    plan = planImprovement,
  ): MappingRounds<Technology, void> {
    if (this.#run.timedOut) return;
    const recipe: Recipe = { steps: this.#target.tactics?.steps[this.#effort] ?? steps, work };
    const plans = ratings.map((rating) => {
      const constraints = this.#objective.constraintsFor(rating);
      return plan(
        { netlist: rating.netlist, constraints, dontCares: this.#dontCares },
        this.#target,
        recipe,
        this.#random,
      );
    });
    const improved = (yield* this.#carryOut(plans)).map((netlist, k) =>
      this.#objective.compare(this.#objective.rate(netlist), ratings[k]) <= 0 ? netlist : ratings[k].netlist
    );
    this.#pool = this.#pool.filter((rating) => !ratings.includes(rating));
    this.#admit(...improved);
  }

  /** Restructures the late gates of a netlist until none is left, or until `patience` rounds have gained little. */
  *#meet(netlist: Netlist, constraints: Constraints, patience: number): MappingRounds<Technology, Netlist> {
    const latenessIn = (netlist: Netlist): number => latenessOf(netlist, this.#target, constraints).total;
    const recipe: Recipe = { steps: ["speedUp"], work: 0 };
    for (let lateness = latenessIn(netlist); lateness > 0 && patience > 0 && !this.#run.timedOut;) {
      [netlist] = yield* this.#carryOut([
        planSpeedUp({ netlist, constraints }, this.#target, recipe, this.#random),
      ]);
      patience -= latenessIn(netlist) > PROGRESS * lateness ? 1 : ROUND_PATIENCE;
      lateness = latenessIn(netlist);
    }
    return netlist;
  }

  /** Meets the user's limits, and for the delay goal shortens the critical path while it can. */
  *#speedUp(rating: Rating): MappingRounds<Technology, void> {
    const objective = this.#objective;
    if (rating.slack < 0) {
      const constraints = objective.constraintsFor({ ...rating, slack: 0 });
      this.#admit(yield* this.#meet(rating.netlist, constraints, LIMIT_PATIENCE[this.#effort]));
    }
    const { delayTolerance = 0 } = this.#options;
    for (let aim = 0; aim < AIMS[this.#effort] && objective.goal === "delay"; aim++) {
      const { netlist, area, delay, slack } = this.best;
      const step = Math.max(AIM_SHARE * delay, LEAST_AIM * this.#target.unitDelay, delayTolerance);
      const constraints = objective.constraints(delay - step, Math.max(0, -slack));
      const late = lateGates({ netlist, constraints }, this.#target).reduce((sum, isLate) => sum + isLate, 0);
      if (late > MAX_FAST_LATE_GATES && this.#effort === "fast") break;
      // Where delays are estimates, a gain that is hard to get is seldom real.
      const patience = delayTolerance > 0 && this.#effort !== "high" ? FEW_ROUNDS : PATIENCE[this.#effort];
      const faster = objective.rate(yield* this.#meet(netlist, constraints, patience));
      const isGain = faster.delay < delay - Math.max(TIME_EPSILON, delayTolerance - TIME_EPSILON);
      if (isGain || faster.area <= area) this.#admit(faster.netlist);
      this.#pool.length = Math.min(this.#pool.length, SURVIVORS);
      if (!isGain) break;
    }
  }
}

/** The search for a circuit's netlist. Each effort begins with all that the lower ones do, so it is never worse. */
export function* searchMapping<Technology>(
  circuit: Circuit,
  options: MappingOptions<Technology>,
  run: Run,
): MappingRounds<Technology, Mapping> {
  const search = new Search(circuit, options, run);
  yield* search.fast();
  if (run.effort !== "fast" && search.begins("normal")) yield* search.normal();
  if (run.effort === "high" && search.begins("high")) yield* search.high();
  return { ...search.best, layout: search.boxes };
}
