import { type Random, Run } from "@logos-stream/mbd-core/unstable";
import { termLogic } from "../encode/circuit.ts";
import { type Encoding, realize } from "../encode/encoding.ts";
import { simpleCodes } from "../encode/simple_codes.ts";
import type { Subject } from "../encode/subject.ts";
import { type Affinities, blend } from "../search/affinity.ts";
import { embed, MOVE_WORK } from "../search/embed.ts";
import { type Implementation, mapImplementation, type MapOptions, type Mapped } from "./mapped.ts";
import { dropIdleBits, recode } from "./recode.ts";
import { MAX_SUPPORT_BITS, MAX_SUPPORT_STATES, SupportEstimate } from "./supports.ts";

/** Codes to be found for a table. */
export interface Draft {
  subject: Subject;
  affinities: Affinities;
  bits: number;
}

/** Where an attempt begins: with codes yet to be found, with given ones, or with a circuit whose codes it may change. */
export type Origin = { draft: Draft } | { encoding: Encoding } | { parent: Mapped; recodes: boolean };

/** One mapping of one encoding. */
export interface LutAttempt {
  origin: Origin;
  /** Whether the code length and the pins are the user's. */
  isFixed: boolean;
  options: MapOptions;
}

const MINIMIZE_WORK = 3e7;
const EMBEDDING_WORK = 2e7;
/** The moves of an embedding by supports, for each pair of states. */
const MOVES_PER_PAIR = 60;
/** A table counts for this many times a state's affinities, at least and at most. */
const LEAST_WEIGHT = 0.2;
const MOST_WEIGHT = 2;

/** Codes under which states of like behaviour lie close together, and the functions need few variables. */
function draw({ subject, affinities, bits }: Draft, lutSize: number, run: Run, random: Random): Encoding {
  const { table, pins } = subject;
  const count = pins.length;
  const isPinned = pins.map((pin) => pin !== undefined);
  const start = simpleCodes(subject, "binary", bits);
  // A table takes in inverters for nothing, so a 1 costs no more than a 0.
  const guide = { closeness: blend(affinities, random).closeness, ones: new Float64Array(count) };
  if (bits > MAX_SUPPORT_BITS || count > MAX_SUPPORT_STATES) {
    return { table, codes: embed(start, isPinned, guide, run.budget(EMBEDDING_WORK), random) };
  }
  const supports = new SupportEstimate(table, bits, lutSize);
  const weight = LEAST_WEIGHT + (MOST_WEIGHT - LEAST_WEIGHT) * random.fraction();
  const budget = run.budget(
    MOVE_WORK * Math.min(MOVES_PER_PAIR * count * count, EMBEDDING_WORK / supports.work),
  );
  return {
    table,
    codes: embed(start, isPinned, guide, budget, random, (codes) => weight * supports.rate(codes)),
  };
}

function implement(origin: Origin, lutSize: number, run: Run, random: Random): Implementation {
  if ("parent" in origin) return origin.recodes ? recode(origin.parent, lutSize, random) : origin.parent;
  const encoding = "draft" in origin ? draw(origin.draft, lutSize, run, random) : origin.encoding;
  const { table, codes, terms = realize(encoding, run.budget(MINIMIZE_WORK), 0).terms } = encoding;
  return { table, codes, logic: termLogic({ table, codes, terms }) };
}

/** Carries out one attempt. */
export function attemptLuts({ origin, isFixed, options }: LutAttempt): Mapped {
  const run = new Run(options);
  const random = run.random();
  const mapped = mapImplementation(implement(origin, options.lutSize, run, random), options);
  if (isFixed) return mapped;
  const trimmed = dropIdleBits(mapped, random);
  return trimmed === mapped ? mapped : mapImplementation(trimmed, { ...options, effort: "fast" });
}
