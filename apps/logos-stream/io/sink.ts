import type { Chunk } from "@logos-stream/pipeline/unstable";
import { explain } from "./system_error.ts";

/** Where results go. */
export interface Sink {
  write(chunks: Iterable<Chunk>): Promise<void>;
  /** Makes all that was written visible. */
  commit(): Promise<void>;
  /** Drops whatever is not yet visible. */
  discard(): void;
}

/** Bytes per system call: a pipe's usual capacity. */
export const BLOCK_SIZE = 1 << 16;

/** Encodes chunks, joining short texts so that few system calls write them. */
export function* blocksOf(chunks: Iterable<Chunk>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = "";
  for (const chunk of chunks) {
    if (typeof chunk === "string" && (text += chunk).length < BLOCK_SIZE) continue;
    if (text) yield encoder.encode(text);
    text = "";
    if (typeof chunk !== "string") yield chunk;
  }
  if (text) yield encoder.encode(text);
}

export async function writeAll(target: Pick<Deno.FsFile, "write">, bytes: Uint8Array): Promise<void> {
  while (bytes.length > 0) bytes = bytes.subarray(await target.write(bytes));
}

/** Writes to standard output. If the reader has gone, as `head` does, the process ends quietly with `status`. */
export async function print(chunks: Iterable<Chunk>, status = 0): Promise<void> {
  try {
    for (const block of blocksOf(chunks)) await writeAll(Deno.stdout, block);
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) Deno.exit(status);
    throw explain(error, "write to standard output");
  }
}

/** Each result leaves at once, so there is nothing to commit or to take back. */
export const standardOutput: Sink = { write: print, commit: () => Promise.resolve(), discard: () => {} };

/** {@linkcode print} for a program that has nothing else to do meanwhile, which spares it a thread. */
export function printNow(chunks: Iterable<Chunk>): void {
  try {
    for (const block of blocksOf(chunks)) writeAllNow(Deno.stdout, block);
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
    throw explain(error, "write to standard output");
  }
}

function writeAllNow(target: Pick<Deno.FsFile, "writeSync">, bytes: Uint8Array): void {
  while (bytes.length > 0) bytes = bytes.subarray(target.writeSync(bytes));
}

/** Writes to standard error. If nobody is listening there is nowhere to say so, and the results still matter. */
export function printAside(text: string): void {
  try {
    writeAllNow(Deno.stderr, new TextEncoder().encode(text));
  } catch {
    return;
  }
}
