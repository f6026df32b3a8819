import { InputError } from "@logos-stream/mbd-core";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import type { Chunk } from "@logos-stream/pipeline/unstable";
import { BLOCK_SIZE, blocksOf, type Sink, writeAll } from "./sink.ts";
import { explain } from "./system_error.ts";

/** Bytes kept in memory before a result spills to disk. */
const SPILL_SIZE = 1 << 20;

const SIGNAL_STATUS: [Deno.Signal, number][] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]];

export function statOrNothing(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Runs `action`, and makes sure that no file is left at `path` afterwards, even if a signal ends it. */
async function withTemporary(path: string, action: () => Promise<void>): Promise<void> {
  const remove = (): void => statOrNothing(path) && Deno.removeSync(path);
  const handlers = SIGNAL_STATUS.map(([signal, status]) => ({
    signal,
    handle: (): never => {
      remove();
      Deno.exit(status);
    },
  }));
  for (const { signal, handle } of handlers) Deno.addSignalListener(signal, handle);
  try {
    await action();
  } finally {
    remove();
    for (const { signal, handle } of handlers) Deno.removeSignalListener(signal, handle);
  }
}

/**
 * Replaces a file all at once or not at all.
 *
 * A signal handler cannot run while a search holds the thread, so none is installed then. Instead, results
 * wait in memory or in a file without a name, and a named temporary file exists only during `commit`.
 */
export class AtomicFile implements Sink {
  readonly #path: string;
  #blocks: Uint8Array[] = [];
  #size = 0;
  #spill: Deno.FsFile | undefined;

  /** Refuses at once a path that cannot be a file, so that no long search is wasted. */
  constructor(path: string) {
    const existing = statOrNothing(path);
    if (existing?.isDirectory || path.endsWith("/")) {
      throw new InputError(`cannot write ${path}: it is a directory; use --out-dir`);
    }
    try {
      // Deno may open /dev/null or a pipe in /dev/fd, but not look at their directories.
      if (!existing) Deno.statSync(`${dirname(path)}/`);
      this.#path = existing?.isFile ? Deno.realPathSync(path) : path;
    } catch (error) {
      throw error instanceof Deno.errors.NotFound
        ? new InputError(`cannot write ${path}: there is no directory ${dirname(path)}`)
        : explain(error, `write ${path}`);
    }
  }

  async write(chunks: Iterable<Chunk>): Promise<void> {
    try {
      for (const block of blocksOf(chunks)) {
        if (!this.#spill && (this.#size += block.length) > SPILL_SIZE) this.#spill = this.#openNameless();
        if (this.#spill) await writeAll(this.#spill, block);
        else this.#blocks.push(block);
      }
    } catch (error) {
      throw explain(error, `write ${this.#path}`);
    }
  }

  async commit(): Promise<void> {
    const existing = statOrNothing(this.#path), temporary = this.#temporaryPath();
    try {
      // A device or a named pipe must be written to, not replaced.
      if (existing && !existing.isFile) return await this.#copyTo(this.#path, { write: true });
      await withTemporary(temporary, async () => {
        await this.#copyTo(temporary, { write: true, createNew: true });
        if (existing?.mode) await Deno.chmod(temporary, existing.mode & 0o777);
        await Deno.rename(temporary, this.#path);
      });
    } catch (error) {
      throw explain(error, `write ${this.#path}`);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    this.#spill?.close();
    this.#spill = undefined;
    this.#blocks = [];
  }

  #temporaryPath(): string {
    return join(dirname(this.#path), `.logos-stream-${crypto.randomUUID()}`);
  }

  #openNameless(): Deno.FsFile | undefined {
    if (statOrNothing(this.#path)?.isFile === false) return undefined;
    const path = this.#temporaryPath();
    const file = Deno.openSync(path, { read: true, write: true, createNew: true });
    Deno.removeSync(path);
    return file;
  }

  async #copyTo(path: string, options: Deno.OpenOptions): Promise<void> {
    const file = Deno.openSync(path, options);
    try {
      for (const block of this.#blocks) await writeAll(file, block);
      if (this.#spill) {
        this.#spill.seekSync(0, Deno.SeekMode.Start);
        const buffer = new Uint8Array(BLOCK_SIZE);
        for (let count; (count = await this.#spill.read(buffer)) !== null;) {
          await writeAll(file, buffer.subarray(0, count));
        }
      }
      if (options.createNew) await file.syncData();
    } finally {
      file.close();
    }
  }
}
