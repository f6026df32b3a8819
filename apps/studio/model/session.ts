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

/** All that the user has entered, and that a reload brings back. */
export interface Session {
  source: SourceFile;
  /** How to read the source. */
  reading: Options;
  stages: Stage[];
  /** The step on show: 0 is the source, and `k` the result of the `k`-th stage. */
  selected: number;
  /** A cell library that the user has opened. */
  library?: SourceFile;
}

/** The number changes with the shape of {@linkcode Session}, so that an older page's is not misread. */
const STORAGE_KEY = "logos-stream studio 1";

/** The last session in this browser, if there is one. */
export function restoreSession(): Session | undefined {
  try {
    const session: Session | null = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
    return typeof session?.source.text === "string" && session.selected <= session.stages.length
      ? session
      : undefined;
  } catch {
    return undefined;
  }
}

/** Returns false if the browser has no room for the session, or keeps nothing for pages. */
export function storeSession(session: Session): boolean {
  try {
    // If the new session does not fit, a reload must not bring back an older one.
    localStorage.removeItem(STORAGE_KEY);
    localStorage.setItem(STORAGE_KEY, JSON.stringify(session));
    return true;
  } catch {
    return false;
  }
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
