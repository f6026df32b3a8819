/**
 * What the apps share. It may change in any release. Every run loads all of it, so heavy code stays out.
 *
 * @module
 */
export * from "./cli/arguments.ts";
export * from "./cli/options.ts";
export * from "./cli/table.ts";
export type * from "./command.ts";
export { loadCommand, moduleOf } from "./commands/mod.ts";
export { type Failure, failureOf, worseStatus } from "./failure.ts";
export { applyTransform, type Chunk, type Product } from "./jobs/job.ts";
export { throttled } from "./jobs/progress.ts";
export { Scheduler } from "./jobs/scheduler.ts";
export { WorkerPool } from "./pool/pool.ts";
export { WORKER_NAME } from "./pool/protocol.ts";
export { serve } from "./pool/serve.ts";
export type { Settings } from "./settings.ts";
