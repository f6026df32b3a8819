import { fromFileUrl } from "@std/path/from-file-url";

const COMMAND = fromFileUrl(new URL("../../dist/logos-stream", import.meta.url));

/** A whole process's standard output and wall time. */
export interface Timed {
  output: string;
  seconds: number;
}

async function timed(program: string, args: string[], limit?: number): Promise<Timed> {
  const start = performance.now(),
    signal = limit === undefined ? undefined : AbortSignal.timeout(limit * 1000);
  const { success, stdout, stderr } = await new Deno.Command(program, { args, signal, stdin: "null" })
    .output();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`${program} ${args.join(" ")} failed: ${decoder.decode(stderr)}`);
  return { output: decoder.decode(stdout), seconds: (performance.now() - start) / 1000 };
}

/** Runs the built command. */
export function ours(...args: string[]): Promise<Timed> {
  return timed(COMMAND, args);
}

/** Runs an ABC script, and throws if it takes longer than `limit` seconds. */
export function abc(script: string, limit?: number): Promise<Timed> {
  return timed("berkeley-abc", ["-q", script], limit);
}
