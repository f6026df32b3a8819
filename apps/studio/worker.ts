import { InputError } from "@logos-stream/mbd-core";
import { failureOf } from "../logos-stream/failure.ts";
import { throttled } from "../logos-stream/jobs/progress.ts";
import type { Reply, Request } from "./worker/protocol.ts";
import { TASKS } from "./worker/tasks.ts";

function send(reply: Reply): void {
  postMessage(reply);
}

addEventListener("message", async ({ data: { task, input } }: MessageEvent<Request>) => {
  try {
    send({ value: await TASKS[task](input as never, throttled((progress) => send({ progress }))) });
  } catch (error) {
    const position = error instanceof InputError ? error.position : undefined;
    send({ problem: { message: failureOf(error).message, position } });
  }
});
