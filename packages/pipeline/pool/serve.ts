import type { Loader, PerDesign } from "../command.ts";
import { failureOf } from "../failure.ts";
import { runJob } from "../jobs/job.ts";
import { throttled } from "../jobs/progress.ts";
import { claim, type Message, type Reply, type Request } from "./protocol.ts";
import { Receiver } from "./shared.ts";

function send(reply: Reply): void {
  (globalThis as unknown as Worker).postMessage(reply);
}

async function carryOut(request: Request, load: Loader): Promise<unknown> {
  const module = await load(request.module) as PerDesign;
  if ("task" in request && "attempt" in module) return module.attempt(request.task);
  if (!("design" in request)) return undefined;
  const onProgress = throttled((progress) => send({ progress }));
  const { design, settings, wantsProgress } = request;
  const product = await runJob(module, design, wantsProgress ? { ...settings, onProgress } : settings);
  return { ...product, chunks: [...product.chunks] };
}

/** Makes this worker answer a pool's requests, one at a time. */
export function serve(load: Loader): void {
  const receiver = new Receiver();
  async function answer({ parcel, ticket }: Message): Promise<void> {
    const request = receiver.unpack(parcel);
    if (ticket && !claim(ticket)) return;
    try {
      send({ value: await carryOut(request, load) });
    } catch (error) {
      send({ failure: failureOf(error) });
    }
  }
  let latest = Promise.resolve();
  addEventListener("message", (event) => {
    latest = latest.then(() => answer((event as MessageEvent<Message>).data));
  });
}
