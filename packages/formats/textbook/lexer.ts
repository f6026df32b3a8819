/** A token in one spelling, and where it stands. */
export interface Token {
  /** A `name` is never split or taken for an operator; a `word` may be. A `list` is such as `Σm(1, 3)`. */
  kind: "word" | "name" | "number" | "list" | "mark" | "comment";
  /** For an operator, the ASCII mark that stands for all its spellings. */
  text: string;
  /** What was typed. */
  typed: string;
  line: number;
  column: number;
}

/** Every spelling of each mark. */
const SPELLINGS = {
  "*": "* & && · • × ∧ ⋅ ∙ ∗ . /\\ ∩ ⋀",
  "+": "+ | || ∨ \\/ ∪ ⋁ ＋",
  "^": "^ ⊕ ⊻ ⨁ (+) :+:",
  "⊙": "⊙ ⨀ :*:",
  "↑": "↑ ⊼",
  "↓": "↓ ⊽",
  "!": "! ~ ¬ / ∼ ˜ ￢",
  "'": "' ’ ‘ ′ ` ´ ʼ ʹ \u0304 \u0305",
  "(": "( [ { （",
  ")": ") ] } ）",
  "=": "= ＝",
};

const MARKS = new Map(
  Object.entries(SPELLINGS).flatMap(([mark, all]) => all.split(" ").map((typed) => [typed, mark] as const)),
);

/** The words that are operators or constants, in any letter case, unless a signal has that name. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map(Object.entries({
  and: "*",
  or: "+",
  not: "!",
  xor: "^",
  exor: "^",
  xnor: "⊙",
  nand: "↑",
  nor: "↓",
  true: "1",
  false: "0",
}));

/** A letter, but no apostrophe that Unicode counts as one, and none with a bar that is part of it. */
const LETTER = String.raw`(?![ʼʹāēīōūȳḡĀĒĪŌŪȲḠ])[\p{L}_]`;
const LIST_SIGN = String.raw`(?:[Σ∑Π∏π]|sum|sigma|prod(?:uct)?|pi)[ \t_]{0,3}(?:dc|[mdxφ])?|dc|[mdφ]`;

/** What a token may be, in the order in which that is tried. */
const PATTERNS: [Token["kind"], RegExp][] = [
  ["comment", /#.*|\/\/.*/y],
  ["name", /"[^"]+"/y],
  ["list", new RegExp(String.raw`(?:${LIST_SIGN})[ \t]*[({[][\d\s,.–-]*[)}\]]`, "iuy")],
  [
    "word",
    new RegExp(
      String.raw`${LETTER}(?:${LETTER}|[\p{N}\u0300-\u0303\u0306-\u036f$]|\[\d+\]|<\d+>|(?<=\d)\.\d)*`,
      "uy",
    ),
  ],
  ["number", /\d+/y],
  ["mark", /&&|\|\||\/\\|\\\/|\(\+\)|:[+*]:|\S/uy],
];

function match(text: string, at: number): [Token["kind"], string] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) return [kind, found[0]];
  }
  return ["mark", text[at]];
}

/** Cuts lines into tokens, and passes over comments in the style of C. */
export class Lexer {
  /** True while a comment that `/*` began is open. */
  isInComment = false;

  tokens(text: string, line: number): Token[] {
    const tokens: Token[] = [];
    for (let at = 0; at < text.length;) {
      if (this.isInComment || text.startsWith("/*", at)) {
        const end = text.indexOf("*/", this.isInComment ? at : at + 2);
        this.isInComment = end < 0;
        at = end < 0 ? text.length : end + 2;
      } else if (text[at] <= " ") at++;
      else {
        const [kind, typed] = match(text, at);
        add(tokens, {
          kind,
          text: kind === "name" ? typed.slice(1, -1) : typed,
          typed,
          line,
          column: at + 1,
        });
        at += typed.length;
      }
    }
    return tokens;
  }
}

function add(tokens: Token[], token: Token): void {
  const [letter, bar] = token.kind === "mark" ? token.typed.normalize("NFD") : "";
  const barred = tokens.at(-2);
  if (bar === "\u0304") {
    tokens.push({ ...token, kind: "word", text: letter }, { ...token, text: "'" });
  } else if (token.kind === "number" && barred?.kind === "word" && isIndexOfBarred(tokens.at(-1)!, token)) {
    barred.text += token.text;
  } else {tokens.push(
      token.kind === "mark" ? { ...token, text: MARKS.get(token.typed) ?? token.typed } : token,
    );}
}

/** In `x̄1` the bar stands between a letter and its index. */
function isIndexOfBarred(bar: Token, index: Token): boolean {
  return /[\u0304\u0305]/.test(bar.typed.normalize("NFD")) && areGlued(bar, index);
}

/** Whether no space lies between two tokens. */
export function areGlued(left: Token, right: Token): boolean {
  return left.line === right.line && left.column + left.typed.length >= right.column;
}

/** Whether a token is one of some marks. */
export function isMark(token: Token | undefined, marks: string): boolean {
  return token?.kind === "mark" && marks.includes(token.text);
}

/** Whether a name reads back as itself without quotes. */
export function isPlainWord(name: string): boolean {
  const [kind, typed] = match(name, 0);
  return kind === "word" && typed === name && !KEYWORDS.has(name.toLowerCase()) &&
    !/^(in|out)order$/i.test(name);
}
