import { InputError, type Pool, type Progress, type Search } from "@logos-stream/mbd-core";
import { errorOf } from "../failure.ts";
import { claim, type Message, type Reply, type Request } from "./protocol.ts";
import { Sender } from "./shared.ts";

/** Starting a worker holds up this thread for some milliseconds, so only this many start ahead of need. */
const EARLY_WORKERS = 8;

interface Order {
  request: Request;
  ticket?: Int32Array;
  onProgress?: (progress: Progress) => void;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

interface Member {
  worker: Worker;
  sender: Sender;
  /** The order that it is busy with, and the one that it has been sent to do next. */
  orders: Order[];
}

/**
 * Web Workers that take requests first come, first served. Each has its next request at hand, so that it need
 * not wait for this thread; a worker that runs dry takes over a request that another has not started.
 */
export class WorkerPool implements Pool {
  /** The most workers that there will be. */
  readonly size: number;
  readonly #createWorker: () => Worker;
  #waiting: Order[] = [];
  readonly #members = new Set<Member>();

  /** `createWorker` starts a module that calls `serve`. */
  constructor(size: number, createWorker: () => Worker) {
    if (!(Number.isInteger(size) && size >= 1)) {
      throw new InputError(`jobs must be a whole number from 1, not ${size}`);
    }
    this.size = size;
    this.#createWorker = createWorker;
  }

  /** Starts workers and has them load `module`, ahead of the work. */
  prepare(module: string): void {
    while (this.#members.size < Math.min(this.size, EARLY_WORKERS)) {
      // A failure to load shows again with the first real request.
      this.#send(this.#start(), { request: { module }, resolve() {}, reject() {} });
    }
  }

  /** Rejects if the request fails, and also if its worker dies; another worker then takes the next. */
  run(request: Request, onProgress?: Order["onProgress"]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request, onProgress, resolve, reject });
      this.#dispatch();
    });
  }

  /** Fails as the first task to fail does, in the order of the tasks, and then drops those still waiting. */
  async runRound<Task, Outcome>(tasks: Task[], { name }: Search<Task, Outcome>): Promise<Outcome[]> {
    const requests = new Set<Request>(tasks.map((task) => ({ module: name, task })));
    const pending = [...requests].map((request) => this.run(request));
    for (const outcome of pending) outcome.catch(() => {});
    const outcomes: Outcome[] = [];
    try {
      for (const outcome of pending) outcomes.push(await outcome as Outcome);
    } finally {
      this.#waiting = this.#waiting.filter(({ request }) => !requests.has(request));
    }
    return outcomes;
  }

  /** Stops the workers, and fails the requests that are unanswered. */
  close(): void {
    const unanswered = this.#waiting.splice(0);
    for (const { worker, orders } of this.#members) {
      worker.terminate();
      unanswered.push(...orders.splice(0));
    }
    this.#members.clear();
    for (const order of unanswered) order.reject(new Error("the pool was closed"));
  }

  #dispatch(): void {
    for (const member of this.#members) {
      const order = member.orders.length === 0 && (this.#takeBack() ?? this.#waiting.shift());
      if (order) this.#send(member, order);
    }
    while (this.#waiting.length > 0 && this.#members.size < this.size) {
      this.#send(this.#start(), this.#waiting.shift()!);
    }
    // A page that is not cross-origin isolated has no shared memory, and so could not take a request back.
    if (typeof SharedArrayBuffer === "undefined") return;
    for (const member of this.#members) {
      const order = member.orders.length === 1 && this.#waiting.shift();
      if (order) this.#send(member, order, new Int32Array(new SharedArrayBuffer(4)));
    }
  }

  /** An order that waits behind another, which its worker will now skip. */
  #takeBack(): Order | undefined {
    for (const { orders } of this.#members) {
      if (orders.length === 2 && claim(orders[1].ticket!)) return orders.pop();
    }
  }

  #send(member: Member, order: Order, ticket?: Int32Array): void {
    member.worker.postMessage({ parcel: member.sender.pack(order.request), ticket } satisfies Message);
    order.ticket = ticket;
    member.orders.push(order);
  }

  #start(): Member {
    const member: Member = { worker: this.#createWorker(), sender: new Sender(), orders: [] };
    const { worker, orders } = member;
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ("progress" in data) return orders[0]?.onProgress?.(data.progress);
      const order = orders.shift();
      this.#dispatch();
      if ("value" in data) order?.resolve(data.value);
      else order?.reject(errorOf(data.failure));
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      worker.terminate();
      this.#members.delete(member);
      orders.shift()?.reject(new Error(`a worker stopped: ${event.message}`));
      this.#waiting.unshift(...orders.splice(0));
      this.#dispatch();
    };
    this.#members.add(member);
    return member;
  }
}
