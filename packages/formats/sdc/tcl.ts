import { MAX_NESTING } from "../limits.ts";
import { quote, type Source } from "../text/source.ts";

/** A piece of a word: text, the value of a variable, or the result of the commands in brackets. */
export type Piece = string | { variable: string } | { commands: Command[] };

/** A command as it is written. */
export interface Command {
  words: Piece[][];
  line: number;
}

const VARIABLE = /\$(?:\{([^}\n]*)\}|((?:\w|::)+(?:\([^)\n]*\))?))/y;
/** As in timing tools, the index in `a[3]` or `a[*]` is text and not a command. */
const INDEX = /\[(?:\d+|\*)\]/y;

/** Splits Tcl text into commands and words. */
export class TclParser {
  readonly #text: string;
  readonly #source: Source;
  #at = 0;
  #line: number;
  #depth = 0;

  /** `text` starts on `line` of `source`. */
  constructor(text: string, source: Source, line: number) {
    this.#text = text;
    this.#source = source;
    this.#line = line;
  }

  /** The commands up to the end of the text, or up to the bracket that closes a nested script. */
  commands(): Command[] {
    const commands: Command[] = [];
    let words: Piece[][] = [];
    while (true) {
      const next = this.#text[this.#at];
      if (next === undefined || next === "]" && this.#depth > 0) return commands;
      if (this.#text.startsWith("\\\n", this.#at)) this.#advance(2);
      else if (/[\s;]/.test(next)) {
        if (/[\n;]/.test(this.#advance(1))) words = [];
      } else if (next === "#" && words.length === 0) {
        while ((this.#text[this.#at] ?? "\n") !== "\n") this.#advance(this.#text[this.#at] === "\\" ? 2 : 1);
      } else {
        if (words.length === 0) commands.push({ words, line: this.#line });
        words.push(this.#word());
      }
    }
  }

  /** The rest of the text as one word, with its substitutions. */
  whole(): Piece[] {
    return this.#pieces(() => false);
  }

  #advance(count: number): string {
    const taken = this.#text.slice(this.#at, this.#at += count);
    for (const character of taken) if (character === "\n") this.#line++;
    return taken;
  }

  #close(mark: string, line: number): void {
    if (this.#advance(1) !== mark) throw this.#source.error(`the closing ${quote(mark)} is missing`, line);
  }

  #word(): Piece[] {
    const line = this.#line;
    if (this.#text[this.#at] === "{") return [this.#braced()];
    if (this.#text[this.#at] !== '"') {
      const continues = (): boolean => this.#text.startsWith("\\\n", this.#at);
      return this.#pieces((next) => /[\s;]/.test(next) || next === "]" && this.#depth > 0 || continues());
    }
    this.#advance(1);
    const pieces = this.#pieces((next) => next === '"');
    this.#close('"', line);
    return pieces;
  }

  #braced(): string {
    const text = this.#text;
    const line = this.#line;
    let end = this.#at + 1;
    for (let depth = 1; end < text.length; end += text[end] === "\\" ? 2 : 1) {
      if (text[end] === "{") depth++;
      if (text[end] === "}" && --depth === 0) break;
    }
    const inside = this.#advance(end - this.#at).slice(1);
    this.#close("}", line);
    return inside.replaceAll("\\\n", " ");
  }

  #pieces(ends: (next: string) => boolean): Piece[] {
    const text = this.#text;
    const pieces: Piece[] = [];
    while (this.#at < text.length && !ends(text[this.#at])) {
      VARIABLE.lastIndex = INDEX.lastIndex = this.#at;
      const variable = VARIABLE.exec(text);
      const index = INDEX.exec(text);
      if (variable) {
        this.#advance(variable[0].length);
        pieces.push({ variable: variable[1] ?? variable[2] });
      } else if (index) pieces.push(this.#advance(index[0].length));
      else if (text[this.#at] === "[") pieces.push(this.#nested());
      else pieces.push(this.#advance(text[this.#at] === "\\" ? 2 : 1).slice(-1));
    }
    return pieces;
  }

  #nested(): Piece {
    const line = this.#line;
    if (++this.#depth > MAX_NESTING) {
      throw this.#source.error(`this is over the limit of ${MAX_NESTING} levels deep`, line);
    }
    this.#advance(1);
    const commands = this.commands();
    this.#close("]", line);
    this.#depth--;
    return { commands };
  }
}
