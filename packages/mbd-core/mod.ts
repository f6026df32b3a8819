/**
 * The designs that flow between stages, and the decision diagram kernel.
 *
 * @module
 */
export type * from "./design.ts";
export { not, ONE, X, ZERO } from "./edge.ts";
export { InputError, LimitError, type Position } from "./errors.ts";
export { type Mbd, MbdManager, type MbdManagerOptions, type Ternary } from "./kernel/mbd_manager.ts";
export type { Pool, Search } from "./pool.ts";
export type { Effort, Progress, Result, RunOptions } from "./run.ts";
export { Stage, type StageOptions } from "./stage.ts";
export type * from "./timing.ts";
export { toNetwork } from "./to_network.ts";
