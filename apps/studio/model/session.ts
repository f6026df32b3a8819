/** A file as the page holds it. */
export interface SourceFile {
  name: string;
  text: string;
  /** True if each character of `text` stands for one byte. */
  binary?: boolean;
}

/** Options by their names on the command line. A flag is `true`. */
export type Options = Record<string, string | true>;

/** One command of the pipe. */
export interface Stage {
  command: string;
  options: Options;
}

/** All that the user has entered, and that a reload or a link brings back. */
export interface Session {
  source: SourceFile;
  /** How to read the source. */
  reading: Options;
  stages: Stage[];
  /** The step on show: 0 is the source, and `k` the result of the `k`-th stage. */
  selected: number;
  /** A cell library that the user has opened. */
  library?: SourceFile;
  /** The title of the view that the user has chosen for the step on show. */
  view?: string;
}

/** Reads a file that the user has chosen or dropped. */
export async function openFile(file: File): Promise<SourceFile> {
  const bytes = new Uint8Array(await file.arrayBuffer()), { name } = file;
  if (String.fromCharCode(...bytes.subarray(0, 4)) === "aig ") {
    return { name, binary: true, text: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") };
  }
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]];
  return { name, text: new TextDecoder(encoding).decode(bytes) };
}

/** What a reader is given. */
export function contentOf({ text, binary }: SourceFile): string | Uint8Array {
  return binary ? Uint8Array.from(text, (character) => character.charCodeAt(0)) : text;
}
