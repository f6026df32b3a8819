import type { Design, Progress } from "@logos-stream/mbd-core";
import { share } from "@logos-stream/mbd-core/unstable";
import type { PerDesign } from "../command.ts";
import type { WorkerPool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";
import { type Product, runJob } from "./job.ts";
import { pacedPool, workersPay } from "./pace.ts";

/** A file of this many bytes is likely to hold a design for which workers pay. */
const LARGE_FILE = 1 << 16;

/**
 * Decides where work runs. It starts on this thread, and moves to workers once it has proved long: whole
 * designs if there are several, or else the attempts of one design's portfolio. Results do not depend on it.
 */
export class Scheduler {
  readonly jobs: number;
  readonly #name: string;
  readonly #module: PerDesign;
  readonly #settings: Settings;
  readonly #pool: WorkerPool;
  /** Milliseconds of work done on this thread. */
  #worked = 0;

  constructor(name: string, module: PerDesign, settings: Settings, pool: WorkerPool) {
    this.jobs = pool.size;
    this.#name = name;
    this.#module = module;
    this.#settings = settings;
    this.#pool = pool;
    if (settings.library) share(settings.library);
  }

  /** Hears how large the input is before it is read, so that workers can load meanwhile. */
  expect(bytes: number): void {
    if (bytes > LARGE_FILE && this.jobs > 1 && "attempt" in this.#module) this.#pool.prepare(this.#name);
  }

  /** Whether workers would finish this design's work sooner. */
  wantsWorkers(design: Design): boolean {
    // Cubes that leave one by one cannot come through a worker without piling up in memory.
    return this.#settings.method !== "isop" && workersPay(this.#pool, design, this.#settings, this.#worked);
  }

  /** Runs a whole design on a worker. */
  runThere(design: Design, onProgress?: (progress: Progress) => void): Promise<Product> {
    const request = { module: this.#name, design, settings: this.#settings, wantsProgress: !!onProgress };
    return this.#pool.run(request, onProgress) as Promise<Product>;
  }

  /** Runs a design on this thread, with workers for its attempts if they pay. */
  async runHere(design: Design, onProgress?: (progress: Progress) => void): Promise<Product> {
    const start = performance.now();
    const name = this.#name;
    const placement = "attempt" in this.#module
      ? { name, pool: pacedPool(this.#pool, name, design, this.#settings, this.#worked) }
      : undefined;
    try {
      return await runJob(this.#module, design, { ...this.#settings, onProgress }, placement);
    } finally {
      this.#worked += performance.now() - start;
    }
  }
}
