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
  listeners: Pick<ParseOptions, "onWarning" | "onError">,
): AsyncGenerator<Design> {
  const file = source === STANDARD_INPUT ? "<stdin>" : source;
  try {
    const bytes = source === STANDARD_INPUT ? Deno.stdin.readable : (await Deno.open(source)).readable;
    const options = { file, format: from as Format | undefined, strict, top, inputs, missing, library };
    yield* bytes.pipeThrough(new DesignParseStream({ ...options, include, ...listeners }));
  } catch (error) {
    throw error instanceof InputError ? error : explain(error, `read ${file}`);
  }
}
