import type { Circuit, RunOptions } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import type { Constraints, Netlist, Problem } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import { mapStart, type Start } from "./starts.ts";
import { improve, type Recipe } from "./steps.ts";

/** What one attempt does. */
export type Job =
  | {
    readonly start: string;
    readonly circuit: Circuit;
    readonly constraints: Constraints;
    readonly rivalArea: number;
  }
  | { readonly problem: Problem; readonly recipe: Recipe };

/** One attempt of the mapper, as plain data. `technology` is what its package makes a {@linkcode Target} from. */
export interface MappingTask<Technology> {
  readonly job: Job;
  readonly technology: Technology;
  readonly options: RunOptions;
  /** Tasks that differ in this number take different random choices. */
  readonly stream: number;
}

/** A schedule of tasks that ends in a `T`. */
export type MappingRounds<Technology, T> = Generator<MappingTask<Technology>[], T, (Netlist | undefined)[]>;

/** Carries out one task. A start gives nothing if it does not suit the circuit or the time is up. */
export function attemptMapping(
  { job, options, stream }: MappingTask<unknown>,
  target: Target,
): Netlist | undefined {
  const run = new Run(options);
  if ("recipe" in job) return improve(job.problem, target, job.recipe, run.random(stream), run);
  if (run.timedOut) return undefined;
  if (target.tactics) return target.tactics.start(job.start, job.circuit, job.constraints, run);
  return mapStart(job.circuit, job.start as Start, target, job.constraints, run, job.rivalArea);
}
