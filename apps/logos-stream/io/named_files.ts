import { InputError } from "@logos-stream/mbd-core";
import { dirname } from "@std/path/dirname";
import { resolve } from "@std/path/resolve";
import { explain } from "./system_error.ts";

/** The most that a packed file may hold, if it is read all at once. */
const MAX_UNPACKED_BYTES = 2 ** 30;

interface Zlib {
  gunzipSync(bytes: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

/** A whole file's bytes, unpacked if it is gzipped. */
export function readWhole(path: string): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = Deno.readFileSync(path);
  } catch (error) {
    throw explain(error, `read ${path}`);
  }
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // Asked for in this way, the module costs nothing at start-up.
  const { process } = globalThis as unknown as { process: { getBuiltinModule(name: string): Zlib } };
  const zlib = process.getBuiltinModule("node:zlib");
  try {
    return new Uint8Array(zlib.gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }));
  } catch {
    throw new InputError(`cannot unpack ${path}: it is damaged, cut short or over the limit of 1 GiB`);
  }
}

/** The file that another names, which lies beside that one or, for standard input, in the current directory. */
export function include(name: string, from: string): { file: string; content: Uint8Array } {
  const file = resolve(dirname(from), name);
  return { file, content: readWhole(file) };
}
