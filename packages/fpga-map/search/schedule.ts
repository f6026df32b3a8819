import { type Circuit, type Effort, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig } from "@logos-stream/optimize/unstable";
import { fitsLuts, logicToNetlist } from "../netlist/logic.ts";
import { lutCount, type Netlist } from "../netlist/netlist.ts";
import {
  type ImproveTask,
  isLarge,
  MAX_WHOLE,
  planImprovement,
  runImproveTask,
  type Step,
} from "./improve.ts";
import { mapGraph, runStartTask, type Start, Starts, type StartTask } from "./starts.ts";
import { isFlat, ranked, type Setting, type Target } from "./target.ts";

/** One attempt of the portfolio. */
export type LutTask = StartTask | ImproveTask;

/** A schedule of tasks that ends in a `T`. */
export type Rounds<T> = Generator<LutTask[], T, (Netlist | undefined)[]>;

/** Carries out one task. */
export function attemptLutTask(task: LutTask): Netlist | undefined {
  return task.kind === "start" ? runStartTask(task) : runImproveTask(task);
}

/** The annealer's patience: so much per LUT up to a most, and `beyond` per LUT on top. */
interface Patience {
  perLut: number;
  most: number;
  beyond: number;
}

/** About ten moves for each LUT. */
const GLANCE: Patience = { perLut: 5e4, most: 2e5, beyond: 1e4 };
const NORMAL: Patience = { perLut: 8e5, most: 2.8e7, beyond: 5e4 };
const LONG: Patience = { perLut: 6e6, most: 2e8, beyond: 1e5 };

/** Per goal, the steps for a new start and for a netlist that has had them. */
const STEPS: Record<Target["goal"], { first: Step[]; again: Step[] }> = {
  area: { first: ["anneal"], again: ["remap", "refine", "anneal"] },
  delay: { first: ["squeeze", "anneal"], again: ["remap", "squeeze", "anneal"] },
};

/** A start that beats the given structure by this factor shows that the structure is not worth optimizing. */
const ROUT = 0.6;
/** A start with this many times the LUTs of the best is not worth annealing. */
const HOPELESS = { normal: 1.15, high: 3 };
/** From this many LUTs, going on with the best netlist gains more than trying the second best. */
const LARGE_ENOUGH_TO_REMAP = 100;
/** A netlist that a round does not shrink by this factor seldom gains from another. */
const YIELDING = 0.98;
/** The rounds of high effort, and the netlists that go on from each, in two attempts apiece. */
const HIGH_ROUNDS = 3, SURVIVORS = 2;

/** A pool of netlists for one circuit, and the schedules that fill and improve it. */
class Search {
  readonly #circuit: Circuit;
  readonly #target: Target;
  readonly #run: Run;
  readonly #starts: Starts;
  #effort: Effort = "fast";
  #dontCares: Netlist | undefined;
  /** The best first. */
  #pool: Netlist[] = [];
  #streams = 0;

  constructor(circuit: Circuit, target: Target, run: Run) {
    this.#circuit = circuit;
    this.#target = target;
    this.#run = run;
    this.#starts = new Starts(circuit, target);
  }

  get best(): Netlist {
    return this.#pool[0];
  }

  *fast(): Rounds<void> {
    const network = toNetwork(this.#circuit), inputCount = network.inputs.length;
    if (fitsLuts(network, this.#target.lutSize)) this.#admit(logicToNetlist(network, inputCount));
    this.#start("direct");
    if (this.#circuit.kind === "diagram") this.#start("blocks");
    if (network.dontCares) {
      const run = new Run(this.#setting.options), aig = factoredAig(network.dontCares, inputCount, run);
      const dontCares = mapGraph({ aig }, { ...this.#target, goal: "area" }, run);
      if (dontCares.luts.length <= 2 * MAX_WHOLE) this.#dontCares = dontCares;
    }
    this.#pool.length = 1;
    yield* this.#improve([this.best], ["anneal"], GLANCE);
  }

  /** A small circuit's tasks come one at a time, since they end before a worker would have warmed up. */
  *normal(): Rounds<void> {
    this.#effort = "normal";
    const { goal } = this.#target, { first, again } = STEPS[goal], given = this.best.luts.length;
    this.#start("blocks");
    if (goal === "delay" || this.best.luts.length > ROUT * given) {
      this.#start("optimized");
      this.#start("cover");
    }
    const [favourite, rival = favourite] = this.#pool;
    yield* this.#improve([favourite], first, NORMAL);
    if (this.best.luts.length >= LARGE_ENOUGH_TO_REMAP) {
      const isYielding = goal === "delay" || this.best.luts.length < YIELDING * favourite.luts.length;
      if (isYielding) yield* this.#improve([this.best], again, NORMAL);
    } else if (goal === "delay" || rival.luts.length <= HOPELESS.normal * favourite.luts.length) {
      yield* this.#improve([rival], first, NORMAL);
    }
  }

  *high(): Rounds<void> {
    this.#effort = "high";
    const { first, again } = STEPS[this.#target.goal],
      starts: Start[] = ["annealed", "blocks", "optimized", "cover"];
    const common = { ...this.#setting, kind: "start", circuit: this.#circuit } as const;
    const made = (yield starts.map((start) => ({ ...common, start }))).filter((start) => start !== undefined);
    const limit = HOPELESS.high * this.best.luts.length,
      fresh = made.filter(({ luts }) => luts.length <= limit);
    yield* this.#improve([this.best, ...fresh], [...first, ...again], NORMAL);
    for (let round = 0; round < HIGH_ROUNDS; round++) {
      const parents = this.#pool.slice(0, SURVIVORS);
      yield* this.#improve(isLarge(this.best) ? [this.best] : [...parents, ...parents], again, LONG);
    }
  }

  get #setting(): Setting {
    const options = { ...this.#run.options, effort: this.#effort };
    return { ...this.#target, dontCares: this.#dontCares, options };
  }

  #admit(...netlists: Netlist[]): void {
    this.#pool = ranked([...this.#pool, ...netlists], this.#target);
    this.#run.progress("mapping", lutCount(this.best), "LUTs");
  }

  #start(start: Start): void {
    if (this.#pool.length > 0 && this.#run.timedOut) return;
    const netlist = this.#starts.map(start, new Run(this.#setting.options));
    if (netlist) this.#admit(netlist);
  }

  /** Replaces some netlists of the pool by what becomes of them, in one round. */
  *#improve(netlists: Netlist[], steps: Step[], { perLut, most, beyond }: Patience): Rounds<void> {
    const luts = netlists[0].luts.length, patience = Math.min(most, perLut * luts) + beyond * luts;
    const plans = netlists.map((netlist) =>
      planImprovement(netlist, this.#setting, { steps, patience, stream: this.#streams++ })
    );
    const outcomes = (yield plans.flatMap(({ tasks }) => tasks)) as Netlist[];
    this.#pool = this.#pool.filter((netlist) => !netlists.includes(netlist));
    this.#admit(...plans.map(({ tasks, join }) => join(outcomes.splice(0, tasks.length))));
  }
}

/** The search for a circuit's netlist. Each effort begins with all that the lower ones do, so it is never worse. */
export function* searchLuts(circuit: Circuit, target: Target, run: Run): Rounds<Netlist> {
  const search = new Search(circuit, target, run);
  const goesOn = (): boolean => !run.timedOut && !isFlat(search.best);
  yield* search.fast();
  if (run.effort !== "fast" && goesOn()) yield* search.normal();
  if (run.effort === "high" && goesOn()) yield* search.high();
  return search.best;
}
