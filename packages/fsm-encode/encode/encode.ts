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
import { checkChoice, type Portfolio, Run, searching, solve } from "@logos-stream/mbd-core/unstable";
import { expectMachine, livePart } from "../table.ts";
import { type Attempt, attemptEncoding } from "./attempt.ts";
import { autoRounds } from "./auto.ts";
import { stateCodesOf, toPla, toSequential } from "./circuit.ts";
import { areaOf, type Realization, transistorsOf } from "./encoding.ts";
import { checkSize, encodeByAsstuce, encodeSimply } from "./named_methods.ts";
import { readDemands, subjectOf } from "./subject.ts";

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
}

/** What {@linkcode encode} returns. The design's `stateCodes` give each state's code. */
export type EncodeResult = Result<Network | Cover, EncodeStats>;

/** The codes that a machine's file gave to the states that it still has. */
function givenCodes({ states, stateCodes = [] }: Machine): Record<string, string> {
  const known = new Set(states);
  return Object.fromEntries(stateCodes.flatMap(({ state, code }) => known.has(state) ? [[state, code]] : []));
}

/** {@linkcode encode} as rounds of attempts, each of which {@linkcode attemptEncoding} carries out. */
export function* encodeRounds(
  design: Design,
  options: EncodeOptions = {},
): Portfolio<Attempt, Realization, EncodeResult>["rounds"] {
  const { complete = false, method = complete ? "asstuce" : "auto", form = "network" } = options;
  checkChoice("method", method, METHODS);
  checkChoice("form", form, ["network", "pla"]);
  if (complete && method !== "asstuce") {
    throw new InputError(`complete goes with the method asstuce, not ${method}`);
  }
  const run = new Run(options), machine = expectMachine(design);
  const isLeftOpen = method === "auto" && options.bits === undefined &&
    !Object.keys(options.codes ?? {}).length;
  const demands = readDemands(machine, options.bits, isLeftOpen ? givenCodes(machine) : options.codes ?? {});
  const live = subjectOf(livePart(machine, [...demands.pins.keys()]), demands)!;
  checkSize(live, demands.bits ?? 0);

  const { classes, found } = method === "auto"
    ? yield* autoRounds(live, demands, run)
    : method === "asstuce"
    ? encodeByAsstuce(live, demands, complete, run)
    : encodeSimply(live, method, demands.bits, run);
  const stateCodes = stateCodesOf(machine, classes, found.codes);
  const area = areaOf(found), transistors = transistorsOf(found);
  return run.result((form === "pla" ? toPla : toSequential)(machine, found, stateCodes), {
    bits: found.codes[0].length,
    terms: found.terms.length,
    area,
    transistors,
    sparsity: area === 0 ? 1 : 1 - transistors / area,
  });
}

/** Gives a machine's states binary codes, and returns logic that does all that its table specifies. */
export function encode(design: Design, options: EncodeOptions = {}): EncodeResult {
  return solve({ rounds: encodeRounds(design, options), attempt: attemptEncoding });
}

/** {@linkcode encode} as a stream stage. */
export class EncodeStream extends Stage<Network | Cover, EncodeStats> {
  /** Applies the same options to every machine. */
  constructor(options: EncodeOptions & StageOptions<Network | Cover, EncodeStats> = {}) {
    super(searching({ name: "encode", attempt: attemptEncoding }, encodeRounds, options), options);
  }
}
