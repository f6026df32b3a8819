import type { Design, Progress } from "@logos-stream/mbd-core";
import type { PerDesign } from "../command.ts";
import type { Settings } from "../settings.ts";
import { type Product, type RoundRunner, runJob } from "./job.ts";
import { Pool } from "./pool.ts";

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

/**
 * Decides where work runs. It starts on this thread, and moves to workers once it has proved long: whole
 * designs if there are several, or else the attempts of one design's portfolio. Results do not depend on it.
 */
export class Scheduler {
  readonly jobs: number;
  readonly #name: string;
  readonly #module: PerDesign;
  readonly #settings: Settings;
  readonly #pool: Pool;
  /** Milliseconds of work done on this thread. */
  #worked = 0;

  constructor(name: string, module: PerDesign, settings: Settings) {
    this.jobs = settings.jobs ?? navigator.hardwareConcurrency;
    this.#name = name;
    this.#module = module;
    this.#settings = settings;
    this.#pool = new Pool(this.jobs);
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
    const start = performance.now(), before = this.#worked;
    const countWork = (): number => this.#worked = before + performance.now() - start;
    const runRound: RoundRunner = (tasks, attempt) =>
      Promise.all(tasks.map((task, k) => {
        countWork();
        const hasCompany = k + 1 < tasks.length || this.#pool.busy;
        const shared = hasCompany && this.wantsWorkers(design);
        return shared ? this.#pool.run({ module: this.#name, task }) : attempt(task);
      }));
    try {
      return await runJob(this.#module, design, { ...this.#settings, onProgress }, runRound);
    } finally {
      countWork();
    }
  }
}
