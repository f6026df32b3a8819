import { InputError } from "@logos-stream/mbd-core";
import { checkSession } from "./check.ts";
import type { Session } from "./session.ts";

/** A link ends in `#design=`, this version, a dot, and the session as JSON in gzip in URL-safe Base64. */
const VERSION = 1;
const PREFIX = "#design=";
/** The most bytes of JSON in a link, and the most characters that Chromium takes in an address. */
const MOST_BYTES = 16_000_000;
const LONGEST = 2_000_000;
/** Each stage takes a worker. */
const MOST_STAGES = 32;

async function filtered(
  bytes: Uint8Array<ArrayBuffer>,
  filter: CompressionStream | DecompressionStream,
): Promise<Uint8Array<ArrayBuffer>> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
  return new Uint8Array(
    await new Response(new Blob([bytes]).stream().pipeThrough(filter).pipeThrough(limit)).arrayBuffer(),
  );
}

/**
 * The end of an address that holds a whole session. Browsers do not send that part to the host.
 *
 * @throws {InputError} If no browser would open so long an address.
 */
export async function toFragment(session: Session): Promise<string> {
  const tooLarge = new InputError(
    "This design is too large for a link. Download it and send the file instead.",
  );
  const json = new TextEncoder().encode(JSON.stringify(session));
  if (json.length > MOST_BYTES || session.stages.length > MOST_STAGES) throw tooLarge;
  const packed = await filtered(json, new CompressionStream("gzip"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  if (base64.length > LONGEST) throw tooLarge;
  return `${PREFIX}${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * The session in the end of an address.
 *
 * @throws {InputError} If it holds none.
 */
export async function fromFragment(fragment: string): Promise<Session> {
  // Mail and chat programs escape signs, break lines, and take the punctuation after a link for part of it.
  const tidy = fragment.replace(/%3D/gi, "=").replace(/%(20|0A|0D)|\s/gi, "");
  const [, version, base64] = /^#design=(\d+)\.([\w-]*)[.,;:!?)>]*$/.exec(tidy) ?? [];
  if (Number(version) > VERSION) throw new InputError("This link was made by a newer studio than this one.");
  try {
    const text = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(text, (character) => character.charCodeAt(0));
    const json = await filtered(packed, new DecompressionStream("gzip"));
    const session = checkSession(JSON.parse(new TextDecoder().decode(json)));
    if (session.stages.length > MOST_STAGES) throw new RangeError("too many stages");
    return session;
  } catch {
    throw new InputError(
      "This link is damaged or cut short, so its design cannot be opened. Ask for it again.",
    );
  }
}
