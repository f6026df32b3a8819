import type { Progress } from "@logos-stream/mbd-core";
import { RelayedError } from "../failure.ts";
import { type Reply, type Request, WORKER_NAME } from "./protocol.ts";

interface Order {
  request: Request;
  onProgress?: (progress: Progress) => void;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Web Workers that start when there is work for them, and take requests first come, first served. */
export class Pool {
  readonly #size: number;
  readonly #waiting: Order[] = [];
  /** Each live worker, with the order that it is busy with. */
  readonly #workers = new Map<Worker, Order | undefined>();

  constructor(size: number) {
    this.#size = size;
  }

  /** Whether any request is still unanswered. */
  get busy(): boolean {
    return [...this.#workers.values()].some(Boolean);
  }

  /** Rejects if the request fails, and also if its worker dies; another worker then takes the next. */
  run(request: Request, onProgress?: Order["onProgress"]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request, onProgress, resolve, reject });
      this.#dispatch();
    });
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const idle = [...this.#workers].find(([, order]) => !order)?.[0];
      if (!idle && this.#workers.size >= this.#size) return;
      const worker = idle ?? this.#start(), order = this.#waiting.shift()!;
      this.#workers.set(worker, order);
      worker.postMessage(order.request);
    }
  }

  #start(): Worker {
    const worker = new Worker(Deno.mainModule, { type: "module", name: WORKER_NAME });
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      const order = this.#workers.get(worker);
      if (!order) return;
      if ("progress" in data) return order.onProgress?.(data.progress);
      this.#workers.set(worker, undefined);
      this.#dispatch();
      if ("value" in data) order.resolve(data.value);
      else order.reject(new RelayedError(data.failure));
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      this.#workers.get(worker)?.reject(new Error(`a worker stopped: ${event.message}`));
      this.#workers.delete(worker);
      worker.terminate();
      this.#dispatch();
    };
    return worker;
  }
}
