import type { Design, Progress } from "@logos-stream/mbd-core";
import type { Failure } from "../failure.ts";
import type { Settings } from "../settings.ts";
import type { Parcel } from "./shared.ts";

/** What a worker is asked to do: a whole design, one attempt of a portfolio, or only to load the module. */
export type Request =
  | { module: string; design: Design; settings: Settings; wantsProgress: boolean }
  | { module: string; task: unknown }
  | { module: string };

/** A request on its way to a worker. */
export interface Message {
  parcel: Parcel<Request>;
  /** Comes with a request that waits behind another, which the pool may yet give to a different worker. */
  ticket?: Int32Array;
}

/** Each request gets any number of `progress` replies, then one of the others, before the next gets any. */
export type Reply = { progress: Progress } | { value: unknown } | { failure: Failure };

/** The name by which the entry module knows that it runs as a worker. */
export const WORKER_NAME = "logos-stream worker";

/** True for the first thread that asks: the worker, to start the request, or the pool, to take it back. */
export function claim(ticket: Int32Array): boolean {
  return Atomics.exchange(ticket, 0, 1) === 0;
}
