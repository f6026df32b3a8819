import { type Loader, serve, WORKER_NAME } from "@logos-stream/pipeline/unstable";
import { LISTENER_NAME, serveInterrupt } from "./interrupt.ts";
import { serveStatusLine, STATUS_WORKER } from "./io/status_line.ts";
import { run } from "./run.ts";

/** Runs as the command, or as one of its workers: both start from the same entry module. */
export function start(load: Loader): void {
  if (globalThis.name === WORKER_NAME) serve(load);
  else if (globalThis.name === LISTENER_NAME) serveInterrupt();
  else if (globalThis.name === STATUS_WORKER) serveStatusLine();
  else run(Deno.args, load).then(Deno.exit);
}
