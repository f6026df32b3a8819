import { type Circuit, type Effort, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { startsFor } from "@logos-stream/optimize/unstable";
import { fitsLuts, logicToNetlist } from "../netlist/logic.ts";
import { lutCount, type Netlist } from "../netlist/netlist.ts";
import { type AnnealTask, MAX_WHOLE, planResynthesis, runAnnealTask, type Setting } from "./resynthesize.ts";
import { mapDirectly, runStartTask, type Start, type StartTask } from "./starts.ts";
import { ranked, type Target } from "./target.ts";

/** One attempt of the portfolio. */
export type LutTask = StartTask | AnnealTask;

/** A schedule of tasks that ends in a `T`. */
export type Rounds<T> = Generator<LutTask[], T, (Netlist | undefined)[]>;

/** Carries out one task. */
export function attemptLutTask(task: LutTask): Netlist | undefined {
  return task.kind === "start" ? runStartTask(task) : runAnnealTask(task);
}

/** Annealing work per LUT. */
const FAST_WORK = 4e4;

class Search {
  readonly #circuit: Circuit;
  readonly #target: Target;
  readonly #run: Run;
  #dontCares: Netlist | undefined;
  #pool: Netlist[] = [];
  #streams = 0;

  constructor(circuit: Circuit, target: Target, run: Run) {
    this.#circuit = circuit;
    this.#target = target;
    this.#run = run;
  }

  get best(): Netlist {
    return this.#pool[0];
  }

  *fast(): Rounds<void> {
    const network = toNetwork(this.#circuit), inputCount = network.inputs.length, target = this.#target;
    const run = new Run(this.#setting("fast").options);
    if (fitsLuts(network, target.lutSize)) this.#admit([logicToNetlist(network, inputCount)]);
    this.#admit([mapDirectly(network, inputCount, target, run)]);
    if (network.dontCares) {
      const dontCares = mapDirectly(network.dontCares, inputCount, { ...target, goal: "area" }, run);
      if (dontCares.luts.length <= 2 * MAX_WHOLE) this.#dontCares = dontCares;
    }
    if (this.#circuit.kind === "diagram") this.#admit(yield* this.#start(["blocks"], "fast"));
    this.#pool.length = 1;
    yield* this.#improve(1, (luts) => FAST_WORK * luts);
  }

  *normal(): Rounds<void> {
    const starts: Start[] = startsFor(this.#circuit).length > 1 ? ["given", "cover", "blocks"] : ["given"];
    this.#admit(yield* this.#start(starts, "normal"));
    yield* this.#improve(3, (luts) => Math.min(2e5 * luts, 3e7 + 3e4 * luts));
    yield* this.#improve(1, (luts) => Math.min(2e6 * luts, 1e8 + 2e5 * luts));
  }

  *high(): Rounds<void> {
    const starts: Start[] = startsFor(this.#circuit).length > 1 ? ["given", "cover", "blocks"] : ["given"];
    this.#admit(yield* this.#start(starts, "high"));
    yield* this.#improve(4, (luts) => Math.min(2e6 * luts, 1e8 + 2e5 * luts));
    for (let round = 0; round < 4; round++) {
      yield* this.#improve(2, (luts) => Math.min(1e7 * luts, 5e8 + 5e5 * luts));
    }
  }

  #setting(effort: Effort): Setting {
    return { ...this.#target, dontCares: this.#dontCares, options: { ...this.#run.options, effort } };
  }

  #admit(netlists: Netlist[]): void {
    this.#pool = ranked([...this.#pool, ...netlists], this.#target);
    this.#run.progress("mapping", lutCount(this.best), "LUTs");
  }

  *#start(starts: Start[], effort: Effort): Rounds<Netlist[]> {
    const common = { ...this.#setting(effort), kind: "start", circuit: this.#circuit } as const;
    const outcomes = yield starts.map((start) => ({ ...common, start }));
    return outcomes.filter((outcome) => outcome !== undefined);
  }

  *#improve(count: number, workFor: (luts: number) => number): Rounds<void> {
    if (this.#run.timedOut) return;
    const chosen = this.#pool.slice(0, count), work = workFor(this.best.luts.length);
    const plans = chosen.map((netlist) =>
      planResynthesis(netlist, this.#setting("normal"), work, this.#streams++)
    );
    const outcomes = (yield plans.flatMap(({ tasks }) => tasks)) as Netlist[];
    this.#pool = [];
    this.#admit(
      plans.map(({ tasks, join }, k) =>
        ranked([join(outcomes.splice(0, tasks.length)), chosen[k]], this.#target)[0]
      ),
    );
  }
}

/** The search for a circuit's netlist. Each effort begins with all that the lower ones do, so it is never worse. */
export function* searchLuts(circuit: Circuit, target: Target, run: Run): Rounds<Netlist> {
  const search = new Search(circuit, target, run);
  yield* search.fast();
  if (run.effort !== "fast") yield* search.normal();
  if (run.effort === "high") yield* search.high();
  return search.best;
}
