import type { Position, Progress } from "@logos-stream/mbd-core";
import type { TASKS } from "./tasks.ts";

/** What a worker can do. It keeps nothing between tasks, so it can be stopped at any time. */
export type Tasks = typeof TASKS;

export interface Request {
  task: keyof Tasks;
  input: unknown;
}

/** An error as the page shows it. */
export interface Problem {
  message: string;
  position?: Position;
}

/** Any number of `progress` replies, then one of the others. */
export type Reply = { progress: Progress } | { value: unknown } | { problem: Problem };
