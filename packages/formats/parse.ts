import { type Design, InputError } from "@logos-stream/mbd-core";
import { checkChoice } from "@logos-stream/mbd-core/unstable";
import { readAiger } from "./aiger/read.ts";
import { readBench } from "./bench/read.ts";
import { readBlif, skipBlif } from "./blif/read.ts";
import { readTable } from "./csv/read.ts";
import { readEquations } from "./equations/read.ts";
import { checkFormat, isReadable, listFormats, type ReadableFormat } from "./format.ts";
import { readJson, skipJson } from "./json/read.ts";
import { readKiss2 } from "./kiss2/read.ts";
import { readMbd } from "./mbd/read.ts";
import { readMll } from "./mll/read.ts";
import type { ParseOptions } from "./options.ts";
import { readPla } from "./pla/read.ts";
import { findDesign } from "./sniff.ts";
import { skipTable } from "./table/skip.ts";
import { type Reading, Source } from "./text/source.ts";
import { readTextbook } from "./textbook/read.ts";
import { readTruth } from "./truth/read.ts";
import { unpacked } from "./text/unpack.ts";
import { readVerilog } from "./verilog/read.ts";

interface Reader {
  /** A file of models that has been read whole gives a function for each of its designs. */
  read(source: Source): Reading<Design | (() => Design)[]>;
  /** Passes over a damaged design from its first line, if the format shows where the next one begins. */
  skip?(source: Source): Reading<void>;
}

const READERS: Record<ReadableFormat, Reader> = {
  pla: { read: readPla, skip: skipTable },
  blif: { read: readBlif, skip: skipBlif },
  mbd: { read: readMbd, skip: skipTable },
  kiss2: { read: readKiss2, skip: skipTable },
  aig: { read: readAiger },
  aag: { read: readAiger },
  verilog: { read: readVerilog },
  bench: { read: readBench },
  csv: { read: readTable },
  tsv: { read: readTable },
  truth: { read: readTruth },
  markdown: { read: readTable },
  textbook: { read: (source) => readTextbook(source, { splitsLetters: true }) },
  mll: { read: readMll },
  json: { read: readJson, skip: skipJson },
  "yosys-json": { read: readJson, skip: skipJson },
  eqn: { read: readEquations },
};

function openSource(options: ParseOptions): Source {
  const source = new Source(options);
  const { format, inputs, missing } = options;
  checkFormat(format);
  if (format !== undefined && !isReadable(format)) {
    throw new InputError(`${format} is only written; the formats that are read are ${listFormats()}`);
  }
  if (missing !== undefined) checkChoice("missing", missing, ["zero", "dont-care"]);
  if (inputs !== undefined && !(Number.isInteger(inputs) && inputs >= 0)) {
    throw new InputError(`inputs must be a whole number of columns, not ${inputs}`);
  }
  return source;
}

/** Yields each design as soon as its end is read, and nothing whenever the source needs another chunk. */
function* readDesigns(source: Source): Generator<Design | undefined, void, void> {
  const { onError } = source.options;
  const report = (error: unknown): void => {
    if (!onError || !(error instanceof InputError)) throw error;
    onError(error);
  };
  for (;; source.hadDesign = true) {
    let builders: (() => Design)[] = [];
    let reader: Reader | undefined, start = 0;
    try {
      source.forget();
      const format = yield* findDesign(source, !source.hadDesign);
      if (!format) return;
      reader = READERS[format as ReadableFormat];
      start = source.line + 1;
      const found = yield* reader.read(source);
      if (Array.isArray(found)) builders = found;
      else yield found;
    } catch (error) {
      report(error);
      if (!reader?.skip) return;
      source.rewind(start);
      yield* reader.skip(source);
    }
    for (const build of builders) {
      try {
        yield build();
      } catch (error) {
        report(error);
      }
    }
  }
}

/**
 * Reads every design of a file.
 *
 * @throws {InputError} If a design is malformed, unless `onError` is given.
 */
export function parseDesigns(input: Uint8Array | string, options: ParseOptions = {}): Design[] {
  const source = openSource(options);
  source.push(input);
  source.close();
  return [...readDesigns(source)].filter((design) => design !== undefined);
}

/**
 * Turns chunks of bytes or of text into designs. A design leaves as soon as its end has been read, and the
 * next is not read until it is asked for, however many a chunk holds.
 */
export class DesignParseStream implements TransformStream<Uint8Array | string, Design> {
  /** Takes the chunks, which may be cut anywhere, and may be gzipped. */
  readonly writable: WritableStream<Uint8Array | string>;
  /** Gives the designs. A malformed one errors it with an `InputError`, unless `onError` is given. */
  readonly readable: ReadableStream<Design>;

  /** Refuses bad options at once. */
  constructor(options: ParseOptions = {}) {
    const source = openSource(options), designs = readDesigns(source);
    const { writable, readable } = new TransformStream<Uint8Array | string, Uint8Array | string>();
    const chunks = unpacked(readable, source.file).getReader();

    const nextDesign = async (): Promise<Design | undefined> => {
      for (let step = designs.next(); !step.done; step = designs.next()) {
        if (step.value) return step.value;
        const chunk = await chunks.read();
        if (chunk.done) source.close();
        else source.push(chunk.value);
      }
      // Reading may end early, after an error that was reported. The writer must not be left waiting.
      while (!(await chunks.read()).done);
    };

    this.writable = writable;
    this.readable = new ReadableStream<Design>({
      async pull(controller): Promise<void> {
        try {
          const design = await nextDesign();
          if (design) controller.enqueue(design);
          else controller.close();
        } catch (error) {
          await chunks.cancel(error).catch(() => {});
          throw error;
        }
      },
      cancel: (reason) => chunks.cancel(reason),
    }, { highWaterMark: 0 });
  }
}
