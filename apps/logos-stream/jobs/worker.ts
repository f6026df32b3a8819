import type { Loader, PerDesign } from "../command.ts";
import { failureOf } from "../failure.ts";
import { runJob } from "./job.ts";
import { throttled } from "./progress.ts";
import type { Reply, Request } from "./protocol.ts";

function send(reply: Reply): void {
  (globalThis as unknown as Worker).postMessage(reply);
}

async function carryOut(request: Request, load: Loader): Promise<unknown> {
  const module = await load(request.module) as PerDesign;
  if ("task" in request) return "attempt" in module ? module.attempt(request.task) : undefined;
  const onProgress = throttled((progress) => send({ progress }));
  const { design, settings, wantsProgress } = request;
  const product = await runJob(module, design, wantsProgress ? { ...settings, onProgress } : settings);
  return { ...product, chunks: [...product.chunks] };
}

/** Answers one request of the pool. */
export async function answer(request: Request, load: Loader): Promise<void> {
  try {
    send({ value: await carryOut(request, load) });
  } catch (error) {
    send({ failure: failureOf(error) });
  }
}
