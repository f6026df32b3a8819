import { parseLibrary } from "@logos-stream/formats";
import type { Library } from "@logos-stream/mbd-core";
import { explain } from "./system_error.ts";

/** The library that `--library` names: `basic`, which is built in, or a file. */
export async function loadLibrary(
  path: string,
  strict: boolean | undefined,
  onWarning: (message: string) => void,
): Promise<Library> {
  if (path === "basic") return (await import("@logos-stream/cell-map/basic")).basicLibrary();
  const bytes = await Deno.readFile(path).catch((error) => Promise.reject(explain(error, `read ${path}`)));
  return parseLibrary(bytes, { file: path, strict, onWarning });
}
