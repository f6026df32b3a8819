/**
 * Runs stages on all cores.
 *
 * @module
 */
import type { Pool } from "@logos-stream/mbd-core";
import { checkOptions } from "@logos-stream/mbd-core/unstable";
import { WorkerPool } from "./pool/pool.ts";
import { WORKER_NAME } from "./pool/protocol.ts";

/** Options for {@linkcode createPool}. */
export interface PoolOptions {
  /**
   * The most workers that compute at once.
   *
   * @default {navigator.hardwareConcurrency}
   */
  jobs?: number;
}

/** A pool whose workers keep the program alive until it is closed. */
export interface ClosablePool extends Pool {
  /** Stops the workers. Tasks that are unfinished fail. */
  close(): void;
}

/**
 * Web Workers for the `pool` option of a stage. They start when there is work for them, and several stages may
 * share them. Where there are no Web Workers, as in Node, the tasks run on the calling thread.
 */
export function createPool(options: PoolOptions = {}): ClosablePool {
  checkOptions(options);
  if (typeof Worker === "undefined") {
    return {
      runRound: (tasks, { attempt }) => Promise.resolve(tasks.map((task) => attempt(task))),
      close() {},
    };
  }
  const entry = new URL(import.meta.url.endsWith(".ts") ? "./worker.ts" : "./worker.js", import.meta.url);
  const jobs = options.jobs ?? navigator.hardwareConcurrency;
  return new WorkerPool(jobs, () => new Worker(entry, { type: "module", name: WORKER_NAME }));
}
