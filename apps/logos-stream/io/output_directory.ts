import { InputError } from "@logos-stream/mbd-core";
import { basename } from "@std/path/basename";
import { extname } from "@std/path/extname";
import { join } from "@std/path/join";
import type { Product } from "@logos-stream/pipeline/unstable";
import { AtomicFile, statOrNothing } from "./atomic_file.ts";
import type { Destination } from "./destination.ts";
import { STANDARD_INPUT } from "./read.ts";
import { explain } from "./system_error.ts";

/** Design names are cut to this length, well within any file system's limit. */
const LONGEST_STEM = 100;

function realPathOf(path: string): string | undefined {
  return statOrNothing(path)?.isFile ? Deno.realPathSync(path) : undefined;
}

/**
 * `--out-dir`: one file per input file, or per design of standard input. Names that would clash are numbered
 * in input order, and no input is ever replaced.
 */
export class OutputDirectory implements Destination {
  readonly #directory: string;
  readonly #inputs: Set<string | undefined>;
  /** How often each name was asked for, in lower case since some file systems ignore case. */
  readonly #uses = new Map<string, number>();
  #open: AtomicFile | undefined;

  constructor(directory: string, sources: string[]) {
    this.#directory = directory;
    this.#inputs = new Set(sources.map(realPathOf).filter(Boolean));
    try {
      Deno.mkdirSync(directory, { recursive: true });
    } catch (error) {
      throw explain(error, `create ${directory}`);
    }
  }

  async write({ chunks, extension, name }: Product, source: string): Promise<void> {
    const piped = source === STANDARD_INPUT;
    const stem = piped ? name.replace(/^\.|[^\p{L}\p{N}_.-]/gu, "_") : basename(source, extname(source));
    this.#open ??= this.#create(piped ? stem.slice(0, LONGEST_STEM) : stem, extension);
    await this.#open.write(chunks);
    if (piped) await this.endSource(source, true);
  }

  async endSource(_source: string, whole: boolean): Promise<void> {
    const file = this.#open;
    this.#open = undefined;
    if (whole) await file?.commit();
    else file?.discard();
  }

  end(): Promise<void> {
    return Promise.resolve();
  }

  #create(stem: string, extension: string): AtomicFile {
    const key = (stem + extension).toLowerCase(), use = (this.#uses.get(key) ?? 0) + 1;
    this.#uses.set(key, use);
    if (use > 1) return this.#create(`${stem}-${use}`, extension);
    const path = join(this.#directory, stem + extension);
    if (this.#inputs.has(realPathOf(path))) {
      throw new InputError(`the result would replace the input ${path}; choose another --out-dir`);
    }
    return new AtomicFile(path);
  }
}
