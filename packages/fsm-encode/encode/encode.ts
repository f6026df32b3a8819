import {
  type Cover,
  type Design,
  InputError,
  type Machine,
  type Network,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import {
  checkArguments,
  checkChoice,
  type Portfolio,
  Run,
  searching,
  solve,
} from "@logos-stream/mbd-core/unstable";
import { attemptLuts, type LutAttempt } from "../luts/attempt.ts";
import type { Mapped } from "../luts/mapped.ts";
import { lutRounds } from "../luts/rounds.ts";
import { expectMachine, livePart } from "../table.ts";
import { type Attempt, attemptEncoding } from "./attempt.ts";
import { autoRounds } from "./auto.ts";
import { stateCodesOf, toPla, toSequential } from "./circuit.ts";
import { areaOf, type Realization, transistorsOf } from "./encoding.ts";
import { checkSize, encodeByAsstuce, type Encoded, encodeSimply } from "./named_methods.ts";
import { type Demands, readDemands, type Subject, subjectOf } from "./subject.ts";

/** How {@linkcode encode} chooses the codes. */
export type EncodeMethod = "auto" | "asstuce" | "binary" | "gray" | "one-hot";

const METHODS: EncodeMethod[] = ["auto", "asstuce", "binary", "gray", "one-hot"];

/** Options for {@linkcode encode}. */
export interface EncodeOptions extends RunOptions {
  /**
   * `auto` merges states and searches for the codes that give the smallest PLA. `asstuce` is the method of
   * Calazans (1993). The others number the states in order, from the power-up state on, and merge none.
   *
   * @default {"auto"}
   */
  method?: EncodeMethod;
  /**
   * What `auto` makes small: the PLA, or the circuit of look-up tables, with any number of bits up to one for each
   * state. The network then has the nodes that the codes were judged by, each of which fits one table.
   *
   * @default {"pla"}
   */
  cost?: "pla" | "luts";
  /**
   * The inputs of a look-up table, for the cost `luts`.
   *
   * @default {4}
   */
  lutSize?: number;
  /**
   * Makes `asstuce` satisfy every input constraint, however long the codes become. It selects that method.
   *
   * @default {false}
   */
  complete?: boolean;
  /** The code length. By default the method chooses. */
  bits?: number;
  /** Fixed codes by state name, of `0`, `1` and `-`. They have one length, and no two meet. */
  codes?: Record<string, string>;
  /**
   * `network` gives logic with latches and don't cares. `pla` gives the minimized cover alone, with the
   * present-state bits last among its inputs and the next-state bits first among its outputs.
   *
   * @default {"network"}
   */
  form?: "network" | "pla";
}

/** The size of an encoded machine as a PLA. */
export interface EncodeStats {
  /** The code length. */
  bits: number;
  /** The number of product terms. */
  terms: number;
  /** (2 × (inputs + bits) + bits + outputs) × terms. */
  area: number;
  /** The literals of all terms, and their connections to outputs and next-state bits. */
  transistors: number;
  /** The share of the area that holds no transistor, from 0 to 1. */
  sparsity: number;
  /** Under the cost `luts`, the look-up tables of the mapped circuit. */
  luts?: number;
}

/** What {@linkcode encode} returns. The design's `stateCodes` give each state's code. */
export type EncodeResult = Result<Network | Cover, EncodeStats>;

/** The codes that a machine's file gave to the states that it still has. */
function givenCodes({ states, stateCodes = [] }: Machine): Record<string, string> {
  const known = new Set(states);
  return Object.fromEntries(stateCodes.flatMap(({ state, code }) => known.has(state) ? [[state, code]] : []));
}

/** One attempt of either search. */
export type EncodeTask = Attempt | LutAttempt;

/** Carries out one task. */
export function attemptEncodeTask(task: EncodeTask): Realization | Mapped {
  return "candidate" in task ? attemptEncoding(task) : attemptLuts(task);
}

/** A schedule of such tasks that ends in a `T`. Each gets the outcome of its own kind. */
type Rounds<T> = Portfolio<EncodeTask, Realization | Mapped, T>["rounds"];

function* searchCodes(live: Subject, demands: Demands, options: EncodeOptions, run: Run): Rounds<Encoded> {
  const forPla = yield* autoRounds(live, demands, run) as Rounds<Encoded>;
  if (options.cost !== "luts") return forPla;
  return yield* lutRounds(live, demands, forPla, options.lutSize ?? 4, run) as Rounds<Encoded>;
}

/** {@linkcode encode} as rounds of attempts, each of which {@linkcode attemptEncodeTask} carries out. */
export function* encodeRounds(
  design: Design,
  options: EncodeOptions = {},
): Rounds<EncodeResult> {
  const { complete = false, method = complete ? "asstuce" : "auto", form = "network" } = options;
  checkChoice("method", method, METHODS);
  checkChoice("form", form, ["network", "pla"]);
  checkChoice("cost", options.cost ?? "pla", ["pla", "luts"]);
  if (options.cost === "luts" && method !== "auto") {
    throw new InputError(`the cost luts goes with the method auto, not ${method}`);
  }
  if (options.cost !== "luts" && options.lutSize !== undefined) {
    throw new InputError("the size of a LUT goes with the cost luts");
  }
  if (complete && method !== "asstuce") {
    throw new InputError(`complete goes with the method asstuce, not ${method}`);
  }
  const run = new Run(options), machine = expectMachine(design);
  const isLeftOpen = method === "auto" && options.cost !== "luts" && options.bits === undefined &&
    !Object.keys(options.codes ?? {}).length;
  const demands = readDemands(machine, options.bits, isLeftOpen ? givenCodes(machine) : options.codes ?? {});
  const live = subjectOf(livePart(machine, [...demands.pins.keys()]), demands)!;
  checkSize(live, demands.bits ?? 0);

  const { classes, found, mapped } = method === "auto"
    ? yield* searchCodes(live, demands, options, run)
    : method === "asstuce"
    ? encodeByAsstuce(live, demands, complete, run)
    : encodeSimply(live, method, demands.bits, run);
  const stateCodes = stateCodesOf(machine, classes, found.codes);
  const area = areaOf(found), transistors = transistorsOf(found);
  const encoded = form === "pla"
    ? toPla(machine, found, stateCodes)
    : toSequential(machine, found, stateCodes, mapped?.logic);
  return run.result(encoded, {
    bits: found.codes[0].length,
    terms: found.terms.length,
    area,
    transistors,
    sparsity: area === 0 ? 1 : 1 - transistors / area,
    ...(mapped ? { luts: mapped.luts } : {}),
  });
}

/** Gives a machine's states binary codes, and returns logic that does all that its table specifies. */
export function encode(design: Design, options: EncodeOptions = {}): EncodeResult {
  checkArguments(options, design);
  return solve({ rounds: encodeRounds(design, options), attempt: attemptEncodeTask });
}

/** {@linkcode encode} as a stream stage. */
export class EncodeStream extends Stage<Network | Cover, EncodeStats> {
  /** Applies the same options to every machine. */
  constructor(options: EncodeOptions & StageOptions<Network | Cover, EncodeStats> = {}) {
    super(searching({ name: "encode", attempt: attemptEncodeTask }, encodeRounds, options), options);
  }
}
