import {
  type Circuit,
  type Design,
  type Effort,
  type Library,
  type Logic,
  type Network,
  type Result,
  toNetwork,
} from "@logos-stream/mbd-core";
import { cellUsage, checkChoice, expectCircuit, portsOf, Run, share } from "@logos-stream/mbd-core/unstable";
import { fixedRounds, type FixedTask } from "../fixed_delays.ts";
import type { CellMapOptions, CellMapStats } from "../options.ts";
import { joinControls, separateControls } from "../registers/control_pins.ts";
import { mapRegisters } from "../registers/map_registers.ts";
import { timeCells } from "../time_cells.ts";
import { Boundary } from "../timing/boundary.ts";
import type { ClosureOutcome, ClosureTask } from "./attempt.ts";
import { type Aim, compareClosures, isMet } from "./problem.ts";
import { estimatedTimes } from "./first_cover.ts";
import { paletteOf } from "./palette.ts";

type Rounds<T> = Generator<(FixedTask | ClosureTask)[], T, unknown[]>;

/** A network with more literals is covered once, as its structure is worth keeping and a search takes long. */
const MAX_SEARCHED_LITERALS = { fast: 0, normal: 600, high: 20_000 };
/** With no clock to meet the search gains more, so the limit is this many times as high. */
const OPEN_ENDED = 5;

function literalCount({ nodes }: Network): number {
  return nodes.reduce((sum, { cubes, fanins }) => sum + cubes.length * fanins.length, 0);
}

/** The first netlists for one circuit, and the closure of each. */
class TimedSearch {
  best: ClosureOutcome | undefined;
  readonly #circuit: Circuit;
  readonly #task: Omit<ClosureTask, "start" | "stream">;
  readonly #run: Run;
  #streams = 0;

  constructor(circuit: Circuit, task: Omit<ClosureTask, "start" | "stream">, run: Run) {
    this.#circuit = circuit;
    this.#task = task;
    this.#run = run;
  }

  *search(): Rounds<void> {
    const { network, aim } = this.#task;
    const run = this.#run;
    const isOpenEnded = aim.goal === "area" && !aim.isConstrained;
    const limit = run.byEffort(MAX_SEARCHED_LITERALS) * (isOpenEnded ? OPEN_ENDED : 1);
    const isSearched = this.#circuit.kind !== "network" || literalCount(network) <= limit;
    const effort = isSearched ? run.effort : "fast";
    const start = isSearched || aim.goal === "delay" ? yield* this.#searchFixed(aim.goal, effort) : undefined;
    const isDoubled = run.effort === "high" && aim.goal === "area" && start !== undefined;
    yield* this.#close(isDoubled ? [start, undefined] : [start]);
    if (aim.goal === "delay" || isMet(aim, { ...this.best!, overloaded: 0 }) || run.timedOut) return;
    // Only a shallower structure can still meet the constraints.
    yield* this.#close([yield* this.#searchFixed("delay", effort)]);
  }

  /** Maps with a fixed delay for each pin, which is that under a typical load. */
  *#searchFixed(goal: Aim["goal"], effort: Effort): Rounds<Logic> {
    const { network, library, constraints, aim, options } = this.#task;
    const palette = paletteOf(library);
    const times = constraints && estimatedTimes(new Boundary(network, palette.model, constraints));
    const required = [...times?.required ?? []];
    const latest = required.reduce((most, time) => time < Infinity ? Math.max(most, time) : most, 0);
    const ends = goal === "area"
      ? { requiredTimes: required.map((time) => Math.max(0, time)) }
      : { outputDelays: required.map((time) => Math.max(0, latest - time)) };
    const { design: { nodes, drivers } } = yield* fixedRounds(this.#circuit, {
      ...options,
      ...(times ? { arrivalTimes: [...times.arrivals], ...ends } : {}),
      effort,
      goal,
      library: palette.coveringLibrary,
      ignoreDontCares: aim.isExact,
    }) as Rounds<Result<Network, CellMapStats>>;
    return { nodes, drivers };
  }

  *#close(starts: (Logic | undefined)[]): Rounds<void> {
    this.#run.progress("sizing and buffering", this.best && Number(this.best.area.toFixed(2)), "area");
    const outcomes = yield starts.map((start) => ({ ...this.#task, start, stream: ++this.#streams }));
    for (const outcome of outcomes as ClosureOutcome[]) {
      if (!this.best || compareClosures(this.#task.aim, outcome, this.best) < 0) this.best = outcome;
    }
  }
}

/** The schedule for a library whose delays depend on load, or for timing constraints. */
export function* timedRounds(
  design: Design,
  options: CellMapOptions & { library: Library },
): Rounds<Result<Network, CellMapStats>> {
  const { library, constraints, goal = "area", ignoreDontCares: isExact = false } = options;
  checkChoice("goal", goal, ["area", "delay"]);
  const run = new Run(options);
  const source = expectCircuit(design);
  const given = toNetwork(source);
  const registers = mapRegisters(given, library);
  const network = separateControls(registers.network);
  const aim = { goal, isConstrained: constraints !== undefined, isExact };
  const task = { network: share(network), library: share(library), constraints, aim, options: run.options };
  const search = new TimedSearch(network === given ? source : network, task, run);
  yield* search.search();

  const mapped = joinControls({ kind: "network", ...portsOf(network), ...search.best!.logic });
  const { delay, slack, overloadedNets, warnings } = timeCells(mapped, { library, constraints });
  warnings.unshift(...registers.warnings);
  if (overloadedNets > 0 && paletteOf(library).buffers.length + paletteOf(library).inverters.length === 0) {
    warnings.push(`library ${library.name} has no buffer and no inverter to share a load with`);
  }
  return run.result(mapped, {
    ...cellUsage(mapped, mapped.inputs.length),
    delay,
    ...(slack === undefined ? {} : { slack }),
    ...(overloadedNets > 0 ? { overloadedNets } : {}),
    ...(warnings.length > 0 ? { warnings } : {}),
  });
}
