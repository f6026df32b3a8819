import type { Design, Pool, Progress } from "@logos-stream/mbd-core";
import { share } from "@logos-stream/mbd-core/unstable";
import type { PerDesign } from "../command.ts";
import type { WorkerPool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";
import { type Product, runJob } from "./job.ts";

/** A worker starts cold and must compile the hot code afresh, which pays only after this many milliseconds. */
const WARM_UP = 250;

/** A design with this many rows or nodes is sure to take longer than that. */
const LARGE_DESIGN = 2000;

/** A file of this many bytes is likely to hold such a design. */
const LARGE_FILE = 1 << 16;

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
    if (this.jobs === 1 || this.#settings.method === "isop") return false;
    return this.#worked > WARM_UP || this.#settings.effort === "high" || sizeOf(design) > LARGE_DESIGN;
  }

  /** Runs a whole design on a worker. */
  runThere(design: Design, onProgress?: (progress: Progress) => void): Promise<Product> {
    const request = { module: this.#name, design, settings: this.#settings, wantsProgress: !!onProgress };
    return this.#pool.run(request, onProgress) as Promise<Product>;
  }

  /** Runs a design on this thread, with workers for its attempts if they pay. */
  async runHere(design: Design, onProgress?: (progress: Progress) => void): Promise<Product> {
    const start = performance.now();
    const before = this.#worked;
    const countWork = (): number => this.#worked = before + performance.now() - start;
    // This thread computes only while the workers do not, so that no more than `jobs` threads ever do.
    const pool: Pool = {
      runRound: async (tasks, search) => {
        const outcomes = [];
        while (outcomes.length < tasks.length) {
          countWork();
          if (outcomes.length + 1 < tasks.length && this.wantsWorkers(design)) {
            return outcomes.concat(await this.#pool.runRound(tasks.slice(outcomes.length), search));
          }
          outcomes.push(search.attempt(tasks[outcomes.length]));
        }
        return outcomes;
      },
    };
    if ("attempt" in this.#module && this.wantsWorkers(design)) this.#pool.prepare(this.#name);
    try {
      return await runJob(this.#module, design, { ...this.#settings, onProgress }, {
        pool,
        name: this.#name,
      });
    } finally {
      countWork();
    }
  }
}
