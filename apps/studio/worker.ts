import { InputError } from "@logos-stream/mbd-core";
import { failureOf, throttled } from "@logos-stream/pipeline/unstable";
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
