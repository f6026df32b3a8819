import { concatBytes, decodeLine, decodeUtf8 } from "./decode.ts";

const LF = 10, CR = 13, DOS_END_OF_FILE = 26;

/** A large chunk is decoded in windows of this many bytes, so that its text is never held all at once. */
const WINDOW = 1 << 18;

/** Input that has one character per byte, and the position in it at which the next line starts. */
export interface Stretch {
  bytes: Uint8Array;
  text: string;
  start: number;
}

/** Cuts bytes into lines at LF, CRLF or CR, on demand, so that a reader can also take them raw. */
export class LineSplitter {
  /** The length of the line that is still open. */
  pendingBytes = 0;
  #pending: Uint8Array[] = [];
  #unread: Uint8Array = new Uint8Array(0);
  #window: Uint8Array = this.#unread;
  /** The window's text if it has one character per byte, so that an ASCII line is a slice of it. */
  #text: string | undefined;
  #at = 0;
  #afterCr = false;

  /** Adds bytes behind those that are still unread. */
  push(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#unread = this.#unread.length > 0 ? concatBytes([this.#unread, bytes]) : bytes;
  }

  /** The next line whose end has arrived. */
  line(): string | undefined {
    while (this.#at < this.#window.length || this.#slide()) {
      const bytes = this.#window;
      if (this.#afterCr && bytes[this.#at] === LF) this.#at++;
      const start = this.#at;
      let end = start, plain = true;
      for (; end < bytes.length; end++) {
        const byte = bytes[end];
        if (byte > DOS_END_OF_FILE && byte < 128) continue;
        if (byte === LF || byte === CR) break;
        if (byte >= DOS_END_OF_FILE) plain = false;
      }
      const complete = end < bytes.length;
      this.#afterCr = complete && bytes[end] === CR;
      this.#at = complete ? end + 1 : end;
      if (complete && plain && this.pendingBytes === 0 && this.#text) return this.#text.slice(start, end);
      this.#pending.push(bytes.slice(start, end));
      this.pendingBytes += end - start;
      if (complete) return this.rest();
    }
  }

  /** Closes the open line and returns it. */
  rest(): string {
    const line = decodeLine(concatBytes(this.#pending));
    this.#pending = [];
    this.pendingBytes = 0;
    return line;
  }

  /** The current window, if no line is open. */
  stretch(): Stretch | undefined {
    if (this.#text === undefined || this.pendingBytes > 0) return undefined;
    if (this.#afterCr && this.#window[this.#at] === LF) this.pass(this.#at + 1);
    return { bytes: this.#window, text: this.#text, start: this.#at };
  }

  /** Moves past an LF in the {@linkcode stretch}, to `end`, and returns the text on the way. */
  pass(end: number): string {
    this.#afterCr = false;
    return this.#text!.slice(this.#at, this.#at = end);
  }

  /** The next raw byte, or -1 if none has arrived. */
  byte(): number {
    return this.#at < this.#window.length || this.#slide() ? this.#window[this.#at++] : -1;
  }

  #slide(): boolean {
    if (this.#unread.length === 0) return false;
    this.#window = this.#unread.subarray(0, WINDOW);
    this.#unread = this.#unread.subarray(WINDOW);
    const text = decodeUtf8(this.#window);
    this.#text = text.length === this.#window.length ? text : undefined;
    this.#at = 0;
    return true;
  }
}
