import { type Settings, WORKER_NAME, WorkerPool } from "@logos-stream/pipeline/unstable";

/** The pool that `--jobs` asks for. Its workers start from this program's own entry module. */
export function poolFor({ jobs = navigator.hardwareConcurrency }: Settings): WorkerPool {
  return new WorkerPool(jobs, () => new Worker(Deno.mainModule, { type: "module", name: WORKER_NAME }));
}
