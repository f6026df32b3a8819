import type { Loader } from "./command.ts";
import { type Request, WORKER_NAME } from "./jobs/protocol.ts";
import { run } from "./run.ts";

/** Runs as the command, or as one of its workers: both start from the same entry module. */
export function start(load: Loader): void {
  if (globalThis.name !== WORKER_NAME) {
    run(Deno.args, load).then(Deno.exit);
    return;
  }
  addEventListener("message", async (event) => {
    const { answer } = await import("./jobs/worker.ts");
    await answer((event as MessageEvent<Request>).data, load);
  });
}
