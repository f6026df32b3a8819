import type { Progress } from "@logos-stream/mbd-core";
import type { Problem, Reply, Request, Tasks } from "../worker/protocol.ts";

/** A task's value, or why there is none. */
export type Answer<T> = { value: T; problem?: undefined } | { value?: undefined; problem: Problem };

interface Call {
  request: Request;
  settle(answer: Answer<unknown>): void;
  onProgress?(progress: Progress): void;
}

/** Milliseconds that an unwanted task has to end by itself, which spares the next one a cold worker. */
const GRACE = 500;

/**
 * A worker that does only the latest thing asked of it. The promise of a task that is superseded or cancelled
 * never settles, so whoever awaits it need not check whether the answer is still wanted.
 */
export class Backend {
  #worker: Worker | undefined;
  #running: Call | undefined;
  #wanted: Call | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  run<K extends keyof Tasks>(
    task: K,
    input: Parameters<Tasks[K]>[0],
    onProgress?: (progress: Progress) => void,
  ): Promise<Answer<Awaited<ReturnType<Tasks[K]>>>> {
    return new Promise((settle) => {
      this.#want({ request: { task, input }, settle: settle as Call["settle"], onProgress });
    });
  }

  cancel(): void {
    this.#want(undefined);
  }

  #start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = this.#worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = () => {
      this.#stop();
      this.#receive({ problem: { message: "The studio's worker stopped. Is the page still being served?" } });
    };
    return worker;
  }

  #want(call: Call | undefined): void {
    this.#wanted = call;
    if (!this.#running) return this.#advance();
    this.#timer ??= setTimeout(() => {
      this.#stop();
      this.#advance();
    }, GRACE);
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #advance(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#running = this.#wanted;
    if (this.#running) this.#start().postMessage(this.#running.request);
  }

  #receive(reply: Reply): void {
    const call = this.#running === this.#wanted ? this.#running : undefined;
    if ("progress" in reply) return call?.onProgress?.(reply.progress);
    if (call) this.#wanted = undefined;
    this.#advance();
    call?.settle(reply);
  }
}
