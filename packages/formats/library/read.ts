import type { Library } from "@logos-stream/mbd-core";
import type { ParseOptions } from "../options.ts";
import { type Reading, Source } from "../text/source.ts";
import { readGenlib } from "./genlib.ts";
import { readLiberty } from "./liberty.ts";

/** A genlib entry is known by its keyword in capitals or by its area, so that a title may begin with "Gate". */
const GENLIB = /^\s*(GATE\s|LATCH\s|[A-Za-z]{4,5}\s+\S+\s+[\d.]+\s+\S+\s*=)/;
const LIBERTY = /^\s*(?:.*\*\/\s*)?library\s*\(/i;

function* readLibrary(source: Source): Reading<Library> {
  while (yield* source.next()) {
    const read = GENLIB.test(source.text) ? readGenlib : LIBERTY.test(source.text) ? readLiberty : undefined;
    if (!read) continue;
    // What comes before is a title or a comment, unless a comment ends on this very line.
    source.rewind(source.text.includes("*/") ? 1 : source.line);
    return yield* read(source);
  }
  throw source.error(
    'this is no cell library: expected genlib\'s "GATE" or Liberty\'s "library (NAME) {"',
    1,
  );
}

/**
 * Reads the combinational cells of a genlib or Liberty file, which is recognised by its content.
 *
 * @throws {InputError} If the file is malformed.
 */
export function parseLibrary(
  input: Uint8Array | string,
  options: Pick<ParseOptions, "file" | "strict" | "onWarning"> = {},
): Library {
  const source = new Source(options);
  source.push(input);
  source.close();
  // With all its input there, a reader never waits.
  return readLibrary(source).next().value!;
}
