import type { Design, Progress } from "@logos-stream/mbd-core";
import type { Failure } from "../failure.ts";
import type { Settings } from "../settings.ts";

/** What a worker is asked to do: a whole design, or one attempt of a portfolio. */
export type Request =
  | { module: string; design: Design; settings: Settings; wantsProgress: boolean }
  | { module: string; task: unknown };

/** Any number of `progress` replies, then one of the others. */
export type Reply = { progress: Progress } | { value: unknown } | { failure: Failure };

/** The name by which the entry module knows that it runs as a worker. */
export const WORKER_NAME = "logos-stream worker";
