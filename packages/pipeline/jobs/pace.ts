// When work moves from this thread to workers. Results do not depend on it.
import type { Design, Pool } from "@logos-stream/mbd-core";
import type { WorkerPool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";

/** A worker starts cold and must compile the hot code afresh, which pays only after this many milliseconds. */
const WARM_UP = 250;

/** A design with this many rows or nodes is sure to take longer than that. */
const LARGE_DESIGN = 2000;

function sizeOf(design: Design): number {
  switch (design.kind) {
    case "cover":
      return design.cubes.length;
    case "diagram":
      return design.nodes.length / 3;
    case "network":
      return design.nodes.length;
    case "machine":
      return design.transitions.length;
  }
}

/** Whether workers would finish a design sooner, after `worked` milliseconds of work on this thread. */
export function workersPay(
  workers: WorkerPool,
  design: Design,
  { effort }: Settings,
  worked: number,
): boolean {
  return workers.size > 1 && (worked > WARM_UP || effort === "high" || sizeOf(design) > LARGE_DESIGN);
}

/**
 * The pool for one design's attempts, which the command `module` carries out. They run on this thread until workers
 * pay. This thread computes only while the workers do not, so that no more than `--jobs` threads ever do.
 */
export function pacedPool(
  workers: WorkerPool,
  module: string,
  design: Design,
  settings: Settings,
  worked = 0,
): Pool {
  const start = performance.now() - worked;
  const pay = (): boolean => workersPay(workers, design, settings, performance.now() - start);
  if (pay()) workers.prepare(module);
  return {
    async runRound(tasks, search) {
      const outcomes = [];
      while (outcomes.length < tasks.length) {
        if (outcomes.length + 1 < tasks.length && pay()) {
          return outcomes.concat(await workers.runRound(tasks.slice(outcomes.length), search));
        }
        outcomes.push(search.attempt(tasks[outcomes.length]));
      }
      return outcomes;
    },
  };
}
