import { InputError, type Position } from "@logos-stream/mbd-core";
import { checkOptions, checkType, describeAt, describeValue } from "@logos-stream/mbd-core/unstable";
import { MAX_LINE_BYTES } from "../limits.ts";
import type { ParseOptions } from "../options.ts";
import { Transcoder } from "./decode.ts";
import { KeptLines } from "./kept_lines.ts";
import { LineSplitter, type Stretch } from "./line_splitter.ts";

/** A reader at work. It yields whenever it needs input that has not arrived, and returns what it read. */
export type Reading<T> = Generator<undefined, T, void>;

/** How much of a long line an error shows. */
const EXCERPT = 100;

/** Text that is safe to print on a terminal, of the same length. */
function printable(text: string): string {
  return text.replaceAll("\t", " ").replace(/\p{Cc}/gu, "?");
}

/** Text from the input, as a message shows it. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? text.slice(0, 57) + "..." : text)}"`;
}

/**
 * The input as every reader sees it: decoded lines, with errors and warnings that point at them. It keeps the
 * lines of the current design, so that a reader can look ahead, and a late error can still show its line.
 */
export class Source {
  readonly options: ParseOptions;
  /** The current line's number, from 1. */
  line = 0;
  /** The current line. */
  text = "";
  /** True once the last chunk has arrived. */
  closed = false;
  /** True once a design has been found. */
  hadDesign = false;
  /** True once the input is known to hold one design after another, and not one with its parts first. */
  isBatch = false;
  /** Takes the warnings while lines are read that may have to be read again. */
  heldWarnings: [cause: string, line: number][] | undefined;
  readonly #transcoder = new Transcoder();
  readonly #splitter = new LineSplitter();
  readonly #kept = new KeptLines();

  constructor(options: ParseOptions) {
    checkOptions(options);
    for (const name of ["file", "top"] as const) checkType(name, options[name], "string");
    for (const name of ["include", "onWarning", "onError"] as const) {
      checkType(name, options[name], "function");
    }
    if (options.library !== undefined && !Array.isArray(options.library?.cells)) {
      throw new InputError(
        `library must be what parseLibrary returns, not ${describeValue(options.library)}`,
      );
    }
    this.options = options;
  }

  get file(): string {
    return this.options.file ?? "<input>";
  }

  /** Whether the input is a file, and not standard input or a pipe. */
  get isNamed(): boolean {
    return !/^\/(dev|proc\/self)\/fd\//.test(this.file) && !/^(<.*>|-|stdin|)$/.test(this.#stem);
  }

  /** The name of a design that does not name itself. */
  get defaultName(): string {
    return this.isNamed ? this.#stem : "top";
  }

  get #stem(): string {
    return this.file.split(/[\\/]/).at(-1)!.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "");
  }

  /** A source that holds all its input, so that a reader never waits. */
  static of(content: Uint8Array | string, options: ParseOptions): Source {
    const source = new Source(options);
    source.push(content);
    source.close();
    return source;
  }

  /** The file that a line of this one names. */
  include(name: string, line: number): Source {
    try {
      if (!this.options.include) throw new InputError("there is no file system here");
      const { file, content } = this.options.include(name, this.file);
      return Source.of(content, { ...this.options, file });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw this.error(`${quote(name)} is needed here, but ${error.message}`, line, name);
    }
  }

  push(chunk: Uint8Array | string): void {
    if (typeof chunk !== "string" && (!ArrayBuffer.isView(chunk) || chunk.BYTES_PER_ELEMENT !== 1)) {
      throw new InputError(`expected a file's text or a Uint8Array, found ${describeValue(chunk)}`);
    }
    this.#splitter.push(this.#transcoder.push(chunk));
  }

  close(): void {
    this.#splitter.push(this.#transcoder.flush());
    this.closed = true;
  }

  /** Moves to the next line if it has arrived. Hot loops try this before they pay for {@linkcode next}. */
  advance(): boolean {
    if (this.line < this.#kept.last) this.text = this.#kept.at(this.line + 1)!;
    else {
      let text = this.#splitter.line();
      if (text === undefined && this.closed && this.#splitter.pendingBytes > 0) text = this.#splitter.rest();
      if ((text?.length ?? this.#splitter.pendingBytes) > MAX_LINE_BYTES) {
        throw this.error(`a line may have at most ${MAX_LINE_BYTES} bytes`, this.line + 1);
      }
      if (text === undefined) return false;
      this.#kept.add(this.text = text);
    }
    this.line++;
    return true;
  }

  /** Moves to the next line, and returns false at the end of the input. */
  *next(): Reading<boolean> {
    while (!this.advance()) {
      if (this.closed) return false;
      yield;
    }
    return true;
  }

  /** The next raw byte after the last line read, or -1 if none has arrived. */
  byte(): number {
    return this.#splitter.byte();
  }

  /** The input from the next line on, for a reader that can take many lines at once. */
  stretch(): Stretch | undefined {
    return this.line === this.#kept.last ? this.#splitter.stretch() : undefined;
  }

  /** Moves past `count` whole lines of the {@linkcode stretch}, to its position `end`. */
  pass(end: number, count: number): void {
    if (count === 0) return;
    this.#kept.addBulk(this.#splitter.pass(end), count);
    this.line += count;
  }

  /** Makes `line`, by default the current one, the next to be read. */
  rewind(line: number = this.line): void {
    this.line = line - 1;
  }

  /** Releases the lines read so far. */
  forget(): void {
    this.#kept.forgetBefore(this.line + 1);
  }

  /** A line of the current design. */
  textAt(line: number): string | undefined {
    return this.#kept.at(line);
  }

  /** An error at a line, and at a column or at a word of that line. */
  error(cause: string, line: number = this.line, place?: number | string): InputError {
    const whole = this.textAt(line), position: Position = { file: this.file, line: Math.max(line, 1) };
    if (whole === undefined) return new InputError(cause, position);
    const column = typeof place === "string" ? columnOf(whole, place) : place;
    const at = column === undefined ? Math.max(0, whole.search(/\S/)) : column - 1;
    const from = whole.length > EXCERPT ? Math.max(0, at - EXCERPT / 2) : 0;
    const text = printable(whole.slice(from, from + EXCERPT));
    return new InputError(cause, { ...position, column, text, caret: at - from + 1 });
  }

  /** Reports a warning, or throws it if the options are strict. */
  warn(cause: string, line: number = this.line): void {
    if (this.heldWarnings) return void this.heldWarnings.push([cause, line]);
    if (this.options.strict) throw this.error(cause, line);
    this.options.onWarning?.(describeAt(cause, { file: this.file, line }));
  }

  /**
   * Reads a number of things from the current line, and refuses one above `limit` before anything is built.
   */
  count(word: string | undefined, things: string, limit: number = Number.MAX_SAFE_INTEGER): number {
    if (word === undefined || !/^\d+$/.test(word)) {
      throw this.error(
        `expected the number of ${things}, found ${word ? quote(word) : "nothing"}`,
        this.line,
        word,
      );
    }
    if (Number(word) <= limit) return Number(word);
    throw this.error(`${quote(word)} is over the limit of ${limit} ${things}`, this.line, word);
  }
}

/** Where a word stands in a line, preferring a place where it is not part of a longer name. */
function columnOf(text: string, word: string): number | undefined {
  if (word === "") return undefined;
  const first = text.indexOf(word);
  for (let at = first; at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/[\w.]/.test((text[at - 1] ?? "") + (text[at + word.length] ?? ""))) return at + 1;
  }
  return first < 0 ? undefined : first + 1;
}
