import { quote, type Reading, type Source } from "../text/source.ts";
import { MAX_NESTING } from "../limits.ts";

/** Where the token that starts at `at` ends. A negative result is minus the end of a comment. */
export type Scanner = (text: string, at: number) => number;

const SPACE = 32;

/** A scanner for tokens that a sticky pattern matches, any other single character, and `#` comments. */
export function patternScanner(pattern: RegExp): Scanner {
  return (text, at) => {
    if (text[at] === "#") return -text.length;
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : at + 1;
  };
}

/**
 * The tokens of a free-form format. They are fetched a statement at a time, so that parsers never wait for
 * input. Past the end of the statement every token is the empty string.
 */
export class Tokens {
  readonly source: Source;
  /** Sees each comment. */
  onComment: ((text: string) => void) | undefined;
  readonly #scan: Scanner;
  /**
   * The first `#count` entries are the statement. The arrays are reused, as statements come by the million.
   */
  readonly #texts: string[] = [];
  readonly #lines: number[] = [];
  readonly #columns: number[] = [];
  #count = 0;
  #next = 0;
  #depth = 0;
  /** How much of the source's current line is scanned. */
  #at = Infinity;

  constructor(source: Source, scan: Scanner) {
    this.source = source;
    this.#scan = scan;
  }

  /** Replaces the tokens by those up to one that `isLast`. Returns false if the input has none left. */
  *fetch(isLast: (token: string) => boolean): Reading<boolean> {
    const { source } = this;
    this.#count = this.#next = 0;
    while (!this.#scanLine(isLast)) {
      if (!source.advance() && !(yield* source.next())) return this.#count > 0;
      this.#at = 0;
    }
    return true;
  }

  #scanLine(isLast: (token: string) => boolean): boolean {
    const { text, line } = this.source;
    for (let at = this.#at; at < text.length;) {
      if (text.charCodeAt(at) <= SPACE) {
        at++;
        continue;
      }
      const end = this.#scan(text, at), token = text.slice(at, Math.abs(end));
      if (end < 0) this.onComment?.(token);
      else {
        this.#texts[this.#count] = token;
        this.#lines[this.#count] = line;
        this.#columns[this.#count++] = at + 1;
      }
      this.#at = at = Math.abs(end);
      if (end > 0 && isLast(token)) return true;
    }
    return false;
  }

  /** The part of the source's current line that is not scanned yet. */
  get restOfLine(): string {
    return this.source.text.slice(this.#at);
  }

  /** How many tokens of the statement have been taken. */
  get position(): number {
    return this.#next;
  }

  /** The line of the next token, or of the last. */
  get line(): number {
    return this.#lines[Math.min(this.#next, this.#count - 1)] ?? this.source.line;
  }

  peek(ahead = 0): string {
    return this.#next + ahead < this.#count ? this.#texts[this.#next + ahead] : "";
  }

  take(): string {
    const token = this.peek();
    this.#next++;
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.#next++;
    return true;
  }

  expect(token: string, expected?: string): void {
    if (!this.accept(token)) throw this.unexpected(expected ?? quote(token));
  }

  /** Runs a parser one level deeper, within the limit that keeps recursion off the end of the stack. */
  nested<T>(parse: () => T): T {
    if (++this.#depth > MAX_NESTING) throw this.error(`this is over the limit of ${MAX_NESTING} levels deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  /** An error at the next token, or at the one `back` before it. */
  error(cause: string, back = 0): Error {
    const index = Math.min(this.#next - back, this.#count - 1);
    return this.source.error(cause, this.#lines[index], this.#columns[index]);
  }

  /** The error that the next token is not what was expected. */
  unexpected(expected: string): Error {
    return this.error(
      `expected ${expected}, found ${this.peek() ? quote(this.peek()) : "the end of the input"}`,
    );
  }
}
