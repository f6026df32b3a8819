import { COMMAND } from "./harness.ts";

/** A running `logos-stream studio`. */
export interface ServedStudio {
  url: string;
  port: number;
  stop(): Promise<void>;
}

/** Starts the studio on a free port, and waits until it has printed its address. */
export async function serveStudio(
  command: string = COMMAND,
  env?: Record<string, string>,
): Promise<ServedStudio> {
  const child = new Deno.Command(command, { args: ["studio", "--port", "0"], env, cwd: "/", stdout: "piped" })
    .spawn();
  const reader = child.stdout.getReader(), { value } = await reader.read();
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(new TextDecoder().decode(value))!;
  const stop = async (): Promise<void> => {
    child.kill();
    await Promise.all([child.status, reader.cancel()]);
  };
  return { url, port: Number(port), stop };
}
