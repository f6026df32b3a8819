import type { Progress } from "@logos-stream/mbd-core";
import type { Loader, PerDesign } from "../command.ts";
import { failureOf } from "../failure.ts";
import { runJob } from "./job.ts";
import type { Reply, Request } from "./protocol.ts";

/** Milliseconds between two progress messages. */
const PROGRESS_INTERVAL = 100;

function send(reply: Reply): void {
  (globalThis as unknown as Worker).postMessage(reply);
}

async function carryOut(request: Request, load: Loader): Promise<unknown> {
  const module = await load(request.module) as PerDesign;
  if ("task" in request) return "attempt" in module ? module.attempt(request.task) : undefined;
  let next = performance.now() + PROGRESS_INTERVAL;
  const onProgress = (progress: Progress): void => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_INTERVAL;
    send({ progress });
  };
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
