import { parseLibrary } from "@logos-stream/formats";
import type { Library } from "@logos-stream/mbd-core";
import { explain } from "./system_error.ts";

/** The library that `--library` names. */
export async function loadLibrary(path: string, onWarning: (message: string) => void): Promise<Library> {
  const bytes = await Deno.readFile(path).catch((error) => Promise.reject(explain(error, `read ${path}`)));
  return parseLibrary(bytes, { file: path, onWarning });
}
