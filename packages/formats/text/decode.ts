const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The pieces as one array. */
export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** UTF-16 shows in its byte-order mark, or in the zero byte of a first character that is ASCII. */
function utf16Decoder([first, second]: Uint8Array): TextDecoder | undefined {
  if (first === 0xff && second === 0xfe || first !== 0 && second === 0) return new TextDecoder("utf-16le");
  if (first === 0xfe && second === 0xff || first === 0 && second !== 0) return new TextDecoder("utf-16be");
}

/** Turns strings and UTF-16 into UTF-8, wherever the chunks are cut, and passes all other bytes on. */
export class Transcoder {
  /** The first byte, until a second one tells the encoding. */
  #head: Uint8Array | undefined = NO_BYTES;
  #utf16: TextDecoder | undefined;
  #highSurrogate = "";

  /** The bytes that are certain once this chunk is known. */
  push(chunk: Uint8Array | string): Uint8Array {
    if (typeof chunk === "string") return this.#encode(chunk);
    if (this.#head) {
      if (this.#head.length > 0) chunk = concatBytes([this.#head, chunk]);
      this.#head = chunk.length < 2 ? chunk.slice() : undefined;
      if (this.#head) return NO_BYTES;
      this.#utf16 = utf16Decoder(chunk);
    }
    return this.#utf16 ? this.#encode(this.#utf16.decode(chunk, { stream: true })) : chunk;
  }

  /** What was held back. Half a UTF-16 character, such as a DOS end-of-file byte, is dropped. */
  flush(): Uint8Array {
    return this.#head ?? NO_BYTES;
  }

  #encode(chunk: string): Uint8Array {
    const text = this.#highSurrogate + chunk;
    const end = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    this.#highSurrogate = text.slice(end);
    return new TextEncoder().encode(text.slice(0, end));
  }
}

let utf8: TextDecoder | undefined;

/** Decodes UTF-8, with U+FFFD for bytes that are not. A byte-order mark is kept. */
export function decodeUtf8(bytes: Uint8Array): string {
  return (utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/**
 * Decodes a line as UTF-8 if it is that, and otherwise as Windows-1252, which keeps the names of any
 * single-byte code page distinct. Pasted spaces become plain ones, and invisible marks go.
 */
export function decodeLine(bytes: Uint8Array): string {
  let text = decodeUtf8(bytes);
  if (text.includes("\ufffd")) text = new TextDecoder("windows-1252").decode(bytes);
  return text.replaceAll("\x1a", "").replace(/[\ufeff\u200b]/g, "").replace(/[^\S\t]/g, " ");
}
