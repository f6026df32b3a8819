import { quote, type Source } from "../text/source.ts";
import { splitLetters, splitNames } from "./letters.ts";
import { areGlued, isMark, KEYWORDS, type Token } from "./lexer.ts";
import type { Sheet } from "./statements.ts";

/** `m5` and `M5`, under a list of variables. */
const NUMBERED_TERM = /^([mM])_?(\d+)$/;

/** Decides what each word of a sheet is: an operator, one name, or several names side by side. */
export class Words {
  /** True if a word that nothing declares is a product of single letters. */
  readonly splitsLetters: boolean;
  readonly #sheet: Sheet;
  readonly #known = new Set<string>();
  readonly #hasVariables: boolean;

  /** Without `splitsLetters`, letters are split only if the sheet shows that it is written so. */
  constructor(sheet: Sheet, splitsLetters: boolean) {
    this.#sheet = sheet;
    const variables = sheet.equations.flatMap(({ variables = [] }) => variables).concat(sheet.inputs ?? []);
    this.#hasVariables = variables.length > 0 || sheet.inputs !== undefined;
    for (const { text } of variables) this.#known.add(text);
    for (const { left } of sheet.equations) this.#known.add(left.text);
    this.splitsLetters = splitsLetters || this.#showsLetters();
  }

  /** A right side without words. */
  resolve(tokens: Token[], hasVariables: boolean): Token[] {
    const resolved = tokens.flatMap((token) =>
      token.kind === "word" ? this.#meaning(token, hasVariables) : token
    );
    // XNOR is XOR with one more 1.
    return resolved.flatMap((token): Token[] => {
      if (!isMark(token, "⊙")) return [token];
      return [{ ...token, text: "^" }, { ...token, kind: "number", text: "1" }, { ...token, text: "^" }];
    });
  }

  /** Warns of a split word that may be a name: its letters are out of order, and stand nowhere else. */
  doubtSplits(source: Source): void {
    const words = new Map<string, Token>();
    for (const { right } of this.#sheet.equations) {
      for (const token of right) {
        if (this.#isOpen(token) && !words.has(token.text)) words.set(token.text, token);
      }
    }
    const uses = new Map<string, number>();
    for (const word of words.keys()) {
      for (const letter of splitLetters(word) ?? []) uses.set(letter, (uses.get(letter) ?? 0) + 1);
    }
    for (const [word, { line }] of words) {
      const letters = splitLetters(word) ?? [];
      const isApart = letters.every((letter) => uses.get(letter) === 1 && !this.#known.has(letter));
      if (!isApart || /\p{N}/u.test(word) || letters.toSorted().join("") === word || letters.length < 2) {
        continue;
      }
      return source.warn(`${quote(word)} is read as ${letters.join("*")}; put a longer name in quotes`, line);
    }
  }

  /** Warns of a data sheet's `R/W`, in an equation whose other products have a sign. */
  doubtSlashes(source: Source): void {
    for (const { right } of this.#sheet.equations) {
      const at = right.findIndex((slash, k) =>
        slash.typed === "/" && right[k - 1]?.kind === "word" && right[k + 1]?.kind === "word" &&
        areGlued(right[k - 1], slash)
      );
      if (at < 0 || !right.some((token) => isMark(token, "*"))) continue;
      const [before, , after] = right.slice(at - 1, at + 2).map(({ typed }) => typed);
      const reading = `${quote(`${before}/${after}`)} is read as ${before}*!${after}`;
      return source.warn(`${reading}; if it is one name, put it in quotes`, right[at].line);
    }
  }

  /** Whether a token is a word that is neither declared nor an operator. */
  #isOpen({ kind, text }: Token): boolean {
    return kind === "word" && !this.#known.has(text) && !KEYWORDS.has(text.toLowerCase());
  }

  #meaning(token: Token, hasVariables: boolean): Token[] {
    const { text } = token;
    const named = (names: string[]): Token[] => names.map((name) => ({ ...token, kind: "name", text: name }));
    if (this.#known.has(text)) return named([text]);
    const keyword = KEYWORDS.get(text.toLowerCase());
    if (keyword) return [{ ...token, kind: /\d/.test(keyword) ? "number" : "mark", text: keyword }];
    const declared = this.#hasVariables ? splitNames(text, this.#known) : undefined;
    if (declared) return named(declared);
    const term = hasVariables ? NUMBERED_TERM.exec(text) : null;
    if (term) return [{ ...token, kind: "list", text: `${term[1]}(${term[2]})` }];
    return named((this.splitsLetters ? splitLetters(text, this.#known) : undefined) ?? [text]);
  }

  /** `A'C` and `A!C` show single letters, unless a longer word is multiplied as a whole or repeats a letter. */
  #showsLetters(): boolean {
    const isOperand = (token: Token | undefined): boolean =>
      token?.kind === "word" && !KEYWORDS.has(token.text.toLowerCase());
    const isAnd = (token: Token | undefined): boolean =>
      isMark(token, "*") || token?.kind === "word" && token.text.toLowerCase() === "and";
    let hasGlue = false;
    for (const { right } of this.#sheet.equations) {
      for (const [k, token] of right.entries()) {
        if (!isOperand(token)) continue;
        const before = right[k - 1];
        const isPrimed = isMark(right[k + 1], "'");
        const after = right[k + (isPrimed ? 2 : 1)];
        hasGlue ||= isMark(before, "'!") && isOperand(right[k - 2]) && areGlued(right[k - 2], before) &&
          areGlued(before, token);
        const letters = this.#isOpen(token) ? splitLetters(token.text, this.#known) ?? [] : [];
        if (letters.length < 2) continue;
        const isSpaced = isOperand(before) && !areGlued(before, token) ||
          isOperand(after) && !areGlued(right[k + Number(isPrimed)], after);
        if (isAnd(before) || isAnd(after) || isSpaced || new Set(letters).size < letters.length) return false;
      }
    }
    return hasGlue;
  }
}
