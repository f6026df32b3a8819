import { DesignParseStream, type Format, type ParseOptions } from "@logos-stream/formats";
import { type Design, InputError } from "@logos-stream/mbd-core";
import type { Settings } from "@logos-stream/pipeline/unstable";
import { include } from "./named_files.ts";
import { explain } from "./system_error.ts";

/** The operand that stands for standard input. */
export const STANDARD_INPUT = "-";

/** Whether a source is a file at rest, and not a pipe or a device. */
export function isRegularFile(source: string): boolean {
  try {
    return source !== STANDARD_INPUT && Deno.statSync(source).isFile;
  } catch {
    return false;
  }
}

/** The designs in a file, each as soon as it has been read. */
export async function* readDesigns(
  source: string,
  { from, strict, top, inputs, missing, library }: Settings,
  { onInput, ...listeners }: Pick<ParseOptions, "onWarning" | "onError"> & {
    onInput?: (file: string) => void;
  },
): AsyncGenerator<Design> {
  const file = source === STANDARD_INPUT ? "<stdin>" : source;
  try {
    let bytes: ReadableStream<Uint8Array> = source === STANDARD_INPUT
      ? Deno.stdin.readable
      : (await Deno.open(source)).readable;
    if (onInput && !(source === STANDARD_INPUT && Deno.stdin.isTerminal())) {
      const transform = (
        chunk: Uint8Array,
        controller: TransformStreamDefaultController<Uint8Array>,
      ): void => {
        onInput(file);
        controller.enqueue(chunk);
      };
      bytes = bytes.pipeThrough(new TransformStream({ transform }));
    }
    const options = { file, format: from as Format | undefined, strict, top, inputs, missing, library };
    yield* bytes.pipeThrough(new DesignParseStream({ ...options, include, ...listeners }));
  } catch (error) {
    throw error instanceof InputError ? error : explain(error, `read ${file}`);
  }
}
