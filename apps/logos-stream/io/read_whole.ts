import { BLOCK_SIZE } from "./sink.ts";
import { explain } from "./system_error.ts";

function readStandardInput(): Uint8Array {
  let bytes = new Uint8Array(BLOCK_SIZE);
  let length = 0;
  for (let count; (count = Deno.stdin.readSync(bytes.subarray(length))) !== null;) {
    length += count;
    if (length === bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(2 * length));
  }
  return bytes.subarray(0, length);
}

/** All of a file, or of standard input for `-`. Unlike a stream, this loads no more of Deno. */
export function readWhole(path: string): Uint8Array {
  try {
    return path === "-" || path === "/dev/stdin" ? readStandardInput() : Deno.readFileSync(path);
  } catch (error) {
    throw explain(error, `read ${path}`);
  }
}
