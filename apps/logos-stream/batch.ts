import { type Design, LimitError, type Progress } from "@logos-stream/mbd-core";
import { failureOf, type Product, type Scheduler, type Settings } from "@logos-stream/pipeline/unstable";
import { isInterrupted } from "./interrupt.ts";
import type { Destination } from "./io/destination.ts";
import { isRegularFile, readDesigns, STANDARD_INPUT } from "./io/read.ts";
import type { Terminal } from "./io/terminal.ts";

/** Designs read ahead per worker, so that one slow design does not leave the others idle. */
const READ_AHEAD = 16;

/** What is shown of a design until its search says more. */
const WORKING: Progress = { step: "working" };

/**
 * Takes every design of some files through a command. Results leave in input order as soon as they are
 * ready, reading waits for writing, and a design that fails is reported while the others go on.
 */
export class Batch {
  readonly #settings: Settings;
  readonly #scheduler: Scheduler;
  readonly #destination: Destination;
  readonly #terminal: Terminal;
  /** The latest steps of delivery, oldest first. Each waits for the one before. */
  readonly #steps: Promise<void>[] = [];
  #sourceIsWhole = true;

  constructor(settings: Settings, scheduler: Scheduler, destination: Destination, terminal: Terminal) {
    this.#settings = settings;
    this.#scheduler = scheduler;
    this.#destination = destination;
    this.#terminal = terminal;
  }

  async run(sources: string[]): Promise<void> {
    const { onInput } = this.#terminal;
    for (const source of sources) {
      const onWarning = (message: string): void => this.#terminal.warn(message);
      const onError = (error: unknown): void => this.#inOrder(() => Promise.reject(error));
      let count = 0;
      try {
        for await (const design of readDesigns(source, this.#settings, { onWarning, onError, onInput })) {
          this.#expectWhole(source);
          const place = ++count > 1 ? `design ${count} (${design.name})` : design.name;
          const subject = source === STANDARD_INPUT ? place : count > 1 ? `${source}, ${place}` : source;
          await this.#start(design, source, subject, sources.length > 1 || count > 1);
        }
        if (count > 1) this.#expectWhole(source);
      } catch (error) {
        onError(error);
      }
      this.#inOrder(() => this.#destination.endSource(source, this.#sourceIsWhole));
      this.#inOrder(() => void (this.#sourceIsWhole = true));
    }
    this.#inOrder(() => this.#destination.end(!this.#terminal.failed));
    await this.#drain(0);
  }

  /** Ctrl-C also ends the program that feeds a pipe, so what comes from one afterwards may be cut short. */
  #expectWhole(source: string): void {
    if (isInterrupted(this.#settings.interrupt) && !isRegularFile(source)) {
      throw new LimitError("interrupted before the input was known to be whole; nothing was written");
    }
  }

  async #start(design: Design, source: string, subject: string, oneOfSeveral: boolean): Promise<void> {
    const scheduler = this.#scheduler, terminal = this.#terminal;
    const onProgress = terminal.chatty
      ? (progress: Progress): void => terminal.progress(subject, progress)
      : undefined;
    const onWorker = oneOfSeveral && scheduler.wantsWorkers(design);
    // A search on this thread would hold up results that are ready.
    await this.#drain(onWorker ? READ_AHEAD * scheduler.jobs : 0);
    if (!onWorker) onProgress?.(WORKING);
    const product = onWorker ? scheduler.runThere(design, onProgress) : scheduler.runHere(design, onProgress);
    product.catch(() => {}); // Reported below, when its turn comes.
    this.#inOrder(async () => {
      if (onWorker) onProgress?.(WORKING);
      await this.#deliver(await product, source, subject);
    }, subject);
    if (!onWorker) await this.#drain(0);
  }

  async #deliver(product: Product, source: string, subject: string): Promise<void> {
    this.#terminal.clear();
    const isWatched = this.#terminal.chatty && !Deno.stdout.isTerminal();
    const chunks = isWatched ? this.#terminal.whileWriting(subject, product.chunks) : product.chunks;
    await this.#destination.write({ ...product, chunks }, source);
    this.#terminal.report(product, `${subject}: `);
  }

  /** Runs `step` after all earlier steps, and reports its failure. */
  #inOrder(step: () => Promise<void> | void, subject?: string): void {
    const previous = this.#steps.at(-1) ?? Promise.resolve();
    this.#steps.push(
      previous.then(step).catch((error) => {
        this.#sourceIsWhole = false;
        this.#terminal.clear();
        this.#terminal.fail(failureOf(error), subject);
      }),
    );
  }

  /** Waits until at most `count` steps are unfinished. */
  async #drain(count: number): Promise<void> {
    while (this.#steps.length > count) {
      await this.#steps[0];
      this.#steps.shift();
    }
  }
}
