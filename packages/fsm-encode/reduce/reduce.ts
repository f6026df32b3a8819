import {
  type Design,
  type Machine,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, Run } from "@logos-stream/mbd-core/unstable";
import { expectMachine, livePart, tableToMachine } from "../table.ts";
import { minimizeStates } from "./minimize_states.ts";

/** How {@linkcode reduce} treats a machine that leaves something unspecified. */
export type ReduceMethod = "auto" | "exact" | "heuristic";

/** Options for {@linkcode reduce}. */
export interface ReduceOptions extends RunOptions {
  /**
   * `heuristic` merges compatible states greedily. `exact` goes on to find the minimum by SAT, and `auto` does
   * so within a tenth of its budget.
   *
   * @default {"auto"}
   */
  method?: ReduceMethod;
}

/** What {@linkcode reduce} did. */
export interface ReduceStats {
  /** The number of states in the source. */
  statesBefore: number;
  /** The number of states in the result. */
  states: number;
  /** No machine with fewer states does what the source specifies. */
  lowerBound: number;
  /** True if the result is proven to have the fewest states. */
  minimum: boolean;
  /** Per state of the result, the source states in whose place it behaves. One may appear in several. */
  classes: string[][];
  /** The source states that were dropped because the reset state does not reach them. */
  unreachable: string[];
}

/** The SAT work of `auto`: at normal effort, up to about ten seconds. */
const AUTO_WORK = { fast: 3e7, normal: 4e8, high: 4e9 };
const METHOD_SHARE: Record<ReduceMethod, number> = { auto: 1, exact: 10, heuristic: 0 };

/**
 * Finds a machine with as few states as it can that does all that the source specifies. A completely specified
 * machine always gets its minimum, by partition refinement.
 */
export function reduce(design: Design, options: ReduceOptions = {}): Result<Machine, ReduceStats> {
  checkArguments(options, design);
  const { method = "auto" } = options, run = new Run(options), machine = expectMachine(design);
  checkChoice("method", method, Object.keys(METHOD_SHARE));
  const work = METHOD_SHARE[method] * run.byEffort(AUTO_WORK);
  const { best, lowerBound } = minimizeStates(livePart(machine), run, work);
  const kept = new Set(best.classes.flat());
  return run.result(tableToMachine(best.table, nameClasses(best.classes, machine), machine), {
    statesBefore: machine.states.length,
    states: best.classes.length,
    lowerBound,
    minimum: lowerBound === best.classes.length,
    classes: best.classes.map((members) => members.map((state) => machine.states[state])),
    unreachable: machine.states.filter((_, state) => !kept.has(state)),
  });
}

/** Names each class after a member that no earlier class is named after. The first keeps the reset's name. */
function nameClasses(classes: number[][], machine: Machine): string[] {
  const taken = new Set<string>(), source = new Set(machine.states);
  return classes.map((members, k) => {
    const names = (k === 0 ? [machine.reset ?? 0] : members).map((state) => machine.states[state]);
    let name = names.find((candidate) => !taken.has(candidate));
    for (let copy = 2; name === undefined; copy++) {
      const candidate = `${names[0]}_${copy}`;
      if (!taken.has(candidate) && !source.has(candidate)) name = candidate;
    }
    taken.add(name);
    return name;
  });
}

/** {@linkcode reduce} as a stream stage. */
export class ReduceStream extends Stage<Machine, ReduceStats> {
  /** Applies the same options to every machine. */
  constructor(options: ReduceOptions & StageOptions<Machine, ReduceStats> = {}) {
    super((design) => reduce(design, options), options);
  }
}
