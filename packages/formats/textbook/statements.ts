import { type Annotations, commentedDirective, readCommented, unescapeName } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import { isMark, KEYWORDS, Lexer, type Token } from "./lexer.ts";

/** `left(variables) = right` */
export interface Equation {
  left: Token;
  /** True if the right side gives the complement. */
  isNegated: boolean;
  variables: Token[] | undefined;
  equals: Token;
  right: Token[];
}

/** One design's text, cut into equations whose right sides are still tokens. */
export interface Sheet {
  equations: Equation[];
  /** The ports that `INORDER` and `OUTORDER`, or the comments `.inputs` and `.outputs`, list. */
  inputs?: Token[];
  outputs?: Token[];
  notes: Annotations;
  /** The first line on which `#` may have been meant as OR. */
  hashLine?: number;
}

/** The error that a token is not what was expected. Past the last token, the error points behind `previous`. */
export function unexpected(
  source: Source,
  expected: string,
  token: Token | undefined,
  previous: Token,
): Error {
  const found = token ? quote(token.typed) : "the end of the equation";
  const { line, column } = token ?? { ...previous, column: previous.column + previous.typed.length };
  return source.error(`expected ${expected}, found ${found}`, line, column);
}

/** Reads up to the end of the input, or to a list of inputs that follows another and its equations. */
export function* readSheet(source: Source): Reading<Sheet> {
  const reader = new SheetReader(source);
  const lexer = new Lexer();
  while (source.advance() || (yield* source.next())) {
    const tokens = lexer.tokens(source.text, source.line);
    if (reader.isComplete && /^\s*(inorder\b|#\s*\.inputs\b)/i.test(source.text) && tokens.length > 0) {
      source.rewind();
      break;
    }
    reader.readLine(tokens);
  }
  if (lexer.isInComment) throw source.error('a comment that "/*" began is not closed');
  reader.endStatement();
  return reader.sheet;
}

function operatorOf(token: Token): string | undefined {
  if (token.kind === "word") return KEYWORDS.get(token.text.toLowerCase());
  return token.kind === "mark" ? token.text : undefined;
}

function endsOperand(token: Token): boolean {
  return ")'01".includes(operatorOf(token) ?? "") || token.typed === ".";
}

function isName(token: Token | undefined): token is Token {
  return token?.kind === "word" || token?.kind === "name";
}

class SheetReader {
  readonly sheet: Sheet = { equations: [], notes: { latches: [] } };
  readonly #source: Source;
  /** The statement that is still open, and how many of its brackets are. */
  #open: Token[] = [];
  #depth = 0;
  /** A line on which a comment follows an operand. It is inside the equation if that goes on. */
  #commentLine: number | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  get isComplete(): boolean {
    const { inputs, equations } = this.sheet;
    return inputs !== undefined && (equations.length > 0 || this.#open.length > 0 && !this.#listsPorts);
  }

  get #listsPorts(): boolean {
    return this.#open[0]?.kind === "word" && /^(in|out)order$/i.test(this.#open[0].text);
  }

  readLine(tokens: Token[]): void {
    if (tokens.length > 0 && tokens[0].kind !== "comment" && !this.#isContinuedBy(tokens)) {
      this.endStatement();
    }
    for (const token of tokens) {
      if (token.kind === "comment") {
        this.#readComment(token);
        continue;
      }
      this.sheet.hashLine ??= this.#commentLine;
      if (isMark(token, ";") || isMark(token, ",") && this.#depth === 0 && !this.#listsPorts) {
        this.endStatement();
      } else {
        this.#depth += Number(isMark(token, "(")) - Number(isMark(token, ")"));
        this.#open.push(token);
      }
    }
  }

  endStatement(): void {
    const tokens = this.#open;
    if (tokens.at(-1)?.typed === ".") tokens.pop();
    if (this.#listsPorts) this.#readPorts(tokens);
    else if (tokens.length > 0) this.#readEquation(tokens);
    this.#open = [];
    this.#depth = 0;
    this.#commentLine = undefined;
  }

  /** A line break is no product, or any stray line of text would be one. An operator must bridge it. */
  #isContinuedBy(tokens: Token[]): boolean {
    const last = this.#open.at(-1);
    if (!last) return true;
    const end = tokens.findIndex((token) => isMark(token, ";="));
    if (isMark(tokens[end], "=")) return false;
    const first = operatorOf(tokens[0]) ?? "none";
    const isFactor = first === "(" && isMark(last, ")");
    return this.#listsPorts || this.#depth > 0 || !endsOperand(last) || isFactor || "*+^⊙↑↓;".includes(first);
  }

  #readComment(token: Token): void {
    const [keyword, ...words] = splitWords(commentedDirective(token.text) ?? "");
    const ports = /^\.(inputs|outputs)$/i.exec(keyword)?.[1].toLowerCase() as
      | "inputs"
      | "outputs"
      | undefined;
    if (ports) return this.#addPorts(ports, words.map((word) => ({ ...token, text: unescapeName(word) })));
    readCommented(token.text, this.sheet.notes);
    const last = this.#open.at(-1);
    if (!last || this.#listsPorts || !endsOperand(last) || token.text[0] !== "#") return;
    this.#commentLine ??= token.line;
    const isProse = /\p{L}[,:]? +\p{L}|=/u.test(token.text);
    const isFormula = (last.line === token.line ? /\w/ : /[&!]/).test(token.text);
    if (isFormula && !isProse) this.sheet.hashLine ??= token.line;
  }

  #addPorts(ports: "inputs" | "outputs", names: Token[]): void {
    const list = this.sheet[ports] ??= [];
    for (const name of names) list.push(name);
  }

  #readPorts([keyword, equals, ...rest]: Token[]): void {
    if (!isMark(equals, "=")) throw unexpected(this.#source, '"="', equals, keyword);
    this.#addPorts(/^in/i.test(keyword.text) ? "inputs" : "outputs", this.#names(rest));
  }

  #names(tokens: Token[]): Token[] {
    const names = tokens.filter((token) => !isMark(token, ","));
    const stray = names.findIndex((token) => !isName(token));
    if (stray >= 0) throw unexpected(this.#source, "a name", names[stray], names[stray]);
    return names;
  }

  #readEquation(tokens: Token[]): void {
    let at = 0;
    let isNegated = false;
    const negations = (mark: string): void => {
      for (; tokens[at] && operatorOf(tokens[at]) === mark; at++) isNegated = !isNegated;
    };
    negations("!");
    const left = tokens[at++];
    if (!isName(left)) throw unexpected(this.#source, "the name of a signal", left, tokens[0]);
    negations("'");
    let variables: Token[] | undefined;
    if (isMark(tokens[at], "(")) {
      const close = tokens.findIndex((token) => isMark(token, ")="));
      if (!isMark(tokens[close], ")")) throw unexpected(this.#source, '")"', tokens[close], tokens.at(-1)!);
      variables = this.#names(tokens.slice(at + 1, close));
      at = close + 1;
      negations("'");
    }
    const equals = tokens[at];
    if (!isMark(equals, "=")) throw unexpected(this.#source, '"="', equals, tokens[at - 1]);
    this.sheet.equations.push({ left, isNegated, variables, equals, right: tokens.slice(at + 1) });
  }
}
